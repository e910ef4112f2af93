// A lookup of an unknown name gives null, and the program dies only where it uses that. This traces the null back
// through the instructions. It reads no register, since not every tier keeps them in the frame.
import { trueDirection } from '../../opcodes/effects';
import { closestName } from '../../spelling/closest-name';
import type { Operand, Register } from '../../unit/operand';
import type { Instruction } from '../../unit/unit';
import { vm } from '../current';
import type { Trace } from '../exceptions/backtrace';
import type { Frame } from '../frame';
import { closestClass } from './classes';
import { lexicalNames } from './lexical-names';
import { closestGlobal, visibleNames } from './variables';

export function suggestForNull(trace: Trace): string | undefined {
  const { value: place } = trace.entries().next();
  if (place === undefined) return undefined;
  const { frame, pc } = place;
  const { instructions } = frame.routine.compiled;
  const failed = instructions.at(pc);
  if (failed === undefined) return undefined;
  const leadingUp = straightRunBefore(instructions, pc);
  for (const [index, operand] of failed.operands.entries()) {
    if (operand.kind !== 'register' || operand.type !== 'P' || writes(failed, index)) continue;
    const source = leadingUp.findLast((instruction) => writesRegister(instruction, operand));
    const meant = source && suggestForLookup(source, frame);
    if (meant !== undefined) return meant;
  }
  return undefined;
}

/** The instructions that surely ran before this one: those since the last label that anything names. */
function straightRunBefore(instructions: readonly Instruction[], pc: number): readonly Instruction[] {
  let start = 0;
  for (const { operands } of instructions) {
    for (const operand of operands) {
      if (operand.kind === 'label' && operand.target <= pc) start = Math.max(start, operand.target);
    }
  }
  return instructions.slice(start, pc);
}

function writes({ op: { form }, operands }: Instruction, index: number): boolean {
  if (operands[0].kind === 'signature') return form.name.startsWith('get_');
  return index < form.parameters.length && trueDirection(form, index) === 'out';
}

function writesRegister(instruction: Instruction, { type, index }: Register): boolean {
  return instruction.operands.some(
    (operand, at) =>
      operand.kind === 'register' &&
      operand.type === type &&
      operand.index === index &&
      writes(instruction, at),
  );
}

function suggestForLookup({ op, operands }: Instruction, frame: Frame): string | undefined {
  const parts = operands
    .slice(1)
    .flatMap((operand): readonly Operand[] => (operand.kind === 'key' ? operand.parts : [operand]));
  const path = parts.flatMap((part) => (part.kind === 'string' ? part.value : []));
  if (path.length === 0 || path.length < parts.length) return undefined;
  const { namespace, hll } = frame.routine;
  switch (op.form.name) {
    case 'get_global':
      return closestGlobal(namespace, path);
    case 'get_hll_global':
      return closestGlobal(hll.namespace, path);
    case 'get_root_global':
      return closestGlobal(vm.rootNamespace, path);
    case 'get_class':
      return closestClass(hll.namespace, path);
    case 'find_lex':
      return closestIfUnknown(path[0], lexicalNames(frame, 'outer'));
    case 'find_dynamic_lex':
      return closestIfUnknown(path[0], lexicalNames(frame, 'dynamic'));
    case 'find_name':
      return closestIfUnknown(
        path[0],
        visibleNames(frame, () => true),
      );
    default:
      return undefined;
  }
}

/** A lexical that is declared and holds null is not misspelt. */
function closestIfUnknown(name: string, known: readonly string[]): string | undefined {
  return known.includes(name) ? undefined : closestName(name, known);
}
