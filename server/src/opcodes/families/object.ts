import type { OpFamily } from '../op';

export const objectOps: OpFamily = {
  library: 'core',
  ops: {
    addattribute: ['invar PMC, in STR'],
    addmethod: ['invar PMC, in STR, invar PMC'],
    addparent: ['invar PMC, invar PMC'],
    addrole: ['invar PMC, invar PMC'],
    callmethod: ['invar PMC, in STR, invar PMC', 'invar PMC, invar PMC, invar PMC'],
    callmethodcc: ['invar PMC, in STR', 'invar PMC, invar PMC'],
    can: ['out INT, invar PMC, in STR'],
    class: ['out PMC, invar PMC'],
    does: ['out INT, invar PMC, in STR', 'out INT, invar PMC, in PMC'],
    get_class: ['out PMC, in STR', 'out PMC, in PMC'],
    getattribute: ['out PMC, invar PMC, in STR', 'out PMC, invar PMC, in PMC, in STR'],
    inspect: ['out PMC, in PMC', 'out PMC, in PMC, in STR'],
    isa: ['out INT, invar PMC, in STR', 'out INT, invar PMC, in PMC'],
    newclass: ['out PMC, in STR', 'out PMC, in PMC'],
    removeattribute: ['invar PMC, in STR'],
    removeparent: ['invar PMC, invar PMC'],
    setattribute: ['invar PMC, in STR, invar PMC', 'invar PMC, in PMC, in STR, invar PMC'],
    subclass: [
      'out PMC, in PMC',
      'out PMC, in PMC, in STR',
      'out PMC, in PMC, in PMC',
      'out PMC, in STR',
      'out PMC, in STR, in STR',
      'out PMC, in STR, in PMC',
    ],
    tailcallmethod: ['invar PMC, in STR', 'invar PMC, invar PMC'],
  },
};
