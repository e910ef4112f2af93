import type { OpDescription, OpDescriptions } from './description';

const UNARY = 'value | result, value';

/** An op that either changes its first operand or gives a new result. */
function binary(text: string): OpDescription {
  return ['a, b | result, a, b', `${text} With two operands, the result goes to \`a\`.`];
}

function functionOf(text: string): OpDescription {
  return ['result, x', text];
}

export const numbers: OpDescriptions = {
  abs: [UNARY, 'Gives the absolute value. With one operand, changes it in place.'],
  add: binary('Adds `b` to `a`. Native integers wrap at 64 bits.'),
  ceil: [UNARY, 'Rounds up to a whole number. With one operand, changes it in place.'],
  dec: ['value', 'Subtracts 1, in place.'],
  div: binary('Divides `a` by `b`. Native integers round toward zero, and a zero divisor throws.'),
  fdiv: binary('Divides `a` by `b` and rounds down. A zero divisor throws.'),
  floor: [UNARY, 'Rounds down to a whole number. With one operand, changes it in place.'],
  inc: ['value', 'Adds 1, in place.'],
  is_inf_or_nan: ['result, value', 'Gives 1 for an infinity or NaN, and 0 for a finite number.'],
  mod: binary('Gives `a` modulo `b`, with the sign of `b`. `cmod` keeps the sign of `a`.'),
  mul: binary('Multiplies `a` by `b`. Native integers wrap at 64 bits.'),
  neg: [UNARY, 'Changes the sign. With one operand, does so in place.'],
  sqrt: functionOf('Gives the square root, or NaN for a negative number.'),
  sub: binary('Subtracts `b` from `a`. Native integers wrap at 64 bits.'),

  band: binary('Gives the bits that are set in both `a` and `b`.'),
  bor: binary('Gives the bits that are set in `a` or `b`.'),
  bxor: binary('Gives the bits that are set in just one of `a` and `b`.'),
  bnot: [UNARY, 'Inverts every bit of an integer. With one operand, does so in place.'],
  bands: binary('Combines two strings byte by byte with AND. The result is as long as the shorter.'),
  bors: binary('Combines two strings byte by byte with OR. The result is as long as the longer.'),
  bxors: binary('Combines two strings byte by byte with XOR. The result is as long as the longer.'),
  bnots: [UNARY, 'Inverts every byte of a string. With one operand, does so in place.'],
  lsr: binary('Shifts `a` right by `b` bits, filling with zeros.'),
  shl: binary('Shifts `a` left by `b` bits.'),
  shr: binary('Shifts `a` right by `b` bits, keeping its sign.'),
  rot: [
    'result, value, count, width',
    'Rotates `value` left by `count` within `width` bits. A negative count rotates right.',
  ],

  cmod: [
    'result, a, b',
    'Gives the remainder of `a` divided by `b`, with the sign of `a`. A zero divisor throws.',
  ],
  rand: [
    'result | result, greatest | result, least, greatest',
    'Gives a pseudo-random number. An `int` may equal either bound; a `num` stays below the upper one, which is 1 when left out.',
  ],
  srand: ['seed', 'Seeds the generator of `rand`, so that its sequence can be repeated.'],

  acos: functionOf('Gives the angle, in radians, whose cosine is `x`.'),
  acot: functionOf('Gives the angle, in radians, whose cotangent is `x`.'),
  asec: functionOf('Gives the angle, in radians, whose secant is `x`.'),
  asin: functionOf('Gives the angle, in radians, whose sine is `x`.'),
  atan: [
    'result, x | result, y, x',
    'Gives the angle, in radians, whose tangent is `x`. With `y` too, gives the angle of that point, from -π to π.',
  ],
  cos: functionOf('Gives the cosine of an angle in radians.'),
  cosh: functionOf('Gives the hyperbolic cosine.'),
  cot: functionOf('Gives the cotangent of an angle in radians: 1 / tan `x`.'),
  coth: functionOf('Gives the hyperbolic cotangent: 1 / tanh `x`.'),
  csc: functionOf('Gives the cosecant of an angle in radians: 1 / sin `x`.'),
  exp: functionOf('Raises e to the power `x`.'),
  ln: functionOf('Gives the natural logarithm.'),
  log10: functionOf('Gives the logarithm to base 10.'),
  log2: functionOf('Gives the logarithm to base 2.'),
  pow: ['result, base, exponent', 'Raises `base` to the power `exponent`, in floating point.'],
  sec: functionOf('Gives the secant of an angle in radians: 1 / cos `x`.'),
  sech: functionOf('Gives the hyperbolic secant: 1 / cosh `x`.'),
  sin: functionOf('Gives the sine of an angle in radians.'),
  sinh: functionOf('Gives the hyperbolic sine.'),
  tan: functionOf('Gives the tangent of an angle in radians.'),
  tanh: functionOf('Gives the hyperbolic tangent.'),

  covers: functionOf('Gives the coversine: 1 - sin `x`.'),
  exsec: functionOf('Gives the exsecant: sec `x` - 1.'),
  hav: functionOf('Gives the haversine: (1 - cos `x`) / 2.'),
  vers: functionOf('Gives the versine: 1 - cos `x`.'),
  fact: functionOf('Gives the factorial. An `int` result wraps at 64 bits.'),
  gcd: ['result, a, b', 'Gives the greatest common divisor, which is never negative.'],
  lcm: ['result, a, b', 'Gives the least common multiple, or 0 if either operand is 0.'],
};
