// Arithmetic and bitwise ops on integer and float registers.
import {
  infallible,
  inline,
  type OpDefinition,
  type OpImplementation,
  type OpTable,
  pure,
  type Template,
  type Use,
} from '../codegen/op-implementation';
import { divisionByZero, ExceptionType, ParrotError } from '../errors';
import { moduloNum } from '../values/float';
import * as int from '../values/int';
import { lowWord, WORD, WORD_BITS } from '../values/int-words';

type IntOperation = (a: int.Int, b: int.Int) => int.Int;

const LITERAL = /^\(?-?\d+\)?$/;

/** Guards that each input is a `number` that satisfies `condition`. Literals are checked at compile time. */
function guards(inputs: string[], condition?: (input: string) => string): string[] {
  return inputs
    .filter((input) => condition !== undefined || !LITERAL.test(input))
    .map((input) => `typeof ${input} === 'number'${condition ? ` && ${condition(input)}` : ''}`);
}

/** Computes with doubles, and falls back to `exact` if an input or the result is not a safe integer. */
function wrapping(expression: (a: string, b: string) => string, exact: IntOperation): OpDefinition {
  return pure(([a, b = '1'], use) => {
    const limit = Number.MAX_SAFE_INTEGER;
    // Where V8 has seen only small integers, it drops the first test and never compiles the second.
    const isSafe = `((t = ${expression(a, b)}) === (t | 0) || (t <= ${limit} && t >= -${limit}))`;
    const fits = [...guards([a, b]), isSafe];
    return `${fits.join(' && ')} ? t : ${use(exact)}(${a}, ${b})`;
  });
}

function isSigned(input: string): string {
  return `(${input} | 0) === ${input}`;
}

function isUnsigned(input: string): string {
  return `${input} >>> 0 === ${input}`;
}

/** Whether an input is a literal from 0 up to `limit`. */
function isLiteralBelow(input: string, limit: number): boolean {
  return /^\d+$/.test(input) && Number(input) < limit;
}

function lowWordOf(input: string, use: Use): string {
  return LITERAL.test(input)
    ? `(${input} | 0)`
    : `(typeof ${input} === 'number' ? ${input} | 0 : ${use(lowWord)}(${input}))`;
}

function onLowWords(expression: (a: string, b: string) => string): Template {
  return ([a, b = '1'], use) => expression(lowWordOf(a, use), lowWordOf(b, use));
}

function bitwise(operator: '&' | '|' | '^', exact: IntOperation): OpDefinition {
  const narrow = onLowWords((a, b) => `${a} ${operator} ${b}`);
  const general = pure(([a, b], use) => {
    if (operator === '&' && (isLiteralBelow(a, WORD) || isLiteralBelow(b, WORD)))
      return `(${narrow([a, b], use)}) >>> 0`;
    const result = `${a} ${operator} ${b}`;
    const signed = `${guards([a, b], isSigned).join(' && ')} ? ${result}`;
    const unsigned = `${guards([a, b], isUnsigned).join(' && ')} ? (${result}) >>> 0`;
    return `${signed} : ${unsigned} : ${use(exact)}(${a}, ${b})`;
  });
  return { ...general, narrow };
}

const addInt = {
  ...wrapping((a, b) => `${a} + ${b}`, int.addInt),
  narrow: onLowWords((a, b) => `(${a} + ${b}) | 0`),
};
const subtractInt = {
  ...wrapping((a, b) => `${a} - ${b}`, int.subtractInt),
  narrow: onLowWords((a, b) => `(${a} - ${b}) | 0`),
};
const multiplyInt = {
  ...wrapping((a, b) => `${a} * ${b} + 0`, int.multiplyInt),
  narrow: onLowWords((a, b) => `Math.imul(${a}, ${b})`),
};

const moduloInt = pure(([a, b], use) => {
  const fits = [...guards([a, b], isSigned), `${a} >= 0`, `${b} > 0`];
  return `${fits.join(' && ')} ? ${a} % ${b} : ${use(int.moduloInt)}(${a}, ${b})`;
});

const divideInt = inline(([a, b], use) => {
  const fits = guards([a, b], isSigned);
  return `${fits.join(' && ')} && ${b} > 0 ? (${a} / ${b}) | 0 : ${use(int.divideInt)}(${a}, ${b})`;
});

