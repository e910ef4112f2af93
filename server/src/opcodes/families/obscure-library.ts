import type { OpFamily } from '../op';

export const obscureLibrary: OpFamily = {
  library: 'obscure_ops',
  ops: {
    covers: ['out NUM, in NUM'],
    exsec: ['out NUM, in NUM'],
    fact: ['out INT, in INT', 'out NUM, in INT'],
    gcd: ['out INT, in INT, in INT'],
    hav: ['out NUM, in NUM'],
    lcm: ['out INT, in INT, in INT'],
    vers: ['out NUM, in NUM'],
  },
};
