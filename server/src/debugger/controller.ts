import type { UnitLoader } from '../unit/loader';
import type { CompiledSub, Unit } from '../unit/unit';
import type { LoadedUnit } from '../vm/code/loaded-unit';
import type { Stops } from '../vm/codegen/debug-code';
import { vm } from '../vm/current';
import type { DebugHook } from '../vm/debug-hook';
import { Abandonment } from '../vm/errors';
import { exceptionState } from '../vm/exceptions/throw';
import type { Frame } from '../vm/frame';
import type { Pmc } from '../vm/pmc/pmc';
import type { Task } from '../vm/tasks/task';
import { textOf } from '../vm/values/string';
import { entriesOf, entryAt, type FrameAddress } from './inspection/call-chain';
import { listThreads, liveTasks, taskWithId } from './inspection/threads';
import type { Channel } from './thread/channel';
import { Clock } from './replay/clock';
import { Edits } from './inspection/edits';
import { Evaluator } from './inspection/evaluator';
import { Inspection } from './inspection/inspection';
import { isStoppable } from './sources/places';
import type { LaunchOptions, Motion, StepMotion, StopReason } from './protocol';
import { RECORD_LIMIT_MB, Recording } from './replay/recording';
import { FrameStartSearch, type Halt, type Replay, replayTo, replayToLastHit } from './replay/replays';
import { PreviousInstructionSearch, PreviousLineSearch } from './replay/step-back';
import { EditedFiles } from './sources/edited-files';
import { SourceMap } from './sources/source-map';
import { Sources } from './sources/sources';
import type { StepOrder, Stop } from './stops/stepping';
import { TaskStep } from './stops/task-step';
import { StopConditions, type Thrown } from './stops/stop-conditions';
import { plainText } from './inspection/values';

/** How many moments (ticks of the `Clock`) pass between polls of the request queue. */
const POLL_INTERVAL = 200_000;

interface OtherOrder extends Omit<StepOrder, 'motion'> {
  readonly motion: Exclude<Motion, StepMotion>;
}

type Order = StepOrder | OtherOrder | { readonly motion: 'restart'; readonly address: FrameAddress };

const BACKWARDS: ReadonlySet<Order['motion']> = new Set(['back', 'reverse', 'restart']);

function isStep(order: Order): order is StepOrder {
  return order.motion !== 'continue' && !BACKWARDS.has(order.motion);
}

export interface Stopped extends Stop {
  readonly moment: number;
  readonly thrown: Thrown | undefined;
  inspection: Inspection;
}

/** Stops and resumes the VM, forwards and backwards. While it is stopped, the VM's own thread answers requests. */
export class Controller implements DebugHook {
  budget = 0;
  readonly sourceMap: SourceMap;
  readonly sources: Sources;
  readonly editedFiles = new EditedFiles((text) => this.channel.send({ kind: 'notice', text }));
  readonly conditions: StopConditions;
  readonly recording = new Recording();
  readonly edits = new Edits();
  readonly evaluator: Evaluator;
  stopped: Stopped | undefined;
  private readonly clock = new Clock(this);
  private readonly units = new Set<Unit>();
  /** The command being carried out; undefined while the program waits for one. */
  private order: Order | undefined;
  private step: TaskStep | undefined;
  /** The moment at which each task but the main one was made. */
  private readonly births = new WeakMap<Task, number>();
  /** When an instruction that had to wait runs again. Breakpoints and steps have seen it already. */
  private retryMoment: number | undefined;
  /** The clock does not tell this while an expression is evaluated. */
  private lastArrival = 0;
  private replay: Replay | undefined;
  /** Where the steps since the last continue began, so that stepping back undoes each exactly. */
  private trail: Replay[] = [];
  /** Asks for a stop at the next instruction that can be shown. */
  private wantedStop: StopReason | undefined;

  constructor(
    private readonly channel: Channel,
    options: LaunchOptions,
    loader: UnitLoader,
  ) {
    this.sourceMap = new SourceMap(options);
    this.sources = new Sources(this.sourceMap, this.editedFiles);
    this.evaluator = new Evaluator(loader, this.sourceMap, this.clock, this.recording);
    this.conditions = new StopConditions(this.sourceMap, this.editedFiles, {
      holds: (condition, frame) => this.evaluator.valueOf(condition, frame, 'condition').value !== 0,
      textOf: (expression, frame) => plainText(this.evaluator.valueOf(expression, frame)),
      log: (line) => channel.send({ kind: 'output', stream: 'console', text: `${line}\n` }),
    });
    this.wantedStop = options.stopOnEntry ? 'entry' : undefined;
  }

