import type { OpFamily } from '../op';

export const systemOps: OpFamily = {
  library: 'core',
  ops: {
    err: ['out INT', 'out STR', 'out STR, in INT'],
    sleep: ['in INT', 'in NUM'],
    spawnw: ['out INT, in STR', 'out INT, invar PMC'],
    time: ['out INT', 'out NUM'],
  },
};
