import type { OpFamily } from '../op';

const INTEGER_FORMS = [
  'invar PMC, in INT',
  'invar PMC, invar PMC',
  'invar PMC, invar PMC, in INT',
  'invar PMC, invar PMC, invar PMC',
];

const STRING_FORMS = [
  'invar PMC, in STR',
  'invar PMC, invar PMC',
  'out STR, in STR, in STR',
  'invar PMC, invar PMC, in STR',
  'invar PMC, invar PMC, invar PMC',
];

export const bitLibrary: OpFamily = {
  library: 'bit_ops',
  ops: {
    band: INTEGER_FORMS,
    bands: STRING_FORMS,
    bnot: ['inout INT', 'out INT, in INT', 'invar PMC', 'out PMC, invar PMC'],
    bnots: ['out STR, in STR', 'invar PMC', 'out PMC, invar PMC'],
    bor: INTEGER_FORMS,
    bors: STRING_FORMS,
    bxor: INTEGER_FORMS,
    bxors: STRING_FORMS,
    lsr: INTEGER_FORMS,
    rot: ['out INT, in INT, in INT, inconst INT'],
    shl: INTEGER_FORMS,
    shr: INTEGER_FORMS,
  },
};
