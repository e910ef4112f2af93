import type { OpFamily } from '../op';

export const bitLibrary: OpFamily = {
  library: 'bit_ops',
  ops: {
    band: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
    bands: [
      'invar PMC, in STR',
      'invar PMC, invar PMC',
      'out STR, in STR, in STR',
      'invar PMC, invar PMC, in STR',
      'invar PMC, invar PMC, invar PMC',
    ],
    bnot: ['inout INT', 'out INT, in INT', 'invar PMC', 'out PMC, invar PMC'],
    bnots: ['out STR, in STR', 'invar PMC', 'out PMC, invar PMC'],
    bor: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
    bors: [
      'invar PMC, in STR',
      'invar PMC, invar PMC',
      'out STR, in STR, in STR',
      'invar PMC, invar PMC, in STR',
      'invar PMC, invar PMC, invar PMC',
    ],
    bxor: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
    bxors: [
      'invar PMC, in STR',
      'invar PMC, invar PMC',
      'out STR, in STR, in STR',
      'invar PMC, invar PMC, in STR',
      'invar PMC, invar PMC, invar PMC',
    ],
    lsr: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
    rot: ['out INT, in INT, in INT, inconst INT'],
    shl: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
    shr: [
      'invar PMC, in INT',
      'invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
    ],
  },
};
