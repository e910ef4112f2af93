import { coreVariant, findVariant, foldedVariantsNamed } from '../opcodes/catalogue';
import type { OpVariant } from '../opcodes/op';
import type { Origin } from '../source/origin';
import { foldCondition, foldNumbers } from './constant-folding';
import type { OpOperand } from './steps';
import { temporaryOf, typeOf } from './values';

export interface ChosenOp {
  readonly op: OpVariant;
  readonly operands: readonly OpOperand[];
}

/** The comparisons that exist only for PMCs, with their mirror image and the first operand to swap. */
const MIRRORED = new Map([
  ['gt', { name: 'lt', first: 0 }],
  ['ge', { name: 'le', first: 0 }],
  ['isgt', { name: 'islt', first: 1 }],
  ['isge', { name: 'isle', first: 1 }],
]);

/**
 * The ops that carry out `name` on these operands, chosen as Parrot chooses: by exact types, then
 * mirrored, then with ints widened to nums, then folded. There may be none, for a constant condition
 * that is false. Undefined means that no form fits.
 */
export function selectOp(
  name: string,
  operands: readonly OpOperand[],
  origin: Origin,
): ChosenOp[] | undefined {
  const exact = findExact(name, operands) ?? findByFullName(name, operands);
  if (exact !== undefined) return [{ op: exact, operands }];

  const adapted = [...operands];
  const mirror = MIRRORED.get(name);
  if (mirror !== undefined && operands.length === 3) {
    adapted[mirror.first] = operands[mirror.first + 1];
    adapted[mirror.first + 1] = operands[mirror.first];
  }
  const adaptedName = mirror?.name ?? name;
  const conversions = findExact(adaptedName, adapted) ? [] : widenInts(adapted, origin);
  const op = findExact(adaptedName, adapted);
  return op === undefined ? fold(adaptedName, adapted) : [...conversions, { op, operands: adapted }];
}

/** Chooses among variants that are not in the catalogue: by exact types, then with ints widened. */
export function selectAmong(
  variants: readonly OpVariant[] | undefined,
  operands: readonly OpOperand[],
  origin: Origin,
): ChosenOp[] | undefined {
  const adapted = [...operands];
  const find = (): OpVariant | undefined =>
    variants?.find(({ form, fullName }) => fullName === fullNameFor(form.name, adapted));
  const conversions = find() ? [] : widenInts(adapted, origin);
  const op = find();
  return op && [...conversions, { op, operands: adapted }];
}

/** Such as `add_i_i_ic`, whether or not there is such an op. */
export function fullNameFor(name: string, operands: readonly OpOperand[]): string {
  let fullName = name;
  for (const operand of operands) fullName += suffixOf(operand);
  return fullName;
}

const REGISTER_SUFFIXES = { I: '_i', N: '_n', S: '_s', P: '_p' } as const;
const CONSTANT_SUFFIXES = { int: '_ic', num: '_nc', string: '_sc', label: '_ic', key: '_pc' } as const;

function suffixOf(operand: OpOperand): string {
  if (operand.kind === 'variable') return REGISTER_SUFFIXES[operand.type];
  if (operand.kind !== 'index') return CONSTANT_SUFFIXES[operand.kind];
  if (operand.parts.length > 1) return '_kc';
  const [part] = operand.parts;
  if (typeOf(part) === 'I') return part.kind === 'variable' ? '_ki' : '_kic';
  return typeOf(part) === 'P' ? '_k' : '_kc';
}

function findExact(name: string, operands: readonly OpOperand[]): OpVariant | undefined {
  const variant = findVariant(fullNameFor(name, operands));
  return variant?.form.name === name ? variant : undefined;
}

/** A program may name the variant itself, and then needs no brackets around an index. */
function findByFullName(name: string, operands: readonly OpOperand[]): OpVariant | undefined {
  const variant = findVariant(name);
  if (variant === undefined) return undefined;
  const withoutKeys = (fullName: string): string =>
    fullName.replace(/_k(?=i)/g, '_').replace(/_k(?=_|$)/g, '_p');
  return withoutKeys(fullNameFor(variant.form.name, operands)) === withoutKeys(name) ? variant : undefined;
}

function isNum(operand: OpOperand | undefined): boolean {
  return operand?.kind === 'num' || (operand?.kind === 'variable' && operand.type === 'N');
}

function positionsToWiden(operands: readonly OpOperand[]): number[] {
  if (isNum(operands[0]) && operands.length === 2) return [1];
  if (operands.length !== 3) return [];
  if (isNum(operands[0])) return [1, 2];
  return isNum(operands[1]) && operands[2].kind === 'label' ? [0] : [];
}

/** Replaces ints among `operands` by nums, and gives the ops that convert those in registers. */
function widenInts(operands: OpOperand[], origin: Origin): ChosenOp[] {
  const conversions: ChosenOp[] = [];
  for (const position of positionsToWiden(operands)) {
    const operand = operands[position];
    if (operand.kind === 'int') {
      operands[position] = { kind: 'num', value: Number(operand.value), origin: operand.origin };
    } else if (operand.kind === 'variable' && operand.type === 'I') {
      const copy = temporaryOf('N', origin);
      conversions.push({ op: coreVariant('set_n_i'), operands: [copy, operand] });
      operands[position] = copy;
    }
  }
  return conversions;
}

function fold(name: string, operands: readonly OpOperand[]): ChosenOp[] | undefined {
  const [first, ...rest] = operands;
  if ((name === 'if' || name === 'unless') && rest.length === 1 && rest[0].kind === 'label') {
    const isTrue = foldCondition(first);
    if (isTrue === undefined) return undefined;
    return isTrue === (name === 'if') ? [{ op: coreVariant('branch_ic'), operands: rest }] : [];
  }
  const fullName = fullNameFor(name, operands);
  const op = foldedVariantsNamed(name).find((variant) => variant.fullName === fullName);
  if (op === undefined || dividesByZero(name, operands)) return undefined;
  const result =
    op.form.parameters[0].direction === 'out' && isNum(first) ? foldNumbers(name, rest) : undefined;
  // Every other fold gives what the op gives when it runs, so it is left to the op.
  return [
    result === undefined ? { op, operands } : { op: coreVariant('set_n_nc'), operands: [first, result] },
  ];
}

/** Parrot can't fold this, and so refuses it. */
export function dividesByZero(name: string, operands: readonly OpOperand[]): boolean {
  const isNumber = (operand: OpOperand): boolean => operand.kind === 'int' || operand.kind === 'num';
  if (name !== 'fdiv' || operands.length !== 3 || !isNumber(operands[1])) return false;
  const divisor = operands[2];
  return (divisor.kind === 'int' || divisor.kind === 'num') && divisor.value === 0;
}