  /** Lets the editor set its breakpoints before any code runs. */
  waitForStart(unit: Unit): void {
    this.addUnit(unit);
    this.channel.send({ kind: 'loaded' });
    this.awaitOrder();
  }

  /** To be called before each run of the program: the first, and every replay. */
  beginRun(): void {
    this.clock.reset();
    this.recording.rewind();
    this.edits.rewind();
    this.retryMoment = undefined;
  }

  resume(order: Order): void {
    const { motion } = order;
    if (this.order !== undefined) throw new Error('The program is running.');
    if (motion !== 'continue' && this.stopped === undefined) throw new Error('The program has not started.');
    if (BACKWARDS.has(motion) && !this.recording.isComplete) {
      throw new Error(
        `The program can't go back: its input and output are over the limit of ${RECORD_LIMIT_MB} MB.`,
      );
    }
    if (BACKWARDS.has(motion) && this.recording.isInLiveCallback) {
      throw new Error("The program can't go back from inside a native call. Step out of the callback first.");
    }
    // A thread that is not there is refused now, while the request can still fail.
    if (isStep(order) || order.motion === 'back') taskWithId(order.threadId);
    this.order = order;
  }

  /** Stops at the next instruction that can be shown. */
  stopSoon(reason: StopReason): void {
    this.wantedStop = reason;
  }

  /** Wraps a blocking call. A program that mostly waits runs too few instructions to reach the next poll. */
  waitFor<Result>(call: () => Result): Result {
    this.channel.flush();
    try {
      return call();
    } finally {
      if (this.channel.hasRequest && !this.evaluator.isRunning) this.clock.runUntil(this.clock.moment);
    }
  }

  /** Answers requests from inside a call to the host. A pause takes effect at the next instruction. */
  serveDuringCall(): void {
    if (!this.channel.hasRequest || this.evaluator.isRunning) return;
    this.channel.servePending();
    this.clock.runUntil(this.clock.moment);
  }

  /** For a call to the host that has done nothing yet: a pause drops it, and replays up to its instruction. */
  pauseBeforeCall(): void {
    if (this.wantedStop !== 'pause' || this.evaluator.isRunning || !this.recording.isComplete) return;
    if (this.recording.isInLiveCallback) return;
    this.rewind(replayTo(this.clock.moment, { reason: 'pause', macroDepth: 0 }));
  }

  stopsFor(sub: CompiledSub): Stops {
    return this.conditions.breakpoints.stopsFor(sub);
  }

  unitLoaded({ unit }: LoadedUnit): void {
    this.addUnit(unit);
  }

  taskStarted(task: Task): void {
    this.births.set(task, this.evaluator.isRunning ? this.lastArrival : this.clock.moment);
  }

  instructionRetried(): void {
    this.retryMoment = this.clock.moment + 2;
  }

  check(frame: Frame): boolean {
    if (!this.evaluator.isRunning) return this.arrive(frame, undefined);
    return this.budget < 0 ? this.evaluator.abort() : false;
  }

  exceptionThrown(frame: Frame, exception: Pmc, isHandled: boolean): void {
    if (!this.evaluator.isRunning && frame.instruction !== undefined)
      this.arrive(frame, this.conditions.thrownFrom(frame, exception, isHandled));
  }

  private addUnit(unit: Unit): void {
    if (this.units.has(unit)) return;
    this.units.add(unit);
    for (const source of this.sources.addUnit(unit)) this.channel.send({ kind: 'source', source });
    for (const breakpoint of this.conditions.breakpoints.addUnit(unit))
      this.channel.send({ kind: 'breakpoint', breakpoint });
  }

  /** Returns true if the user moved the frame's next instruction. */
  private arrive(frame: Frame, thrown: Thrown | undefined): boolean {
    const moment = this.clock.moment + (thrown === undefined ? 0 : 1);
    this.lastArrival = moment;
    this.channel.servePending();
    this.edits.makeAt(moment, frame, false);
    const halt =
      this.replay === undefined
        ? this.haltGoingForward(frame, moment, thrown)
        : this.haltInReplay(this.replay, frame, moment, thrown);
    if (halt !== undefined) this.stop(frame, halt, moment, thrown);
    const hasJumped = this.edits.makeAt(moment, frame, true);
    this.clock.runUntil(Math.min(moment + POLL_INTERVAL, this.edits.nextMoment, this.nextMomentOfInterest()));
    return hasJumped;
  }

  private nextMomentOfInterest(): number {
    if (this.replay !== undefined) return Math.min(this.replay.watchFrom, this.replay.until);
    const isStepping = this.step !== undefined && !this.step.task.hasEnded;
    const isIdle = !isStepping && this.wantedStop === undefined && this.conditions.watches.isEmpty;
    return isIdle ? Infinity : 0;
  }

