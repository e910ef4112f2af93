import type { OpFamily } from '../op';

export const bitwiseOps: OpFamily = {
  library: 'core',
  ops: {
    band: ['inout INT, in INT', 'out INT, in INT, in INT'],
    bor: ['inout INT, in INT', 'out INT, in INT, in INT'],
    bxor: ['inout INT, in INT', 'out INT, in INT, in INT'],
    lsr: ['out INT, in INT', 'out INT, in INT, in INT'],
    shl: ['inout INT, in INT', 'out INT, in INT, in INT'],
    shr: ['inout INT, in INT', 'out INT, in INT, in INT'],
  },
};
