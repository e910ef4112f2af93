// Writes the JavaScript for single instructions, and wraps it in a function. Its variables are:
//   f   the frame          r   the frame's registers      pc  the block to run next
//   t   scratch            those of passing-variables.ts
//   unwatched   the loop iterations left until the next report to the memory watch
//   I0, N0, S0, P0, ...    registers held in locals       k0, k1, ...  constants
import { endsFrame } from '../../opcodes/effects';
import type { LabelOperand, Register } from '../../unit/operand';
import type { Operation } from '../../unit/unit';
import { Signature } from '../calls/signature';
import { jump } from '../code/jumps';
import type { Routine } from '../code/routine';
import { vm } from '../current';
import { hasDynamicEntries, leaveDynamic } from '../dynamic-environment';
import type { Frame } from '../frame';
import type { Block } from './blocks';
import type { GoTo } from './control-flow';
import type { DirectSub } from './direct/direct-sub';
import { shortcutCode } from './direct/shortcut';
import { MarkWriter } from './marks';
import { OperandWriter } from './operands';
import { PASSING_VARIABLES, SHORT_VARIABLES } from './passing-variables';
import { findPostponement } from './postponing';
import type { RegisterPlan } from './register-plan';
import { registersRead, type Step } from './step';

/** The analysis of a routine that the compiled, direct and debug tiers generate code from. */
export interface RoutineFlow {
  readonly routine: Routine;
  readonly steps: readonly Step[];
  readonly blocks: readonly Block[];
  readonly plan: RegisterPlan;
  /** The calls that first try their callee's direct code, by index. */
  readonly shortcuts?: ReadonlyMap<number, DirectSub>;
  readonly isDirect?: boolean;
}

/** A generated function. Only the debugger's stepping code takes `passed`: the caller's passing variables. */
export type WrittenCode = (frame: Frame, ...passed: unknown[]) => Frame | null;

const NO_VALUES: readonly never[] = [];

export function leavesDynamicEntries(routine: Routine, instruction: Operation): boolean {
  return endsFrame(instruction.op.form) && hasDynamicEntries(routine);
}

/** Whether the op may grow the heap. A `set` of numbers is exempt: arrays and hashes report their own growth. */
function canAllocate({ instruction: { op } }: Step): boolean {
  const types = op.form.parameters.map(({ type }) => type);
  const pmcCount = types.filter((type) => type === 'PMC').length;
  return types.includes('STR') || pmcCount > (op.form.name === 'set' ? 1 : 0);
}

/** Writes a routine's instructions as JavaScript. Callers must request them in program order. */
export class StatementWriter {
  readonly operands: OperandWriter;
  /** The last instruction written so far that can make the heap grow. */
  private lastAllocation = -1;
  private lastTransfer = -1;
  /** Set in a run that is profiled. */
  private readonly marks: MarkWriter | undefined;

  constructor(private readonly flow: RoutineFlow) {
    this.operands = new OperandWriter(flow.routine, flow.plan);
    this.marks = vm.sampler && new MarkWriter(flow, vm.sampler, this.operands.use);
  }

  get hasAllocated(): boolean {
    return this.lastAllocation >= 0;
  }

  /** Wraps `body` in a function. With `takesOver`, `PASSING_VARIABLES` are its parameters rather than locals. */
  compile(body: string, takesOver = false): WrittenCode {
    const { operands } = this;
    const slots = this.flow.plan.slots.map(({ type }) => operands.initialValue(type));
    const passed = takesOver
      ? []
      : [`s = ${operands.use(Signature.empty)}`, `v = ${operands.use(NO_VALUES)}`, ...SHORT_VARIABLES];
    return operands.evaluate<WrittenCode>([
      `function (${takesOver ? `f, ${PASSING_VARIABLES}` : 'f'}) {`,
      slots.length > 0 && !this.flow.plan.fitsInFrame
        ? `const r = f.registers ?? (f.registers = [${slots.join(', ')}]);`
        : '',
      `let ${['pc = f.pc', 't', 'unwatched = 0', ...passed, ...operands.localDeclarations()].join(', ')};`,
      body,
      '}',
    ]);
  }

  /** Like `locatedStatements` for a whole block, but may move one instruction past the branch (postponing.ts). */
  blockStatements(block: Block, goTo: GoTo): string[] {
    const { start, end } = block;
    const postponed = findPostponement(block, this.flow.steps, this.flow.plan);
    if (postponed === undefined) return this.locatedStatements(start, end, block, goTo);
    const before = this.locatedStatements(start, postponed.index, block, goTo);
    const late = this.statement(postponed.index, block, goTo);
    if (!postponed.whenTaken)
      return [...before, ...this.locatedStatements(postponed.index + 1, end, block, goTo), late];
    return [
      ...before,
      ...this.locatedStatements(postponed.index + 1, end, block, (target) => `${late} ${goTo(target)}`),
    ];
  }

