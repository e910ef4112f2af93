import type { OpFamily } from '../op';

export const outputOps: OpFamily = {
  library: 'core',
  ops: {
    getstderr: ['out PMC'],
    getstdin: ['out PMC'],
    getstdout: ['out PMC'],
    print: [
      'in INT',
      'in NUM',
      'in STR',
      'invar PMC',
      'invar PMC, in INT',
      'invar PMC, in NUM',
      'invar PMC, in STR',
      'invar PMC, invar PMC',
    ],
    say: ['in INT', 'in NUM', 'in STR', 'invar PMC'],
  },
};
