// What BigInt and BigNum share.
import { vm } from '../../current';
import { ExceptionType, outOfBounds, ParrotError } from '../../errors';
import type { OperatorCases, OperatorTable } from '../../multi/operators';
import { type Int, MAX_INT, MIN_INT, wrapInt } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { Pmc } from '../pmc';
import type { PmcType } from '../type';
import { type ArithmeticName, operator, type Rule, type Rules } from './operator-rules';

/** A number that is not bound by a machine word. Its integer keys are the bases that it is written in. */
export abstract class BigNumberPmc<Big> extends Pmc {
  constructor(public value: Big) {
    super();
  }

  override getString(): Str {
    return this.getStringKeyedInt(10);
  }

  override setStringNative(value: Str): void {
    this.setStringKeyedInt(10, value);
  }

  override increment(): void {
    this.iAddInt(1);
  }

  override decrement(): void {
    this.iSubtractInt(1);
  }

  override neg(): Pmc {
    return this.multiplyInt(-1, vm.nullPmc);
  }

  override iNeg(): void {
    this.iMultiplyInt(-1);
  }

  override absolute(): Pmc {
    return this.getNumber() < 0 ? this.neg() : this.clone();
  }

  override iAbsolute(): void {
    if (this.getNumber() < 0) this.iNeg();
  }
}

/** The GMP release whose behaviour is matched. Programs check it to work around GMP's bugs. */
export const versionMethod = method([], 'S', () => '6.2.1');

export function toMachineInt(value: bigint | undefined, complaint: string): Int {
  if (value !== undefined && value >= MIN_INT && value <= MAX_INT) return wrapInt(value);
  throw new ParrotError(ExceptionType.ErrOverflow, complaint);
}

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new ParrotError(ExceptionType.LossyConversion, 'Invalid number');
  return value;
}

export function checkedBase(base: Int): number {
  if (base < 2 || base > 36) throw outOfBounds('base out of bounds');
  return Number(base);
}

/** This many digits, in any base up to 36, are exact in a double. */
const MOST_EXACT_DIGITS = 10;

/** Divide and conquer, so that a long text does not take quadratic time. */
function valueOfDigits(digits: string, base: number): bigint {
  if (digits.length <= MOST_EXACT_DIGITS) return BigInt(parseInt(digits, base));
  const lowCount = digits.length >> 1;
  const high = valueOfDigits(digits.slice(0, -lowCount), base);
  return high * BigInt(base) ** BigInt(lowCount) + valueOfDigits(digits.slice(-lowCount), base);
}

/** Undefined unless the text is all digits of that base. */
export function parseDigits(text: string, base: number): bigint | undefined {
  if (base === 10 && /^\d+$/.test(text)) return BigInt(text);
  if (base === 16 && /^[\da-f]+$/i.test(text)) return BigInt(`0x${text}`);
  if (text === '' || [...text].some((digit) => Number.isNaN(parseInt(digit, base)))) return undefined;
  return valueOfDigits(text, base);
}

interface BigArithmetic<Big> {
  readonly name: 'BigInt' | 'BigNum';
  readonly fromInt: (value: Int) => Big;
  /** Left out by a type that refuses float operands. */
  readonly fromFloat?: (value: number) => Big;
  readonly compare: (a: Big, b: Big) => number;
  /** `isSmall` is true when the right operand was a native integer. */
  readonly operations: Partial<Record<ArithmeticName, (a: Big, b: Big, isSmall: boolean) => Big>>;
}

/** These types take only their own kind and machine numbers as operands. */
export function bigOperators<Big>(arithmetic: BigArithmetic<Big>): OperatorTable {
  const { name: typeName, fromInt, fromFloat, compare } = arithmetic;
  const unwrap = (pmc: Pmc): BigNumberPmc<Big> =>
    (pmc.type.name === typeName
      ? pmc
      : pmc.asBuiltIn(vm.types.find(typeName) as PmcType)) as BigNumberPmc<Big>;

  function refusing(entry: string): (left: Pmc, right: Pmc | number) => never {
    return (_left, right) => {
      const operand = typeof right === 'number' ? 'FLOATVAL' : textOf(right.typeName());
      const message = `${typeName}: no multiple dispatch variant '${entry}' for ${operand}`;
      throw new ParrotError(ExceptionType.InternalNotImplemented, message);
    };
  }

  function arithmeticTable(
    name: ArithmeticName,
    compute: (a: Big, b: Big, isSmall: boolean) => Big,
  ): OperatorTable {
    const entry = name === 'floorDivide' ? 'floor_divide' : name;
    const apply = (left: Pmc, right: Big, result: Pmc, isSmall = false): void => {
      unwrap(result).value = compute(unwrap(left).value, right, isSmall);
    };
    const withInt: Rule<Int> = (left, right, result) => apply(left, fromInt(right), result, true);
    const exact: Rules = {
      INTVAL: withInt,
      Integer: (left, right, result) => withInt(left, right.getInteger(), result),
      [typeName]: (left: Pmc, right: Pmc, result: Pmc) => apply(left, unwrap(right).value, result),
    };
    const withFloat: Rule<number> | undefined =
      fromFloat && ((left, right, result) => apply(left, fromFloat(right), result));
    const floats: Rules = withFloat
      ? { FLOATVAL: withFloat, Float: (left, right, result) => withFloat(left, right.getNumber(), result) }
      : { FLOATVAL: refusing(`i_${entry}_float`) };
    return operator(
      name,
      { ...exact, ...(withFloat && floats), PMC: refusing(entry) },
      { ...exact, ...floats, PMC: refusing(`i_${entry}`) },
    );
  }

  function comparison(entry: string, answer: (order: number) => unknown): OperatorCases {
    return {
      [typeName]: (left: Pmc, right: Pmc) => answer(compare(unwrap(left).value, unwrap(right).value)),
      Integer: (left, right: Pmc) => answer(compare(unwrap(left).value, fromInt(right.getInteger()))),
      PMC: refusing(entry),
    };
  }

  const tables = Object.entries(arithmetic.operations).map(([name, compute]) =>
    arithmeticTable(name as ArithmeticName, compute),
  );
  return {
    ...Object.fromEntries(tables.flatMap((table) => Object.entries(table))),
    cmp: comparison('cmp', (order) => order),
    isEqual: comparison('is_equal', (order) => order === 0),
  };
}