  /** As `statement` for each instruction up to `end`, keeping the frame's `pc` up to date where that can matter. */
  locatedStatements(start: number, end: number, block: Block, goTo: GoTo): string[] {
    return this.flow.steps.slice(start, end).map(({ definition }, offset) => {
      const statement = this.statement(start + offset, block, goTo);
      return definition.isPure || definition.locatesItself
        ? statement
        : `${this.locate(start + offset)}${statement}`;
    });
  }

  /** The loop-carried float locals: those that the range of instructions reads first and writes later. */
  floatsCarried(start: number, end: number): string[] {
    const namesOf = (registers: readonly Register[]): string[] =>
      registers
        .filter((register) => register.type === 'N' && !this.flow.plan.isResident(register))
        .map((register) => this.operands.register(register));
    const written = new Set<string>();
    const readFirst = new Set<string>();
    for (const step of this.flow.steps.slice(start, end)) {
      for (const name of namesOf(registersRead(step))) if (!written.has(name)) readFirst.add(name);
      for (const name of namesOf(step.outputs)) written.add(name);
    }
    return [...readFirst].filter((name) => written.has(name));
  }

  statement(index: number, block: Block, goTo: GoTo): string {
    const { routine, steps } = this.flow;
    const { operands } = this;
    const step = steps[index];
    const { instruction, definition } = step;
    if (canAllocate(step)) this.lastAllocation = index;
    if (definition.kind === 'transfer') this.lastTransfer = index;
    const inputs = step.inputs.map((position) => operands.operand(instruction.operands[position]));
    const outputs = step.outputs.map((register) => operands.register(register));
    const code = definition.emit({
      instruction,
      index,
      routine,
      block,
      inputs,
      outputs,
      use: operands.use,
      own: (make) => operands.use(make(routine)),
      operand: (part) => operands.operand(part),
      locate: this.marks?.onSlowPath(index, this.locate(index)) ?? this.locate(index),
    });
    const { marks } = this;
    if (marks === undefined) return this.completed(code, outputs, index, block, goTo);
    return marks.around(index, this.completed(code, outputs, index, block, marks.branching(index, goTo)));
  }

  /** Completes an op's code as a statement, by adding the assignment, the branch, or the spills and the return. */
  private completed(code: string, outputs: string[], index: number, block: Block, goTo: GoTo): string {
    const { routine, steps, plan } = this.flow;
    const { operands } = this;
    const { instruction, definition, branch } = steps[index];
    if (definition.kind === 'statement') return code;
    if (definition.kind === 'transfer') {
      const saves = plan
        .savedBy(block)
        .map((register) => `${operands.slot(register)} = ${operands.register(register)}; `);
      const unwind = leavesDynamicEntries(routine, instruction)
        ? `${this.locate(index)}${operands.use(leaveDynamic)}(f); `
        : '';
      const direct = this.flow.shortcuts?.get(index);
      const shortcut = direct
        ? `${shortcutCode(direct, steps.slice(index, index + 2), operands, goTo(index + 2))} `
        : '';
      return `${shortcut}${saves.join('')}${unwind}${this.leave(code)}`;
    }
    if (branch !== undefined && code === 'true') return this.branch(index, branch, goTo);
    if (branch !== undefined) return `if (${code}) { ${this.branch(index, branch, goTo)} }`;
    return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  }

  /** The code that records the current instruction in `frame.pc`. */
  protected locate(index: number): string {
    return `f.pc = ${index + 1}; `;
  }

  /** The code that passes control to the frame that `next` gives. */
  protected leave(next: string): string {
    return `return ${next};`;
  }

  protected branch(index: number, label: LabelOperand, goTo: GoTo): string {
    const { use } = this.operands;
    if (label.sub !== undefined) return this.leave(`${use(jump)}(f, ${this.operands.operand(label)})`);
    const closesLoop = label.target <= index && this.lastAllocation >= label.target;
    if (!closesLoop) return goTo(label.target);
    return `${this.watchMemory(label.target, index)} ${goTo(label.target)}`;
  }

  /** The memory check on a loop's back edge. It counts in a local, unless a call or a yield would reset that. */
  private watchMemory(start: number, end: number): string {
    const memory = this.operands.use(vm.memory);
    if (this.lastTransfer >= start) return `${this.locate(end)}${memory}.tick();`;
    return `if (--unwatched < 0) { ${this.locate(end)}unwatched = ${memory}.takeTurns(); }`;
  }
}
