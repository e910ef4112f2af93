// Step Back searches a window before the stop, and a wider one if that holds no answer.
import type { CompiledSub } from '../../unit/unit';
import { vm } from '../../vm/current';
import type { Frame } from '../../vm/frame';
import { entriesOf } from '../inspection/call-chain';
import { taskWithId } from '../inspection/threads';
import { isSameLine, type Place } from '../sources/places';
import type { SourceMap } from '../sources/source-map';
import { type Replay, replayTo } from './replays';

/** The part of the run in which a task can have been before. */
export interface TaskPast {
  readonly taskId: number;
  /** The moment of the instruction that made the task; 0 for the main one. */
  readonly birth: number;
  readonly until: number;
}

/** Before its own first line, a task leads back to where it was made. */
function beforeTask({ birth }: TaskPast): Replay | 'entry' {
  return birth === 0 ? 'entry' : replayTo(birth, { reason: 'step', macroDepth: 0 });
}

interface LineVisit {
  /** The function's frame, or that of one of its inline blocks. */
  readonly frame: Frame;
  readonly places: readonly Place[];
  readonly pc: number;
  /** Where that frame came to the line. A jump to before that is the end of a longer loop, and no new pass. */
  readonly entryPc: number;
  /** Undefined if the line was entered before the search began. */
  readonly start: number | undefined;
}

const FIRST_WINDOW = 20_000;
const WINDOW_GROWTH = 100;

/** Step back: to the last start of a line in a task's top frame or a caller, passing over finished calls. */
export class PreviousLineSearch implements Replay {
  readonly until: number;
  readonly watchFrom: number;
  private readonly visits = new WeakMap<Frame, LineVisit>();

  constructor(
    private readonly past: TaskPast,
    /** Of that frame and its callers; only these and their inline blocks can hold the answer. */
    private readonly subs: ReadonlySet<CompiledSub>,
    private readonly macroDepth: number,
    private readonly sourceMap: SourceMap,
    private readonly window = FIRST_WINDOW,
  ) {
    this.until = past.until;
    this.watchFrom = Math.max(past.until - window, past.birth);
  }

  observe(frame: Frame, moment: number): void {
    if (moment < this.watchFrom) return;
    const home = this.sourceMap.functionFrameOf(frame);
    const { instruction, pc } = frame;
    if (instruction === undefined || !this.subs.has(home.routine.compiled)) return;
    const isEntry = pc === 1 && frame === home;
    const last =
      this.visits.get(home) ??
      (isEntry ? { frame, places: [], pc: 0, entryPc: 0, start: undefined } : undefined);
    if (!this.sourceMap.isSteppable(frame.routine.compiled, instruction)) {
      if (last !== undefined) this.visits.set(home, last);
      return;
    }
    const places = this.sourceMap.shownPlaces(instruction).slice(0, this.macroDepth + 1);
    const isOnLine = last !== undefined && isSameChain(last.places, places);
    const goesOn = isOnLine && frame === last.frame && pc >= last.entryPc;
    const isNewLine = last !== undefined && (!isOnLine || (goesOn && pc < last.pc));
    const entryPc = goesOn ? last.entryPc : pc;
    this.visits.set(home, { frame, places, pc, entryPc, start: isNewLine ? moment : last?.start });
  }

  finish(frame: Frame): Replay | 'entry' {
    let latest = 0;
    for (const entry of entriesOf(taskWithId(this.past.taskId), frame))
      latest = Math.max(latest, this.visits.get(entry.frame)?.start ?? 0);
    if (latest > 0) return replayTo(latest, { reason: 'step', macroDepth: this.macroDepth });
    if (this.watchFrom === this.past.birth) return beforeTask(this.past);
    return new PreviousLineSearch(
      this.past,
      this.subs,
      this.macroDepth,
      this.sourceMap,
      this.window * WINDOW_GROWTH,
    );
  }
}

function isSameChain(a: readonly Place[], b: readonly Place[]): boolean {
  return a.length === b.length && a.every((place, depth) => isSameLine(place, b[depth]));
}

/** Step back by instruction, in a program with tasks: to the last one that the task ran. */
export class PreviousInstructionSearch implements Replay {
  readonly until: number;
  readonly watchFrom: number;
  private latest: number | undefined;

  constructor(
    private readonly past: TaskPast,
    private readonly window = FIRST_WINDOW,
  ) {
    this.until = past.until;
    this.watchFrom = Math.max(past.until - window, past.birth);
  }

  observe(_frame: Frame, moment: number): void {
    const isInstructionStart = moment % 2 === 0;
    if (moment >= this.watchFrom && isInstructionStart && vm.task.id === this.past.taskId)
      this.latest = moment;
  }

  finish(): Replay | 'entry' {
    if (this.latest !== undefined) return replayTo(this.latest, { reason: 'step', macroDepth: Infinity });
    if (this.watchFrom === this.past.birth) return beforeTask(this.past);
    return new PreviousInstructionSearch(this.past, this.window * WINDOW_GROWTH);
  }
}
