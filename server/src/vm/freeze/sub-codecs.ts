// An image holds a sub's address and not its code, so a thawed sub runs only where it was frozen.
import { vm } from '../current';
import { invalidOperation, notSupported } from '../errors';
import { DATA_TYPES } from '../pmc/collections/hash';
import { KeyType } from '../pmc/collections/hash-table';
import { Sub } from '../pmc/control/sub';
import { NOT_A_VTABLE_ENTRY } from '../pmc/control/sub-fields';
import { type LexInfo, REGISTER_TYPES } from '../pmc/introspection/lex-info';
import { PMCNULL } from '../pmc/null';
import { fromText, textOf } from '../values/string';
import type { Codec, Codecs } from './codec';

const sub: Codec<Sub> = {
  freeze(pmc, sink) {
    const { compiled, baseAddress, hll } = pmc.routine;
    for (const word of [baseAddress, baseAddress + compiled.instructionCount, 0]) sink.pushInteger(word);
    sink.pushString(pmc.name);
    for (const text of [compiled.methodName, compiled.namespaceEntry, hll.name]) {
      sink.pushString(fromText(text ?? ''));
    }
    sink.pushInteger(0);
    sink.pushInteger(NOT_A_VTABLE_ENTRY);
    for (const type of REGISTER_TYPES) sink.pushInteger(compiled.registerCounts[type]);
    sink.pushString(fromText(compiled.id));
    // The namespace, the multi signature and the lexicals come back with the routine.
    for (const field of [PMCNULL, PMCNULL, pmc.outerSub ?? PMCNULL, PMCNULL]) sink.pushPmc(field);
  },
  thaw(pmc, { integers: [start, end], strings: [name, , , , id], pmcs: [, , outer] }) {
    const routine = vm.addresses.locate(Number(start))?.routine;
    const isSameCode =
      routine?.baseAddress === start &&
      routine.baseAddress + routine.compiled.instructionCount === end &&
      routine.compiled.id === textOf(id);
    pmc.name = name;
    if (!isSameCode) {
      pmc.invoke = () => {
        throw notSupported(`Calling '${textOf(name)}', a sub that another program froze,`);
      };
      return;
    }
    pmc.routine = routine;
    const original = routine.unit.subs.find((each) => each.routine === routine);
    const outerSub = original?.outerSub ?? outer;
    if (outerSub instanceof Sub) pmc.setOuterSub(outerSub);
    pmc.isOuter ||= original?.isOuter === true;
  },
};

/** A lexical's value is the number of its register times four, plus the number of the register's type. */
const lexInfo: Codec<LexInfo> = {
  freeze({ registers }, sink) {
    for (const word of [registers.size, KeyType.String, DATA_TYPES.I]) sink.pushInteger(word);
    for (const [name, { type, index }] of registers) {
      sink.pushString(fromText(name));
      sink.pushInteger(index * 4 + REGISTER_TYPES.indexOf(type));
    }
  },
  thaw({ registers }, { integers, strings }) {
    strings.forEach((name, position) => {
      const word = Number(integers[3 + position]);
      registers.set(textOf(name), { kind: 'register', type: REGISTER_TYPES[word & 3], index: word >> 2 });
    });
  },
};

export const subCodecs: Codecs = {
  Sub: sub,
  Coroutine: sub,
  LexInfo: lexInfo,
  ParrotInterpreter: {
    freeze() {
      throw invalidOperation('Attempt to freeze interpreter');
    },
  },
};
