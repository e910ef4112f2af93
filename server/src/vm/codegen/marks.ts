// Chooses where profiled code tells the sampler which line it is on (vm/profiling/sampler.ts). A mark costs about as
// much as an addition, so cheap instructions share one, and their time counts for the line of the last mark.
import { PASSING_OPS } from '../ops/passing';
import type { Sampler } from '../profiling/sampler';
import type { Block } from './blocks';
import type { GoTo } from './control-flow';
import type { Use } from './op-implementation';
import type { RoutineFlow } from './statement-writer';
import type { Step } from './step';

/** A run of this many cheap instructions is worth a mark of its own. */
const LONGEST_STRETCH = 12;

/** Ops that take a cycle or two, if they can't throw and convert no string. */
const CHEAP_OPS: ReadonlySet<string> = new Set(
  `set null add sub mul div mod cmod inc dec neg abs band bor bxor bnot shl shr lsr and or xor not
   branch if unless if_null unless_null eq ne lt le gt ge iseq isne islt isle isgt isge noop`.split(/\s+/),
);

/** In direct code these are plain JavaScript calls and returns. */
const DIRECT_TRANSFERS: ReadonlySet<string> = new Set(['invokecc', 'tailcall', 'returncc']);

function isCheap({ instruction, definition }: Step, isDirect: boolean): boolean {
  const { name, parameters } = instruction.op.form;
  if (PASSING_OPS.has(name) || (isDirect && DIRECT_TRANSFERS.has(name))) return true;
  // An op that locates itself also marks itself, on its slow path. Direct code has only that path for arrays.
  const hasFastPath = definition.locatesItself === true && !(isDirect && name === 'set');
  const hasString = parameters.some(({ type }) => type === 'STR');
  return (definition.isPure === true || hasFastPath) && CHEAP_OPS.has(name) && !hasString;
}

function marksIn({ start, end }: Block, { routine, steps, isDirect = false }: RoutineFlow): number[] {
  const { instructions } = routine.compiled;
  const marks: number[] = [];
  for (let index = start; index < end; index++) {
    const last = marks.at(-1);
    const followsCall = isDirect && steps[index].instruction.op.form.name === 'get_results';
    const isSameLine = last !== undefined && instructions[last].origin === instructions[index].origin;
    const startsStretch =
      end - index >= LONGEST_STRETCH && (last === undefined || index - last >= LONGEST_STRETCH);
    if (followsCall || (!isSameLine && (startsStretch || !isCheap(steps[index], isDirect))))
      marks.push(index);
  }
  return marks;
}

/** Adds the marks to one routine's code. The run loop marks the place at which a frame starts or resumes. */
export class MarkWriter {
  /** The instructions that are marked each time they run. */
  private readonly marked: Set<number>;
  /** For each instruction of a loop with no other mark, the loop's first. That is marked only on the way in. */
  private readonly quietLoops = new Map<number, number>();

  constructor(
    private readonly flow: RoutineFlow,
    private readonly sampler: Sampler,
    private readonly use: Use,
  ) {
    this.marked = new Set(flow.blocks.flatMap((block) => marksIn(block, flow)));
    if (flow.isDirect) this.marked.add(0);
    // A shortcut comes back just past its `get_results`.
    for (const call of flow.shortcuts?.keys() ?? []) this.marked.add(call + 2);
    this.markLoops();
  }

  around(index: number, statement: string): string {
    const before = this.marked.has(index) ? this.mark(index) : '';
    return `${before}${statement}${this.onEdge(index, index + 1)}`;
  }

  branching(index: number, goTo: GoTo): GoTo {
    return (target) => `${this.onEdge(index, target)}${goTo(target)}`;
  }

  /** An empty `locate` stays empty, since ops take it to mean that they have no fast path. */
  onSlowPath(index: number, locate: string): string {
    return locate === '' ? '' : `${locate}${this.mark(index)}`;
  }

  private markLoops(): void {
    const loopEnds = new Map<number, number>();
    for (const { branchTarget, start, end } of this.flow.blocks) {
      if (branchTarget !== undefined && branchTarget <= start) loopEnds.set(branchTarget, end);
    }
    for (const [start, end] of loopEnds) {
      let reach = start + 1;
      while (reach < end && !this.marked.has(reach) && !loopEnds.has(reach)) reach++;
      if (reach < end) this.marked.add(start);
      else for (let index = start; index < end; index++) this.quietLoops.set(index, start);
    }
  }

  private onEdge(from: number, to: number): string {
    const loop = this.quietLoops.get(to);
    return loop === undefined || loop === this.quietLoops.get(from) ? '' : this.mark(loop);
  }

  private mark(index: number): string {
    return this.sampler.markCode(this.flow.routine, index, this.use);
  }
}
