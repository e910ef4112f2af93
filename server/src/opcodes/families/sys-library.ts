import type { OpFamily } from '../op';

export const sysLibrary: OpFamily = {
  library: 'sys_ops',
  ops: {
    decodelocaltime: ['out PMC, in INT'],
    decodetime: ['out PMC, in INT'],
    gmtime: ['out STR, in INT'],
    localtime: ['out STR, in INT'],
    sysinfo: ['out STR, in INT', 'out INT, in INT'],
  },
};
