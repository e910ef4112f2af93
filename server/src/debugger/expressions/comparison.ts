import type { Pmc } from '../../vm/pmc/pmc';
import { compareStrings, stringsEqual } from '../../vm/values/string';
import { toNum, toPmc } from '../../vm/values/value';
import type { TypedValue } from '../inspection/values';
import { asNumber, isNull, isNumber, isString, pmcTypeOf, stringOf } from './operands';

type Numeric = number | bigint;
type Relation = (left: Numeric, right: Numeric) => boolean;

// Not `===`, which tells a `bigint` from the same `number`.
const equal: Relation = (left, right) => left <= right && left >= right;

const RELATIONS = new Map<string, Relation>([
  ['==', equal],
  ['!=', (left, right) => !equal(left, right)],
  ['<', (left, right) => left < right],
  ['<=', (left, right) => left <= right],
  ['>', (left, right) => left > right],
  ['>=', (left, right) => left >= right],
]);

const TEXT_RELATIONS = new Map(Object.entries({ eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }));

/** Undefined if the operator is no comparison. */
export function compare(
  operator: string,
  left: TypedValue,
  right: TypedValue,
  hasSigils: boolean,
): boolean | undefined {
  if (operator === '===' || operator === '=:=') return isSame(left, right);
  if (operator === '!==') return !isSame(left, right);
  const symbol = TEXT_RELATIONS.get(operator) ?? operator;
  const relation = RELATIONS.get(symbol);
  if (relation === undefined) return undefined;

  const isEquality = symbol === '==' || symbol === '!=';
  const isWithNullPmc = pmcTypeOf(left) === 'Null' || pmcTypeOf(right) === 'Null';
  if (isEquality && isWithNullPmc) return relation(Number(isNull(left)), Number(isNull(right)));
  const isByText = symbol !== operator;
  const numbers = isByText ? undefined : numbersToCompare(left, right, hasSigils);
  if (numbers !== undefined) return relation(...numbers);
  if (isByText || left.type === 'S' || right.type === 'S') {
    const [a, b] = [stringOf(left), stringOf(right)];
    return relation(isEquality ? Number(!stringsEqual(a, b)) : compareStrings(a, b), 0);
  }
  if (left.type === 'N' || right.type === 'N')
    return relation(toNum(left.value, left.type), toNum(right.value, right.type));
  const [a, b] = [toPmc(left.value, left.type), toPmc(right.value, right.type)];
  return relation(isEquality ? Number(!a.isEqual(b)) : a.cmp(b), 0);
}

function numbersToCompare(
  left: TypedValue,
  right: TypedValue,
  hasSigils: boolean,
): [Numeric, Numeric] | undefined {
  const types = left.type + right.type;
  // As in PIR, a PMC and a native string compare as text.
  if (types === 'PS' || types === 'SP' || types === 'SS') return undefined;
  const areNumbersInStrings = hasSigils && isString(left) && isString(right);
  if (!isNumber(left) && !isNumber(right) && !areNumbersInStrings) return undefined;
  const [a, b] = [asNumber(left), asNumber(right)];
  return a && b && [a.value as Numeric, b.value as Numeric];
}

/** Two PMCs must be one; a PMC and a native value must be the same string or the same number. */
function isSame(left: TypedValue, right: TypedValue): boolean {
  if (isNull(left) || isNull(right)) return isNull(left) && isNull(right);
  if (left.type === 'P' && right.type === 'P') return (left.value as Pmc) === right.value;
  const areAlike = (isString(left) && isString(right)) || (isNumber(left) && isNumber(right));
  return areAlike && compare('==', left, right, false) === true;
}
