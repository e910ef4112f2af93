import type { OpFamily } from '../op';

export const variableOps: OpFamily = {
  library: 'core',
  ops: {
    find_caller_lex: ['out PMC, in STR'],
    find_dynamic_lex: ['out PMC, in STR'],
    find_lex: ['out PMC, in STR', 'out STR, in STR', 'out INT, in STR', 'out NUM, in STR'],
    find_name: ['out PMC, in STR'],
    find_sub_not_null: ['out PMC, in STR'],
    get_global: ['out PMC, in STR', 'out PMC, in PMC, in STR'],
    get_hll_global: ['out PMC, in STR', 'out PMC, in PMC, in STR'],
    get_hll_namespace: ['out PMC', 'out PMC, in PMC'],
    get_namespace: ['out PMC', 'out PMC, in PMC'],
    get_root_global: ['out PMC, in STR', 'out PMC, in PMC, in STR'],
    get_root_namespace: ['out PMC', 'out PMC, in PMC'],
    set_global: ['in STR, invar PMC', 'in PMC, in STR, invar PMC'],
    set_hll_global: ['in STR, invar PMC', 'in PMC, in STR, invar PMC'],
    set_root_global: ['in STR, invar PMC', 'in PMC, in STR, invar PMC'],
    store_dynamic_lex: ['in STR, invar PMC'],
    store_lex: ['in STR, invar PMC', 'in STR, in STR', 'in STR, in INT', 'in STR, in NUM'],
  },
};
