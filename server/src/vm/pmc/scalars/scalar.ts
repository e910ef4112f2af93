import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { isObject } from '../../multi/distance';
import { moduloNum } from '../../values/float';
import { type Int, negateInt, numToInt } from '../../values/int';
import { compareStrings, concatenate, type Str, stringsEqual } from '../../values/string';
import { repeatString } from '../../strings/lists';
import { substring } from '../../strings/substrings';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { newLike } from '../new-like';
import { compareNumbers, floatQuotient, nonZero, operator, type Rule, type Rules } from './operator-rules';
import { changeScalar } from './type-change';

/** The base of the types that hold one value. Its arithmetic is that of floats. */
export class ScalarPmc extends Pmc {
  override become(other: Pmc): void {
    changeScalar(this, other);
  }

  override assignPmc(value: Pmc): void {
    if (value.isa('Undef')) this.become(vm.newPmc('Undef'));
    else if (value.isa('Integer')) this.setIntegerNative(value.getInteger());
    else if (value.isa('Float')) this.setNumberNative(value.getNumber());
    else if (value.isa('String')) this.setStringNative(value.getString());
    else if (value !== this) this.become(copyForAssignment(value));
  }

  override neg(): Pmc {
    const result = newLike(this);
    result.setIntegerNative(negateInt(this.getInteger()));
    return result;
  }

  override iNeg(): void {
    this.setIntegerNative(negateInt(this.getInteger()));
  }

  override substr(offset: Int, length: Int): Str {
    return substring(this.getString(), offset, length);
  }
}

/** What a scalar or an Undef becomes when it is assigned a PMC of some other type. */
export function copyForAssignment(value: Pmc): Pmc {
  if (isObject(value) || value.isa('Boolean') || value.isa('Undef')) return value.clone();
  const copy = newLike(value);
  copy.setPmc(value);
  return copy;
}

function onFloats(compute: (a: number, b: number) => number): Rules {
  const rule: Rule<Int> = (left, right, result) => {
    const value = compute(left.getNumber(), Number(right));
    // A new Integer would only turn into a Float, which is slow.
    return result !== left && result.type.name === 'Integer'
      ? vm.boxNumber(value)
      : result.setNumberNative(value);
  };
  return {
    INTVAL: rule,
    FLOATVAL: rule,
    PMC: (left, right, result) => rule(left, right.getNumber(), result),
  };
}

/** Adds a Complex, or subtracts it when `sign` is -1. */
export function withComplex(sign: number, realPart = (exact: number): number => exact): Rule<Pmc> {
  return (left, right) => {
    const sum = newLike(right);
    sum.setNumberNative(realPart(left.getNumber() + sign * right.getNumberKeyedInt(0)));
    sum.setNumberKeyedInt(1, sign * right.getNumberKeyedInt(1));
    return sum;
  };
}

function refuseComplex(name: string): Rule<Pmc> {
  return () => {
    throw new ParrotError(ExceptionType.InternalNotImplemented, `TODO ${name}<Float, Complex>`);
  };
}

const multiplying = onFloats((a, b) => a * b);
const floorDividing = onFloats((a, b) => Math.floor(floatQuotient(a, b)));

const floorToInteger: Rule<Pmc> = (left, right, result) =>
  result.setIntegerNative(numToInt(Math.floor(floatQuotient(left.getNumber(), right.getNumber()))));

const appending: Rule<Str> = (left, right, result) =>
  result.setStringNative(concatenate(left.getString(), right));

const repeating: Rule<Int> = (left, count, result) =>
  result.setStringNative(repeatString(left.getString(), count));

export const scalarType = definePmc(ScalarPmc, {
  name: 'scalar',
  directUse: 'read',
  provides: ['scalar'],
  operators: {
    ...operator('add', { ...onFloats((a, b) => a + b), Complex: withComplex(1) }),
    ...operator('subtract', { ...onFloats((a, b) => a - b), Complex: withComplex(-1) }),
    ...operator(
      'multiply',
      { ...multiplying, Complex: refuseComplex('mul') },
      { ...multiplying, Complex: refuseComplex('i_mul') },
    ),
    ...operator('divide', onFloats(floatQuotient)),
    ...operator('floorDivide', { ...floorDividing, PMC: floorToInteger }, floorDividing),
    ...operator(
      'modulus',
      onFloats((a, b) => moduloNum(a, nonZero(b, 'float modulus by zero'))),
    ),
    ...operator('concatenate', {
      STRING: appending,
      PMC: (left, right, result) => appending(left, right.getString(), result),
    }),
    ...operator('repeat', {
      INTVAL: repeating,
      PMC: (left, right, result) => repeating(left, right.getInteger(), result),
    }),
    // The order is reversed in Parrot too. Of the core types, only Boolean inherits it.
    cmpNum: { PMC: (left, right: Pmc) => compareNumbers(right.getNumber(), left.getNumber()) },
    cmpString: { PMC: (left, right: Pmc) => compareStrings(left.getString(), right.getString()) },
    isEqualNum: { PMC: (left, right: Pmc) => left.getNumber() === right.getNumber() },
    isEqualString: { PMC: (left, right: Pmc) => stringsEqual(left.getString(), right.getString()) },
  },
});