/** A shift that runs inline if the count is 0 to 31 and the value satisfies `fits`, and otherwise calls `exact`. */
function shift(
  operator: '<<' | '>>' | '>>>',
  fits: (a: string, count: string) => string,
  exact: IntOperation,
): OpDefinition {
  return pure(([a, count], use) => {
    const isShort = isLiteralBelow(count, WORD_BITS)
      ? []
      : guards([count], () => `(${count} & 31) === ${count}`);
    const tests = [...isShort, ...guards([a], () => fits(a, count))];
    return `${tests.join(' && ')} ? ${a} ${operator} ${count} : ${use(exact)}(${a}, ${count})`;
  });
}

const shiftLeft = {
  ...shift('<<', (a, count) => `(${a} << ${count}) >> ${count} === ${a}`, int.shiftLeftInt),
  narrow: onLowWords((a, count) => `${a} << ${count}`),
};

function onFloats(operator: '+' | '-' | '*'): OpDefinition {
  return pure(([a, b]) => `${a} ${operator} ${b}`);
}

const negateNum = pure(([a]) => `-${a}`);

function throwDivisionByZero(): never {
  throw divisionByZero();
}

const divideNum: OpDefinition = {
  kind: 'statement',
  isUniform: true,
  locatesItself: true,
  emit: ({ inputs: [a, b], outputs: [quotient], locate, use }) =>
    `if (${b} === 0) { ${locate}${use(throwDivisionByZero)}(); } ${quotient} = ${a} / ${b};`,
};

function floorDivideNum(a: number, b: number): number {
  return b === 0 ? throwDivisionByZero() : Math.floor(a / b);
}

function wholeToInt(whole: number): int.Int {
  if (!Number.isFinite(whole)) throw new ParrotError(ExceptionType.LossyConversion, 'Invalid number');
  return int.numToInt(whole);
}

/** The in-place form and the three-operand form of an op, which read the same two inputs. */
function binary(name: string, type: 'i' | 'n', implementation: OpImplementation): OpTable {
  return {
    [`${name}_${type}_${type}`]: implementation,
    [`${name}_${type}_${type}_${type}`]: implementation,
  };
}

function unary(name: string, type: 'i' | 'n', implementation: OpImplementation): OpTable {
  return { [`${name}_${type}`]: implementation, [`${name}_${type}_${type}`]: implementation };
}

export const nativeArithmeticOps: OpTable = {
  ...binary('add', 'i', addInt),
  ...binary('sub', 'i', subtractInt),
  ...binary('mul', 'i', multiplyInt),
  ...binary('div', 'i', divideInt),
  ...binary('fdiv', 'i', (a: int.Int, b: int.Int) => int.numToInt(floorDivideNum(Number(a), Number(b)))),
  ...binary('mod', 'i', moduloInt),
  ...unary('neg', 'i', int.negateInt),
  ...unary('abs', 'i', int.absoluteInt),
  inc_i: addInt,
  dec_i: subtractInt,

  ...binary('band', 'i', bitwise('&', int.andInt)),
  ...binary('bor', 'i', bitwise('|', int.orInt)),
  ...binary('bxor', 'i', bitwise('^', int.xorInt)),
  ...binary('shl', 'i', shiftLeft),
  ...binary('shr', 'i', shift('>>', isSigned, int.shiftRightInt)),
  ...binary('lsr', 'i', shift('>>>', isUnsigned, int.logicalShiftRightInt)),

  ...binary('add', 'n', onFloats('+')),
  ...binary('sub', 'n', onFloats('-')),
  ...binary('mul', 'n', onFloats('*')),
  ...binary('div', 'n', divideNum),
  ...binary('fdiv', 'n', floorDivideNum),
  ...binary('mod', 'n', moduloNum),
  ...unary('neg', 'n', negateNum),
  ...unary('abs', 'n', infallible(Math.abs)),
  ...unary('ceil', 'n', infallible(Math.ceil)),
  ...unary('floor', 'n', infallible(Math.floor)),
  inc_n: pure(([a]) => `${a} + 1`),
  dec_n: pure(([a]) => `${a} - 1`),
  ceil_i_n: (a: number) => wholeToInt(Math.ceil(a)),
  floor_i_n: (a: number) => wholeToInt(Math.floor(a)),
  sqrt_n_n: infallible(Math.sqrt),
  is_inf_or_nan_i_n: (a: number) => (Number.isFinite(a) ? 0 : 1),
};
