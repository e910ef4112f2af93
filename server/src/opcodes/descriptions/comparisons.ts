import type { OpDescription, OpDescriptions } from './description';

const AS_NUMBERS = ', with both taken as numbers';
const AS_STRINGS = ', with both taken as strings';

function jumpIf(relation: string, manner = ''): OpDescription {
  return ['a, b, target', `Jumps to \`target\` if \`a\` ${relation} \`b\`${manner}.`];
}

function oneIf(relation: string): OpDescription {
  return ['result, a, b', `Gives 1 if \`a\` ${relation} \`b\`, and otherwise 0.`];
}

function order(manner = ''): OpDescription {
  return ['result, a, b', `Gives -1, 0 or 1 as \`a\` is less than, equal to or greater than \`b\`${manner}.`];
}

export const comparisons: OpDescriptions = {
  eq: jumpIf('equals'),
  eq_addr: jumpIf('is the very same object as'),
  eq_num: jumpIf('equals', AS_NUMBERS),
  eq_str: jumpIf('equals', AS_STRINGS),
  ne: jumpIf('differs from'),
  ne_addr: jumpIf('is not the very same object as'),
  ne_num: jumpIf('differs from', AS_NUMBERS),
  ne_str: jumpIf('differs from', AS_STRINGS),
  lt: jumpIf('is less than'),
  lt_num: jumpIf('is less than', AS_NUMBERS),
  lt_str: jumpIf('is less than', AS_STRINGS),
  le: jumpIf('is at most'),
  le_num: jumpIf('is at most', AS_NUMBERS),
  le_str: jumpIf('is at most', AS_STRINGS),
  gt: jumpIf('is greater than'),
  gt_num: jumpIf('is greater than', AS_NUMBERS),
  gt_str: jumpIf('is greater than', AS_STRINGS),
  ge: jumpIf('is at least'),
  ge_num: jumpIf('is at least', AS_NUMBERS),
  ge_str: jumpIf('is at least', AS_STRINGS),

  iseq: oneIf('equals'),
  isne: oneIf('differs from'),
  islt: oneIf('is less than'),
  isle: oneIf('is at most'),
  isgt: oneIf('is greater than'),
  isge: oneIf('is at least'),
  issame: oneIf('is the very same object as'),
  isntsame: oneIf('is not the very same object as'),
  istrue: ['result, value', 'Gives 1 if the PMC counts as true, and otherwise 0.'],
  isfalse: ['result, value', 'Gives 1 if the PMC counts as false, and otherwise 0.'],
  isnull: ['result, value', 'Gives 1 for the null PMC or the null string, and otherwise 0.'],

  cmp: order(),
  cmp_num: order(AS_NUMBERS),
  cmp_str: order(AS_STRINGS),
  cmp_pmc: ['result, a, b', 'Compares through the `cmp_pmc` vtable entry of `a`, whose answer is a PMC.'],

  and: ['result, a, b', 'Gives `a` if it is false, and otherwise `b`.'],
  or: ['result, a, b', 'Gives `a` if it is true, and otherwise `b`.'],
  xor: ['result, a, b', 'Gives the operand that is true if just one is, and otherwise a false value.'],
  not: [
    'value | result, value',
    'Gives 1 for a false value and 0 for a true one. With one operand, changes it in place.',
  ],
};
