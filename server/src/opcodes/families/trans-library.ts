import type { OpFamily } from '../op';

export const transLibrary: OpFamily = {
  library: 'trans_ops',
  ops: {
    acos: ['out NUM, in NUM'],
    acot: ['out NUM, in NUM'],
    asec: ['out NUM, in NUM'],
    asin: ['out NUM, in NUM'],
    atan: ['out NUM, in NUM', 'out NUM, in NUM, in NUM'],
    cos: ['out NUM, in NUM'],
    cosh: ['out NUM, in NUM'],
    cot: ['out NUM, in NUM'],
    coth: ['out NUM, in NUM'],
    csc: ['out NUM, in NUM'],
    exp: ['out NUM, in NUM'],
    ln: ['out NUM, in NUM'],
    log10: ['out NUM, in NUM'],
    log2: ['out NUM, in NUM'],
    pow: [
      'out NUM, in NUM, in NUM',
      'invar PMC, invar PMC, invar PMC',
      'invar PMC, invar PMC, in INT',
      'invar PMC, invar PMC, in NUM',
      'out NUM, in NUM, in INT',
    ],
    sec: ['out NUM, in NUM'],
    sech: ['out NUM, in NUM'],
    sin: ['out NUM, in NUM'],
    sinh: ['out NUM, in NUM'],
    tan: ['out NUM, in NUM'],
    tanh: ['out NUM, in NUM'],
  },
};
