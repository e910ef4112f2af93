import { vm } from '../../vm/current';
import type { TraceEntry } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import type { Task } from '../../vm/tasks/task';
import { entriesOf, entryAt, type FrameAddress, functionNameOf } from './call-chain';
import type { Place } from '../sources/places';
import type { FrameInfo, ScopeInfo } from '../protocol';
import { scopesOf } from './scopes';
import type { SourceMap } from '../sources/source-map';
import type { Sources } from '../sources/sources';
import type { Stop } from '../stops/stepping';
import type { NamedValue } from './values';
import { VariableTree } from './variable-tree';

const LONGEST_BACKTRACE = 100;

interface ShownFrame extends TraceEntry {
  readonly address: FrameAddress;
  /** That of the function's own frame, where this is an inline block's. */
  readonly functionAddress: FrameAddress;
  readonly name: string;
  readonly place: Place;
}

/** A task's frames, whose ids follow one another. */
interface Stack {
  readonly firstId: number;
  readonly frames: readonly ShownFrame[];
}

/** Inspects the program at one stop. Its frame ids and variable references are valid only during that stop. */
export class Inspection {
  /** By id. The stopped task's come first, and another's when its stack is asked for. */
  private readonly shownFrames: ShownFrame[] = [];
  private readonly stacks = new Map<Task, Stack>();
  readonly tree: VariableTree;

  constructor(
    private readonly stop: Stop,
    private readonly sourceMap: SourceMap,
    private readonly sources: Sources,
  ) {
    this.tree = new VariableTree(sourceMap);
  }

  frameWithId(id: number): ShownFrame {
    this.stackOf(vm.task);
    const frame = this.shownFrames[id] as ShownFrame | undefined;
    if (frame === undefined) throw new Error(`There is no frame ${id}.`);
    return frame;
  }

  stack(task: Task, start: number, count: number): { frames: FrameInfo[]; total: number } {
    const { firstId, frames: all } = this.stackOf(task);
    const locate = this.sources.locator();
    const frames = all
      .slice(start, count > 0 ? start + count : undefined)
      .map(({ frame: { routine }, pc, name, place }, offset) => ({
        id: firstId + start + offset,
        name,
        ...locate(place, routine, pc),
        address: routine.baseAddress + pc,
        isFolded: this.sourceMap.isFolded(routine.compiled.instructions[pc]),
      }));
    return { frames, total: all.length };
  }

  /** The user's own frames, a line each. Undefined unless one of them is shown in an annotated source. */
  backtraceInSource(): string | undefined {
    const isAnnotated = ({ frame, pc }: ShownFrame): boolean =>
      this.sourceMap.annotatedPlace(frame.routine.compiled.instructions[pc]) !== undefined;
    if (this.sourceMap.view === 'pir' || !this.stackOf(vm.task).frames.some(isAnnotated)) return undefined;
    const own = this.stack(vm.task, 0, LONGEST_BACKTRACE).frames.filter(({ isFolded }) => !isFolded);
    return own.map(({ name, path, line }) => `at ${name} (${path}:${line})`).join('\n');
  }

  scopes(frameId: number): ScopeInfo[] {
    const { frame, pc, address } = this.frameWithId(frameId);
    const { sourceMap } = this;
    const { view } = sourceMap;
    return scopesOf(frame, pc, sourceMap, view).map(({ values, ...scope }, index) => {
      const valuesIn = (top: Frame): NamedValue[] => {
        const entry = entryAt(top, address);
        return scopesOf(entry.frame, entry.pc, sourceMap, view)[index].values();
      };
      const reference = this.tree.addScope(values, { address, valuesIn });
      return { ...scope, reference };
    });
  }

  private stackOf(task: Task): Stack {
    const known = this.stacks.get(task);
    if (known !== undefined) return known;
    if (task !== vm.task) this.stackOf(vm.task);
    const stack = { firstId: this.shownFrames.length, frames: this.functionsIn(task) };
    for (const frame of stack.frames) this.shownFrames.push(frame);
    this.stacks.set(task, stack);
    return stack;
  }

  /** A function and the inline blocks that it is in show as one frame, at the innermost block's line. */
  private functionsIn(task: Task): ShownFrame[] {
    const entries = entriesOf(task, this.stop.frame);
    const frames: ShownFrame[] = [];
    for (let level = 0; level < entries.length; level++) {
      const innermost = { ...entries[level], address: { taskId: task.id, level } };
      const home = this.sourceMap.functionFrameOf(innermost.frame);
      while (entries[level].frame !== home && level < entries.length - 1) level++;
      frames.push(...this.framesOf({ ...innermost, functionAddress: { taskId: task.id, level } }, home));
    }
    return frames;
  }

  /** Each macro call is a frame of its own. */
  private framesOf(entry: Omit<ShownFrame, 'name' | 'place'>, home: Frame): ShownFrame[] {
    const places = this.sourceMap.shownPlaces(entry.frame.routine.compiled.instructions[entry.pc]);
    const isStopped = entry.address.taskId === vm.task.id && entry.address.level === 0;
    const shown = isStopped ? places.slice(0, this.stop.macroDepth + 1) : places;
    const nameAt = (place: Place, depth: number): string =>
      depth === 0 ? functionNameOf(home, this.sourceMap) : `.${place.expansion?.name}`;
    return shown.map((place, depth) => ({ ...entry, place, name: nameAt(place, depth) })).reverse();
  }
}
