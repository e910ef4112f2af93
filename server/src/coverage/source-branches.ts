// Compilers test things that the source does not ask about. No test of the user's could take both ways of such a jump.
import { isMethodCall, isSubCall, setterAbove } from '../debugger/sources/callees';
import { annotatedLineOf } from '../debugger/sources/line-runs';
import { isConditionalJump } from '../opcodes/effects';
import type { CompiledSub, Instruction } from '../unit/unit';

/** These look further for a value, make and store an empty one, convert one, or report its lack. */
const DEFAULTING_OPS: ReadonlySet<string> = new Set([
  'unless_null',
  'get_global',
  'get_hll_global',
  'new',
  'root_new',
  'set',
  'setattribute',
  'set_global',
  'set_hll_global',
  'store_lex',
  'store_dynamic_lex',
  'die',
]);

/** The indexes of the conditional jumps that stand for a choice in the source. */
export function sourceBranchesIn(
  { instructions }: CompiledSub,
  textOfLine: (jump: Instruction) => string,
): number[] {
  // The Parrot Compiler Toolkit makes a sub of each regex, with the matching engine written out in it.
  if (instructions.some((each) => callsMethod(each, '!cursor_start'))) return [];
  return [...instructions.keys()].filter(
    (index) =>
      isConditionalJump(instructions[index].op.form) &&
      !guardsAgainstNull(instructions, index, textOfLine(instructions[index])) &&
      !guardsContextSaving(instructions, index) &&
      !guardsIteration(instructions, index) &&
      !sortsException(instructions, index),
  );
}

/** As NQP does for each attribute and element, and Winxed for each conversion to a string. */
function guardsAgainstNull(instructions: readonly Instruction[], index: number, sourceLine: string): boolean {
  const jump = instructions[index];
  if (!isNullTest(jump) || /\b(null|nil)\b/i.test(sourceLine)) return false;
  const skipped = skippedBy(instructions, index);
  const isDefaulting = (each: Instruction): boolean =>
    DEFAULTING_OPS.has(each.op.form.name) && isOnSameLine(each, jump);
  return skipped.length > 0 && skipped.every(isDefaulting);
}

/** NQP offers a file's variables to its interactive prompt, on line 1. */
function guardsContextSaving(instructions: readonly Instruction[], index: number): boolean {
  const skipped = skippedBy(instructions, index);
  const isOnLine = skipped.every((each) => isOnSameLine(each, instructions[index]));
  return isOnLine && skipped.some((each) => callsMethod(each, 'ctxsave'));
}

/** A `for` loop over nothing is skipped. */
function guardsIteration(instructions: readonly Instruction[], index: number): boolean {
  const [jump, next] = instructions.slice(index, index + 2);
  const testsPresence = isNullTest(jump) || instructions[index - 1]?.op.form.name === 'defined';
  return testsPresence && next?.op.form.name === 'iter' && isOnSameLine(next, jump);
}

/** A handler looks at the exception before it reaches a statement, as a loop's does to tell `next` from `last`. */
function sortsException(instructions: readonly Instruction[], index: number): boolean {
  const jump = instructions[index];
  const reading = setterAbove(instructions, index, jump.operands[0]);
  const exception = instructions[reading]?.operands.at(1);
  if (exception === undefined) return false;
  const catching = setterAbove(instructions, reading, exception);
  if (catching < 1 || instructions[catching].op.form.name !== 'get_results') return false;
  const before = instructions[catching - 1];
  return !isSubCall(before) && !isMethodCall(before) && isOnSameLine(instructions[catching], jump);
}

/** None, for a jump back. */
function skippedBy(instructions: readonly Instruction[], index: number): Instruction[] {
  const label = instructions[index].operands.at(-1);
  return label?.kind === 'label' ? instructions.slice(index + 1, label.target) : [];
}

function callsMethod(instruction: Instruction, name: string): boolean {
  const method = isMethodCall(instruction) ? instruction.operands[1] : undefined;
  return method?.kind === 'string' && method.value === name;
}

function isNullTest({ op: { form } }: Instruction): boolean {
  return form.name === 'if_null' || form.name === 'unless_null';
}

function isOnSameLine(a: Instruction, b: Instruction): boolean {
  return annotatedLineOf(a) === annotatedLineOf(b);
}
