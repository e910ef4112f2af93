// A sub as bytecode describes it: where its code lies, and not the code itself.
import type { RegisterType } from '../../../unit/operand';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { fromText, type Str } from '../../values/string';
import { PMCNULL } from '../null';
import { optionIn } from '../objects/containers';
import type { Pmc } from '../pmc';

export const PACKFILE_FLAGS = {
  anon: 0x08,
  main: 0x10,
  load: 0x20,
  immediate: 0x40,
  postcomp: 0x80,
} as const;

/** A file names its main sub in the code segment, and not by a flag. */
export const STORED_FLAGS =
  PACKFILE_FLAGS.anon | PACKFILE_FLAGS.load | PACKFILE_FLAGS.immediate | PACKFILE_FLAGS.postcomp;

export const NOT_A_VTABLE_ENTRY = -1;

export interface SubFields {
  /** In words, from the start of the code segment. */
  readonly start: Int;
  readonly end: Int;
  readonly packfileFlags: number;
  readonly compilerFlags: number;
  readonly vtableIndex: Int;
  readonly registerCounts: Readonly<Record<RegisterType, Int>>;
  readonly methodName: Str;
  readonly namespaceEntry: Str;
  readonly hll: Str;
  readonly id: Str;
  readonly namespace: Pmc;
  readonly multiSignature: Pmc;
  readonly outer: Pmc;
  readonly lexInfo: Pmc;
  /** What `inspect` answers, if the program said. Bytecode does not store it. */
  readonly parameterCounts?: Pmc;
}

function hllNameFor(id: Int): Str {
  const hll = vm.hlls.withId(Number(id));
  if (hll === undefined) throw invalidOperation(`There is no HLL with the number ${id}`);
  return fromText(hll.name);
}

/** For `new 'Sub', hash`. */
export function subFieldsIn(hash: Pmc, name: Str): SubFields {
  const integer = (key: string, absent = 0): Int => optionIn(hash, key)?.getInteger() ?? absent;
  const string = (key: string, absent: Str): Str => optionIn(hash, key)?.getString() ?? absent;
  const pmc = (key: string): Pmc => optionIn(hash, key) ?? PMCNULL;
  const registers = (index: number): Int => optionIn(hash, 'n_regs_used')?.getIntegerKeyedInt(index) ?? 0;
  return {
    start: integer('start_offs'),
    end: integer('end_offs'),
    packfileFlags: Number(integer('pf_flags')) & STORED_FLAGS,
    compilerFlags: Number(integer('comp_flags')),
    vtableIndex: integer('vtable_index', NOT_A_VTABLE_ENTRY),
    registerCounts: { I: registers(0), N: registers(1), S: registers(2), P: registers(3) },
    methodName: string('method_name', ''),
    namespaceEntry: string('ns_entry_name', name),
    hll: hllNameFor(integer('HLL_id')),
    id: string('subid', name),
    namespace: pmc('namespace_name'),
    multiSignature: pmc('multi_signature'),
    outer: pmc('outer_sub'),
    lexInfo: pmc('lex_info'),
    parameterCounts: optionIn(hash, 'arg_info'),
  };
}
