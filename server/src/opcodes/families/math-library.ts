import type { OpFamily } from '../op';

export const mathLibrary: OpFamily = {
  library: 'math_ops',
  ops: {
    cmod: [
      'out INT, in INT, in INT',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, invar PMC',
      'out NUM, in NUM, in NUM',
      'invar PMC, invar PMC, in NUM',
    ],
    rand: [
      'out NUM',
      'out INT',
      'out NUM, in NUM',
      'out INT, in INT',
      'out NUM, in NUM, in NUM',
      'out INT, in INT, in INT',
    ],
    srand: ['in NUM', 'in INT'],
  },
};
