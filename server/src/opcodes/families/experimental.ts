import type { OpFamily } from '../op';

export const experimentalOps: OpFamily = {
  library: 'core',
  ops: {
    disable_preemption: [''],
    enable_preemption: [''],
    fetch: [
      'out PMC, in PMC, in PMC, in PMC',
      'out PMC, in PMC, in INT, in PMC',
      'out PMC, in PMC, in STR, in PMC',
    ],
    flatten_array_into: ['invar PMC, invar PMC, in INT'],
    flatten_hash_into: ['invar PMC, invar PMC, in INT'],
    get_context: ['out PMC'],
    get_id: ['out INT, in PMC'],
    get_label: ['out INT, invar PMC'],
    invokecc: ['invar PMC, invar PMC'],
    new: ['out PMC, in STR, in INT', 'out PMC, in PMC, in INT'],
    new_call_context: ['out PMC'],
    pass: [''],
    receive: ['out PMC'],
    root_new: ['out PMC, in PMC, in INT'],
    set_label: ['invar PMC, inconst LABEL'],
    slurp_array_from: ['out PMC, invar PMC, in INT'],
    terminate: [''],
    trap: [''],
    vivify: [
      'out PMC, in PMC, in PMC, in PMC',
      'out PMC, in PMC, in INT, in PMC',
      'out PMC, in PMC, in STR, in PMC',
    ],
    wait: ['in PMC'],
  },
};
