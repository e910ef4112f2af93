import type { OpFamily } from '../op';

export const ioLibrary: OpFamily = {
  library: 'io_ops',
  ops: {
    close: ['invar PMC'],
    fdopen: ['out PMC, in INT, in STR'],
    lstat: ['out INT, in STR, in INT'],
    open: ['out PMC, in STR, in STR', 'out PMC, in STR'],
    peek: ['out STR', 'out STR, invar PMC'],
    printerr: ['in INT', 'in NUM', 'in STR', 'invar PMC'],
    read: ['out STR, in INT', 'out STR, invar PMC, in INT'],
    readline: ['out STR, invar PMC'],
    seek: ['invar PMC, in INT, in INT', 'invar PMC, in INT, in INT, in INT'],
    setstderr: ['invar PMC'],
    setstdin: ['invar PMC'],
    setstdout: ['invar PMC'],
    stat: ['out INT, in STR, in INT'],
    tell: ['out INT, invar PMC', 'out INT, out INT, invar PMC'],
  },
};
