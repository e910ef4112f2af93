// Turns a routine into one JavaScript function. Its variables are:
//   f   the frame          r   the frame's registers      pc  the block to run next
//   s   with v, the arguments or results being passed     t   scratch
//   I0, N0, S0, P0, ...    registers held in locals       k0, k1, ...  constants
import type { LabelOperand } from '../../unit/operand';
import { Signature } from '../calls/signature';
import { badAddress } from '../code/addresses';
import { jump } from '../code/jumps';
import type { Routine } from '../code/routine';
import { vm } from '../current';
import { leaveDynamic } from '../dynamic-environment';
import type { FrameCode } from '../frame';
import { type Block, splitIntoBlocks } from './blocks';
import { OperandWriter } from './operands';
import { RegisterPlan } from './register-plan';
import { type Step, stepFor } from './step';

export interface GeneratedCode {
  readonly code: FrameCode;
  readonly plan: RegisterPlan;
}

const NO_VALUES: readonly never[] = [];

/** A sub with one of these has entries to take off the dynamic environment when it ends. */
const DYNAMIC_OPS: ReadonlySet<string> = new Set(['bsr', 'pushaction', 'pushmark']);
const FRAME_ENDING_OPS: ReadonlySet<string> = new Set(['returncc', 'tailcall', 'tailcallmethod', 'end']);

export function generate(routine: Routine): GeneratedCode {
  const { sharesLabels } = routine.unit;
  const steps = routine.compiled.instructions.map(stepFor);
  const blocks = splitIntoBlocks(steps);
  const plan = new RegisterPlan(routine.compiled, steps, blocks, sharesLabels || vm.debugHook !== undefined);
  return { code: new FunctionWriter(routine, steps, plan).write(blocks), plan };
}

function canAllocate({ instruction }: Step): boolean {
  return instruction.op.form.parameters.some(({ type }) => type === 'PMC' || type === 'STR');
}

class FunctionWriter {
  private readonly operands: OperandWriter;
  /** The last instruction written so far that can make the heap grow. */
  private lastAllocation = -1;
  private readonly hasDynamicEntries: boolean;

  constructor(
    private readonly routine: Routine,
    private readonly steps: readonly Step[],
    private readonly plan: RegisterPlan,
  ) {
    this.operands = new OperandWriter(routine, plan);
    this.hasDynamicEntries = steps.some(({ instruction }) => DYNAMIC_OPS.has(instruction.op.form.name));
  }

  write(blocks: readonly Block[]): FrameCode {
    const { use } = this.operands;
    const loads = blocks.flatMap((block) => this.loads(block));
    const cases = blocks.flatMap((block) => this.block(block));
    const initialSlots = this.plan.slots.map(({ type }) => this.operands.initialValue(type));
    const locals = ['pc = f.pc', 't', `s = ${use(Signature.empty)}`, `v = ${use(NO_VALUES)}`];
    const body = [
      initialSlots.length > 0 ? `const r = f.registers ?? (f.registers = [${initialSlots.join(', ')}]);` : '',
      `let ${[...locals, ...this.operands.localDeclarations()].join(', ')};`,
      loads.length > 0 ? `switch (pc) {\n${loads.join('\n')}\n}` : '',
      `for (;;) switch (pc) {\n${cases.join('\n')}\ndefault: throw ${use(badAddress)}();\n}`,
    ];
    const constants = this.operands.constants;
    const names = constants.map((_, index) => `k${index} = k[${index}]`);
    const source = `'use strict';\nconst ${names.join(', ')};\nreturn (function (f) {\n${body.join('\n')}\n});`;
    return (new Function('k', source) as (constants: unknown[]) => FrameCode)(constants);
  }

  private loads(block: Block): string[] {
    const loads = this.plan
      .loadedAt(block)
      .map((register) => `${this.operands.register(register)} = ${this.operands.slot(register)};`);
    return loads.length > 0 ? [`case ${block.start}: ${loads.join(' ')} break;`] : [];
  }

  private block(block: Block): string[] {
    const lines: string[] = [];
    for (let index = block.start; index < block.end; index++) {
      if (index === block.start || vm.debugHook !== undefined) lines.push(`case ${index}:`);
      if (vm.debugHook !== undefined) lines.push(this.stopCheck(index));
      else if (!this.steps[index].definition.isPure) lines.push(`f.pc = ${index + 1};`);
      lines.push(this.statement(index, block));
    }
    return lines;
  }

  private stopCheck(index: number): string {
    const hook = this.operands.use(vm.debugHook);
    const stops = this.operands.use(this.routine.stops);
    const check = `${hook}.check(f); if (f.pc !== ${index + 1}) return f;`;
    return `f.pc = ${index + 1}; if (--${hook}.budget < 0 || ${stops}[${index}] !== 0) { ${check} }`;
  }

  private statement(index: number, block: Block): string {
    const step = this.steps[index];
    const { instruction, definition, branch } = step;
    if (canAllocate(step)) this.lastAllocation = index;
    const inputs = step.inputs.map((position) => this.input(step, position));
    const outputs = step.outputs.map((register) => this.operands.register(register));
    const code = definition.emit({
      instruction,
      index,
      routine: this.routine,
      inputs,
      outputs,
      use: this.operands.use,
    });

    if (definition.kind === 'statement') return code;
    if (definition.kind === 'transfer') {
      const saves = this.plan
        .savedBy(block)
        .map((register) => `${this.operands.slot(register)} = ${this.operands.register(register)}; `);
      const endsFrame = this.hasDynamicEntries && FRAME_ENDING_OPS.has(instruction.op.form.name);
      const unwind = endsFrame ? `f.pc = ${index + 1}; ${this.operands.use(leaveDynamic)}(f); ` : '';
      return `${saves.join('')}${unwind}return ${code};`;
    }
    if (branch !== undefined) return `if (${code}) { ${this.branch(index, branch)} }`;
    return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  }

  private branch(index: number, label: LabelOperand): string {
    const { use } = this.operands;
    if (label.sub !== undefined) return `return ${use(jump)}(f, ${this.operands.operand(label)});`;
    const goOn = `pc = ${label.target}; continue;`;
    const closesLoop = label.target <= index && this.lastAllocation >= label.target;
    if (!closesLoop) return goOn;
    return `if (--${use(vm.memory)}.countdown < 0) { f.pc = ${index + 1}; ${use(vm.memory)}.check(); } ${goOn}`;
  }

  private input({ instruction }: Step, position: number): string {
    const code = this.operands.operand(instruction.operands[position]);
    // The vtable takes an index as a JavaScript number, never a bigint.
    return instruction.op.form.parameters.at(position)?.type === 'INTKEY' ? `Number(${code})` : code;
  }
}
