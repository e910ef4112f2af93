// Writes a sub as a plain JavaScript function, with no frame. Besides those of statement-writer.ts, its variables are:
//   room         how many more calls may nest
//   a0, a1, ...  its arguments          b0, b1, ...  the values that it passes on          c  the last call's result
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import { needFrame } from '../../errors';
import { methodLookup } from '../../ops/member-sites';
import { ObjectPmc } from '../../pmc/objects/object';
import type { Value } from '../../values/value';
import { splitIntoBlocks } from '../blocks';
import { writeControlFlow } from '../control-flow';
import { narrowed } from '../narrowing';
import type { OpDefinition, OpSite } from '../op-implementation';
import { RegisterPlan } from '../register-plan';
import { StatementWriter } from '../statement-writer';
import { type Step, throwingStep } from '../step';
import { filledBy } from './repeatable';
import { type CallShape, type DirectShape, TAIL_CALLS } from './shape';

export type DirectCode = (room: number, ...values: Value[]) => Value;

/** Creates the inline cache of one call instruction. It has a `callee`, `routine`, `target` and `link(callee)`. */
export type NewCallSite = (call: CallShape) => object;

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}

function statement(emit: OpDefinition['emit']): OpDefinition {
  return { kind: 'statement', emit };
}

function assignments(targets: readonly string[], values: readonly string[]): string {
  return targets.map((target, index) => `${target} = ${values[index]};`).join(' ');
}

function guardedFilling({ definition, instruction }: Step): OpDefinition {
  return statement((site) => {
    const [pmc] = site.inputs;
    const filling = `${definition.emit(site)};`;
    if (instruction.op.form.name === 'setattribute') {
      return `if (!(${pmc} instanceof ${site.use(ObjectPmc)})) ${site.use(needFrame)}(); ${filling}`;
    }
    return `if (${pmc}.type.directUse !== 'make') ${site.use(needFrame)}(); ${filling}`;
  });
}

/** What a profiled call does before it ends. */
function exitCode({ use }: OpSite): string {
  return vm.sampler?.directExitCode(use) ?? '';
}

function call(shape: CallShape, isTail: boolean, newCallSite: NewCallSite): OpDefinition {
  const passed = numbered('b', shape.parameters.types.length);
  const emit = (site: OpSite): string => {
    const { use, inputs, routine, instruction } = site;
    const cache = use(newCallSite(shape));
    const callee = instruction.op.form.name.includes('method') ? methodLookup(site) : inputs[0];
    const link = `t = ${callee}; if (t !== ${cache}.callee || t.routine !== ${cache}.routine) ${cache}.link(t);`;
    const result = `${cache}.target.code(${[isTail ? 'room' : 'room - 1', ...passed].join(', ')})`;
    if (!isTail) return `${link} c = ${result};`;
    const again = `${assignments(numbered('a', passed.length), passed)} continue again;`;
    return `${link} if (${cache}.routine === ${use(routine)}) { ${again} } ${exitCode(site)}return ${result};`;
  };
  return statement(emit);
}

const PASSING: Readonly<Record<string, OpDefinition>> = {
  get_params_p: statement(({ outputs }) => assignments(outputs, numbered('a', outputs.length))),
  get_results_p: statement(({ outputs }) => assignments(outputs, ['c'])),
  set_args_p: statement(({ inputs }) => assignments(numbered('b', inputs.length), inputs)),
  set_returns_p: statement(({ inputs }) => `b0 = ${inputs.at(0) ?? 'null'};`),
  returncc: statement((site) => `${exitCode(site)}return b0;`),
};

function directStep(shape: DirectShape, index: number, newCallSite: NewCallSite): Step {
  const step = shape.steps[index];
  const { id } = step.instruction.op.form;
  if (shape.exits.has(index)) return throwingStep(step.instruction, needFrame);
  const called = shape.calls.get(index);
  if (called !== undefined) return { ...step, definition: call(called, TAIL_CALLS.has(id), newCallSite) };
  if (filledBy(step) !== undefined) return { ...step, definition: guardedFilling(step) };
  return id in PASSING ? { ...step, definition: PASSING[id] } : step;
}

class DirectWriter extends StatementWriter {
  protected override locate(): string {
    return '';
  }
}

export function writeDirectCode(routine: Routine, shape: DirectShape, newCallSite: NewCallSite): DirectCode {
  const steps = shape.steps.map((_, index) => directStep(shape, index, newCallSite));
  const blocks = splitIntoBlocks(steps);
  const plan = new RegisterPlan(routine.compiled, steps, blocks, 'compact');
  const writer = new DirectWriter({
    routine,
    steps: narrowed(steps, blocks, plan),
    blocks,
    plan,
    isDirect: true,
  });
  const { operands } = writer;
  const body = writeControlFlow(blocks, {
    block: (block, goTo) => writer.blockStatements(block, goTo),
    floatsCarried: (start, end) => writer.floatsCarried(start, end),
    elsewhere: `throw ${operands.use(badAddress)}();`,
  });
  const mostPassed = Math.max(
    1,
    ...[...shape.calls.values()].map(({ parameters }) => parameters.types.length),
  );
  const locals = [
    'pc = 0',
    't',
    'c',
    'unwatched = 0',
    ...numbered('b', mostPassed),
    ...operands.localDeclarations(),
  ];
  return operands.evaluate<DirectCode>([
    `function (${['room', ...numbered('a', shape.parameters.types.length)].join(', ')}) {`,
    `if (room < 0) ${operands.use(needFrame)}();`,
    vm.sampler?.directEntryCode(routine, operands.use) ?? '',
    'again: for (;;) {',
    writer.hasAllocated ? `${operands.use(vm.memory)}.tick();` : '',
    `let ${locals.join(', ')};`,
    ...body,
    `${operands.use(needFrame)}();`,
    '}',
    '}',
  ]);
}
