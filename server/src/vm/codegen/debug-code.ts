// Under a debugger, or in a program with tasks, a routine has two functions. The stepping one checks for a stop before each instruction. The running
// one only counts instructions, a stretch at a time, and switches to the stepping one when a check is due. Counting
// makes no calls, so V8 can still optimise it. Both keep every register in the frame.
import type { LabelOperand } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { badAddress } from '../code/addresses';
import { vm } from '../current';
import type { DebugHook, ExecutionCounts } from '../debug-hook';
import type { Frame, FrameCode } from '../frame';
import { type Block, splitIntoBlocks } from './blocks';
import { type GoTo, writeControlFlow } from './control-flow';
import { PASSING_VARIABLES } from './passing-variables';
import { type RoutineFlow, StatementWriter, type WrittenCode } from './statement-writer';
import { type FindOp, type Step, stepFor } from './step';

const STOP_HERE = 1;
const STOP_IN_STRETCH = 2;

/** A stretch ends with the first instruction that can throw or call back, so the count is exact when one does. */
function stretchStarts({ start, end }: Block, steps: readonly Step[]): number[] {
  const starts = [start];
  for (let index = start + 1; index < end; index++) {
    if (!steps[index - 1].definition.isPure) starts.push(index);
  }
  return starts;
}

/** The instructions of one sub before which `DebugHook.check` is to run. They may change at any time. */
export class Stops {
  readonly marks: Uint8Array;
  private starts: number[] | undefined;

  /** Breakpoints are set before there is an interpreter, so this is handed the ops. */
  constructor(
    private readonly sub: CompiledSub,
    private readonly findOp: FindOp,
  ) {
    this.marks = new Uint8Array(sub.instructionCount);
  }

  add(index: number): void {
    if (this.starts === undefined) {
      const steps = this.sub.instructions.map((instruction) => stepFor(instruction, this.findOp));
      this.starts = splitIntoBlocks(steps).flatMap((block) => stretchStarts(block, steps));
    }
    this.marks[index] |= STOP_HERE;
    this.marks[this.starts.findLast((start) => start <= index) ?? 0] |= STOP_IN_STRETCH;
  }

  clear(): void {
    this.marks.fill(0);
  }
}

/** Counts each jump back and each transfer against the task's slice, alike in the running and the stepping code. */
class SlicedWriter extends StatementWriter {
  protected override leave(next: string): string {
    return `t = ${next}; return ${this.isSliceUsed()} ? ${this.operands.use(vm.scheduler.endSlice)}(t) : t;`;
  }

  protected override branch(index: number, label: LabelOperand, goTo: GoTo): string {
    const jump = super.branch(index, label, goTo);
    if (label.sub !== undefined || label.target > index) return jump;
    const giveWay = `f.pc = ${label.target}; return ${this.operands.use(vm.scheduler.endSlice)}(f);`;
    return `if (${this.isSliceUsed()}) { ${giveWay} } ${jump}`;
  }

  private isSliceUsed(): string {
    return `--${this.operands.use(vm.scheduler.slices)}.left < 0`;
  }
}

/** Also counts each instruction and each way out of a branch, for coverage. */
class CountingWriter extends SlicedWriter {
  private readonly steps: readonly Step[];

  constructor(
    flow: RoutineFlow,
    private readonly counts: ExecutionCounts,
  ) {
    super(flow);
    this.steps = flow.steps;
  }

  override statement(index: number, block: Block, goTo: GoTo): string {
    const counted = `${this.increment('runs', index)} ${super.statement(index, block, goTo)}`;
    if (this.steps[index].branch === undefined) return counted;
    return `${counted} ${this.increment('fallThroughs', index)}`;
  }

  protected override branch(index: number, label: LabelOperand, goTo: GoTo): string {
    return `${this.increment('jumps', index)} ${super.branch(index, label, goTo)}`;
  }

  private increment(counter: keyof ExecutionCounts, index: number): string {
    return `${this.operands.use(this.counts[counter])}[${index}]++;`;
  }
}

function writerFor(flow: RoutineFlow, hook: DebugHook): SlicedWriter {
  const counts = hook.countsFor?.(flow.routine.compiled);
  return counts === undefined ? new SlicedWriter(flow) : new CountingWriter(flow, counts);
}

export function writeDebugCode(flow: RoutineFlow, hook: DebugHook): FrameCode {
  const { marks } = hook.stopsFor?.(flow.routine.compiled) ?? new Stops(flow.routine.compiled, vm.findOp);
  let steppingCode: WrittenCode | undefined;
  const step: WrittenCode = (frame, ...passed) =>
    (steppingCode ??= writeSteppingCode(flow, hook, marks))(frame, ...passed);
  return writeRunningCode(flow, hook, marks, step);
}

function writeRunningCode(
  flow: RoutineFlow,
  hook: DebugHook,
  marks: Uint8Array,
  step: WrittenCode,
): FrameCode {
  const writer = writerFor(flow, hook);
  const { use } = writer.operands;
  const stretches = (block: Block, goTo: GoTo): string[] =>
    stretchStarts(block, flow.steps).flatMap((start, position, starts) => {
      const end = starts[position + 1] ?? block.end;
      const isDue = `(t = (${use(hook)}.budget - ${end - start}) | 0) < 0 || ${use(marks)}[${start}] !== 0`;
      const count = `if (${isDue}) { pc = ${start}; break running; } ${use(hook)}.budget = t;`;
      return [count, ...writer.locatedStatements(start, end, block, goTo)];
    });
  const body = writeControlFlow(flow.blocks, {
    block: stretches,
    elsewhere: 'break running;',
    entersAnywhere: true,
  });
  return writer.compile(
    ['running: {', ...body, '}', `f.pc = pc; return ${use(step)}(f, ${PASSING_VARIABLES});`].join('\n'),
  );
}

function writeSteppingCode(flow: RoutineFlow, hook: DebugHook, marks: Uint8Array): WrittenCode {
  const writer = writerFor(flow, hook);
  const { use } = writer.operands;
  // A taken branch returns to the run loop, which re-enters the faster running code.
  const goTo: GoTo = (target) => `f.pc = ${target}; return f;`;
  // All instructions share this function. Inline checks would deoptimise the code as each one first fired.
  const arriveAt = (frame: Frame, index: number): boolean => {
    frame.pc = index + 1;
    return (--hook.budget < 0 || (marks[index] & STOP_HERE) !== 0) && hook.check(frame);
  };
  const lines = ['switch (pc) {'];
  for (const block of flow.blocks) {
    for (let index = block.start; index < block.end; index++) {
      lines.push(`case ${index}: if (${use(arriveAt)}(f, ${index})) return f;`);
      lines.push(writer.statement(index, block, goTo));
    }
  }
  lines.push(`default: throw ${use(badAddress)}();`, '}');
  return writer.compile(lines.join('\n'), true);
}
