// What the scalar types build their operator tables from. Operands are reached through the vtable
// alone, as either may be an object of a subclass.
import { divisionByZero } from '../../errors';
import type { OperatorCases, OperatorTable } from '../../multi/operators';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { newLike } from '../new-like';
import type { Pmc } from '../pmc';

/**
 * Stores `left op right` in `result`, which is a new PMC of the left operand's type, or that operand.
 * For a result of another type, it gives a new PMC instead.
 */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most rules are one call that gives nothing
export type Rule<Right> = (left: Pmc, right: Right, result: Pmc) => Pmc | void;

/** The rules of one operator, by the type of the right operand. */
export type Rules = {
  readonly [
    Name in 'PMC' | 'Integer' | 'Float' | 'String' | 'BigInt' | 'BigNum' | 'Complex' | 'Rational'
  ]?: Rule<Pmc>;
} & { readonly INTVAL?: Rule<Int>; readonly FLOATVAL?: Rule<number>; readonly STRING?: Rule<Str> };

export type ArithmeticName = 'add' | 'subtract' | 'multiply' | 'divide' | 'floorDivide' | 'modulus';

function casesFrom(rules: Rules, isInPlace: boolean): OperatorCases {
  const entries = Object.entries(rules).map(([rightType, rule]) => {
    const operator = (left: Pmc, right: never): Pmc => {
      const result = isInPlace ? left : newLike(left);
      const replacement = rule(left, right, result);
      if (isInPlace && replacement) left.become(replacement);
      return isInPlace ? left : (replacement ?? result);
    };
    return [rightType, operator] as const;
  });
  return Object.fromEntries(entries);
}

/** An operator in both of its forms: the one that makes a new PMC, and the one that works in place. */
export function operator(
  name: ArithmeticName | 'concatenate' | 'repeat',
  rules: Rules,
  inPlaceRules: Rules = rules,
): OperatorTable {
  return {
    [name]: casesFrom(rules, false),
    [`i${name[0].toUpperCase()}${name.slice(1)}`]: casesFrom(inPlaceRules, true),
  };
}

export function nonZero<Divisor extends Int>(divisor: Divisor, message?: string): Divisor {
  if (divisor === 0 || divisor === 0n) throw divisionByZero(message);
  return divisor;
}

export function floatQuotient(dividend: number, divisor: number): number {
  return dividend / nonZero(divisor, 'float division by zero');
}

/** -1, 0 or 1; 0 when either is NaN. */
export function compareNumbers(a: Int, b: Int): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}