  private haltGoingForward(frame: Frame, moment: number, thrown: Thrown | undefined): Halt | undefined {
    if (moment !== this.retryMoment) {
      const hit = this.conditions.haltAt(frame, thrown, moment);
      if (hit !== undefined || thrown !== undefined) return hit;
      const arrival = this.step?.arrival(frame);
      if (arrival !== undefined) return { reason: 'step', macroDepth: arrival.macroDepth };
    }
    if (this.wantedStop === undefined || frame.instruction === undefined) return undefined;
    return isStoppable(frame.instruction) ? { reason: this.wantedStop, macroDepth: 0 } : undefined;
  }

  private haltInReplay(
    replay: Replay,
    frame: Frame,
    moment: number,
    thrown: Thrown | undefined,
  ): Halt | undefined {
    if (moment < replay.until) {
      if (moment !== this.retryMoment)
        replay.observe?.(frame, moment, () => this.conditions.haltAt(frame, thrown));
      return undefined;
    }
    const outcome = replay.finish(frame);
    if (replay instanceof FrameStartSearch) this.conditions.breakpoints.markForSearch([]);
    if (outcome === 'entry' || 'until' in outcome) this.rewind(outcome);
    this.replay = undefined;
    this.conditions.forgetHitsAfter(moment);
    return outcome;
  }

  private rewind(replay: Replay | 'entry'): never {
    this.replay = replay === 'entry' ? undefined : replay;
    if (replay === 'entry') {
      this.conditions.forgetHitsAfter(0);
      this.wantedStop = 'entry';
    }
    throw new Abandonment();
  }

  private stop(
    frame: Frame,
    { reason, macroDepth, breakpointIds = [] }: Halt,
    moment: number,
    thrown: Thrown | undefined,
  ): void {
    const stop = { frame, macroDepth };
    const inspection = new Inspection(stop, this.sourceMap, this.sources);
    this.stopped = { ...stop, moment, thrown, inspection };
    this.wantedStop = this.step = undefined;
    const message = thrown && textOf(exceptionState(thrown.exception).message);
    const threads = listThreads();
    this.channel.send({ kind: 'stopped', reason, threadId: vm.task.id, threads, breakpointIds, message });
    const order = this.awaitOrder();
    this.stopped = undefined;

    if (order.motion === 'back') this.rewind(this.trail.pop() ?? this.searchBack(stop, moment, order));
    if (!isStep(order)) this.trail = [];
    if (order.motion === 'reverse') this.rewind(replayToLastHit(moment, !this.conditions.watches.isEmpty));
    if (order.motion === 'restart') this.rewind(this.searchFrameStart(frame, order.address, moment));
    // The user's own edits must not trigger data breakpoints.
    for (const task of this.conditions.watches.isEmpty ? [] : liveTasks()) {
      for (const entry of entriesOf(task, frame)) this.conditions.watches.changesAt(entry.frame);
    }
    if (!isStep(order)) return;

    this.trail.push(replayTo(moment, { reason: 'step', macroDepth }));
    this.step = new TaskStep(taskWithId(order.threadId), order, stop, this.sourceMap);
    // Stepping into a macro call stops again without running an instruction.
    const inMacro = order.byInstruction ? undefined : this.step.arrival(frame);
    if (inMacro !== undefined && inMacro.macroDepth > macroDepth) {
      this.stop(frame, { reason: 'step', macroDepth: inMacro.macroDepth }, moment, thrown);
    }
  }

  private searchBack({ frame, macroDepth }: Stop, moment: number, order: OtherOrder): Replay {
    const task = taskWithId(order.threadId);
    const past = { taskId: task.id, birth: this.births.get(task) ?? 0, until: moment };
    if (order.byInstruction) {
      const previous = 2 * Math.ceil(moment / 2) - 2;
      if (vm.scheduler.isConcurrent) return new PreviousInstructionSearch(past);
      return replayTo(previous, { reason: 'step', macroDepth: Infinity });
    }
    const subs = new Set(entriesOf(task, frame).map((entry) => entry.frame.routine.compiled));
    return new PreviousLineSearch(past, subs, task === vm.task ? macroDepth : 0, this.sourceMap);
  }

  private searchFrameStart(top: Frame, address: FrameAddress, moment: number): Replay {
    const { compiled } = entryAt(top, address).frame.routine;
    const search = new FrameStartSearch(moment, address, compiled, this.sourceMap);
    this.conditions.breakpoints.markForSearch(search.marks);
    return search;
  }

  private awaitOrder(): Order {
    this.order = undefined;
    while (this.order === undefined) this.channel.serveNext();
    return this.order;
  }
}
