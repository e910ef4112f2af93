import type { OpFamily } from '../op';

const BINARY_FORMS = [
  'inout INT, in INT',
  'inout NUM, in NUM',
  'invar PMC, invar PMC',
  'invar PMC, in INT',
  'invar PMC, in NUM',
  'out INT, in INT, in INT',
  'out NUM, in NUM, in NUM',
  'invar PMC, invar PMC, invar PMC',
  'invar PMC, invar PMC, in INT',
  'invar PMC, invar PMC, in NUM',
];

export const arithmeticOps: OpFamily = {
  library: 'core',
  ops: {
    abs: ['inout INT', 'inout NUM', 'out INT, in INT', 'out NUM, in NUM', 'invar PMC', 'out PMC, invar PMC'],
    add: BINARY_FORMS,
    ceil: ['inout NUM', 'out INT, in NUM', 'out NUM, in NUM'],
    dec: ['inout INT', 'inout NUM', 'invar PMC'],
    div: BINARY_FORMS,
    fdiv: BINARY_FORMS,
    floor: ['inout NUM', 'out INT, in NUM', 'out NUM, in NUM'],
    inc: ['inout INT', 'inout NUM', 'invar PMC'],
    is_inf_or_nan: ['out INT, in NUM'],
    mod: BINARY_FORMS,
    mul: BINARY_FORMS,
    neg: ['inout INT', 'inout NUM', 'invar PMC', 'out INT, in INT', 'out NUM, in NUM', 'out PMC, invar PMC'],
    sqrt: ['out NUM, in NUM'],
    sub: BINARY_FORMS,
  },
};
