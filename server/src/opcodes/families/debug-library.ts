import type { OpFamily } from '../op';

export const debugLibrary: OpFamily = {
  library: 'debug_ops',
  ops: {
    backtrace: [''],
    debug_break: [''],
    debug_init: [''],
    debug_load: ['inconst STR'],
    debug_print: [''],
    getfile: ['out STR'],
    getline: ['out INT'],
  },
};
