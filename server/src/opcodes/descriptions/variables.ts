import type { OpDescription, OpDescriptions } from './description';

const CURRENT = "this sub's namespace";
const LANGUAGE = 'the top namespace of this language';
const ROOT = 'the root namespace';

function getGlobal(base: string): OpDescription {
  return [
    'result, name | result, namespace, name',
    `Gives a global of ${base}, or of the one that a key names below it. A missing one gives null.`,
  ];
}

function setGlobal(base: string): OpDescription {
  return [
    'name, value | namespace, name, value',
    `Sets a global of ${base}, or of the one that a key names below it, which is made if need be.`,
  ];
}

function getNamespace(base: string): OpDescription {
  return [
    'result | result, namespace',
    `Gives ${base}, or the one that a key names below it. A missing one gives null.`,
  ];
}

export const variables: OpDescriptions = {
  get_global: getGlobal(CURRENT),
  get_hll_global: getGlobal(LANGUAGE),
  get_root_global: getGlobal(ROOT),
  set_global: setGlobal(CURRENT),
  set_hll_global: setGlobal(LANGUAGE),
  set_root_global: setGlobal(ROOT),
  get_namespace: getNamespace(CURRENT),
  get_hll_namespace: getNamespace(LANGUAGE),
  get_root_namespace: getNamespace(ROOT),
  find_name: [
    'result, name',
    `Gives the lexical of that name, or else the global of ${CURRENT} or of ${LANGUAGE}, or else null.`,
  ],
  find_sub_not_null: ['result, name', 'Looks a name up as `find_name` does, and throws if there is nothing.'],

  find_lex: [
    'result, name',
    'Gives a lexical of this sub or of its `:outer` subs. A missing one gives null or 0.',
  ],
  store_lex: [
    'name, value',
    'Sets a lexical of this sub or of its `:outer` subs. Throws if none is declared.',
  ],
  find_dynamic_lex: ['result, name', 'Gives a lexical of the nearest caller that declares it, or null.'],
  store_dynamic_lex: [
    'name, value',
    'Sets a lexical of the nearest caller that declares it. Throws if none does.',
  ],
  find_caller_lex: [
    'result, name',
    'Gives a lexical of the nearest caller that can see it, its `:outer` subs included, or null.',
  ],
  capture_lex: ['sub', 'Makes an inner sub see the lexicals of this call of its `:outer` sub.'],
  newclosure: ['result, sub', 'Gives a copy of an inner sub that keeps the lexicals of this call.'],
};
