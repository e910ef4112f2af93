// What a sub's first line says, to and from a frozen Sub.
import { VTABLE_NAMES } from '../opcodes/vtable-names';
import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { itemOf } from '../unit/image/words';
import type { RegisterType } from '../unit/operand';
import type { CompiledSub, Lexical, SubFlag } from '../unit/unit';
import { REGISTER_ORDER } from './format';
import { freezeKey, freezeMultiType, frozen, multiTypeOf, pathOf } from './frozen-forms';
import { storeConstant, storedConstant, storedText, storeText } from './strings';

/** Parrot neither writes nor reads `Main`. We do, so that linking can tell a `:main` sub from a mere first one. */
const PmcFlag = { Anon: 0x08, Main: 0x10, Load: 0x20 } as const;
const CompilerFlag = { Vtable: 0x02, Method: 0x04, Init: 0x400, NamespaceEntry: 0x800 } as const;

/** The places of a frozen Sub's references. */
const Field = { Namespace: 0, Multi: 1, Outer: 2, LexInfo: 3 } as const;

const VTABLE_ENTRIES = [...VTABLE_NAMES];
const FIRST_VTABLE_INDEX = 9;
const NO_VTABLE_INDEX = -1;

/** After its size, a LexInfo says that its keys are strings and its values integers. */
const LEX_INFO_TYPES = [2, 1];

const STORED_FLAGS: readonly SubFlag[] = ['anon', 'load', 'init', 'lex', 'main'];

/** Every set of flags, indexed by a bit mask over `STORED_FLAGS`. */
const FLAG_SETS: readonly ReadonlySet<SubFlag>[] = Array.from(
  { length: 2 ** STORED_FLAGS.length },
  (_, bits) => new Set(STORED_FLAGS.filter((_flag, index) => bits & (1 << index))),
);

/** A range of words in the code. */
export interface CodeRange {
  readonly start: number;
  readonly end: number;
}

export type SubHeader = Pick<
  CompiledSub,
  | 'name'
  | 'id'
  | 'hll'
  | 'namespace'
  | 'methodName'
  | 'vtableName'
  | 'namespaceEntry'
  | 'multi'
  | 'flags'
  | 'lexicals'
  | 'isCoroutine'
>;

export function isSub(pmc: FrozenPmc | null): pmc is FrozenPmc {
  return pmc?.typeName === 'Sub' || pmc?.typeName === 'Coroutine';
}

export function rangeOf({ integers }: FrozenPmc): CodeRange {
  return { start: Number(integers[0]), end: Number(integers[1]) };
}

export function outerOf(sub: FrozenPmc): FrozenPmc | null {
  return sub.pmcs[Field.Outer];
}

export function setOuter(sub: FrozenPmc, outer: FrozenPmc): void {
  sub.pmcs[Field.Outer] = outer;
}

export function lexInfoOf(sub: FrozenPmc): FrozenPmc | null {
  return sub.pmcs[Field.LexInfo];
}

export function registerCountsOf({ integers }: FrozenPmc): Record<RegisterType, number> {
  return { I: Number(integers[5]), N: Number(integers[6]), S: Number(integers[7]), P: Number(integers[8]) };
}

/** `:immediate` and `:postcomp` are left out: those subs ran when the file was made. */
export function headerOf(sub: FrozenPmc): SubHeader {
  const pmcFlags = Number(sub.integers[2]);
  const compilerFlags = Number(sub.integers[3]);
  const vtableIndex = Number(sub.integers[4]);
  // Indexing is much faster than destructuring in code that V8 has not yet optimised.
  const { 0: name, 1: methodName, 2: namespaceEntry, 3: hll, 4: id } = sub.strings;
  const namespace = sub.pmcs[Field.Namespace];
  const lexInfo = lexInfoOf(sub);
  const flagBits =
    (pmcFlags & PmcFlag.Anon ? 1 : 0) |
    (pmcFlags & PmcFlag.Load ? 2 : 0) |
    (compilerFlags & CompilerFlag.Init ? 4 : 0) |
    (lexInfo === null ? 0 : 8) |
    (pmcFlags & PmcFlag.Main ? 16 : 0);
  return {
    name: storedConstant(name),
    id: storedText(id),
    hll: storedText(hll) || 'parrot',
    namespace: namespace === null ? [] : pathOf(namespace).map(storedConstant),
    flags: FLAG_SETS[flagBits],
    methodName: compilerFlags & CompilerFlag.Method ? storedText(methodName) : undefined,
    vtableName:
      vtableIndex === NO_VTABLE_INDEX
        ? undefined
        : itemOf(VTABLE_ENTRIES, vtableIndex - FIRST_VTABLE_INDEX, 'vtable entry'),
    namespaceEntry: compilerFlags & CompilerFlag.NamespaceEntry ? storedText(namespaceEntry) : undefined,
    multi: sub.pmcs[Field.Multi]?.pmcs.map(multiTypeOf),
    lexicals: lexInfo === null ? [] : lexicalsOf(lexInfo),
    isCoroutine: sub.typeName === 'Coroutine',
  };
}

function lexicalsOf({ typeName, integers, strings }: FrozenPmc): Lexical[] {
  const places = integers.slice(1 + LEX_INFO_TYPES.length).map(Number);
  if (typeName !== 'LexInfo' || places.length !== strings.length || places.some((place) => place < 0)) {
    throw new ImageError(`a sub's lexicals are in a ${typeName} that is not a well-formed LexInfo`);
  }
  return places.map((place, index) => ({
    name: storedText(strings[index]),
    register: { kind: 'register', type: REGISTER_ORDER[place % 4], index: Math.floor(place / 4) },
  }));
}

/** Its outer sub is set afterwards, and its place by `placeSub`. */
export function freezeSub(sub: CompiledSub): FrozenPmc {
  const { flags, methodName, vtableName, namespaceEntry } = sub;
  const pmcFlags =
    (flags.has('anon') ? PmcFlag.Anon : 0) |
    (flags.has('main') ? PmcFlag.Main : 0) |
    (flags.has('load') ? PmcFlag.Load : 0);
  const compilerFlags =
    (flags.has('init') ? CompilerFlag.Init : 0) |
    (methodName === undefined ? 0 : CompilerFlag.Method) |
    (vtableName === undefined ? 0 : CompilerFlag.Vtable) |
    (namespaceEntry === undefined ? 0 : CompilerFlag.NamespaceEntry);
  const vtableIndex =
    vtableName === undefined ? NO_VTABLE_INDEX : FIRST_VTABLE_INDEX + VTABLE_ENTRIES.indexOf(vtableName);
  const name = storeConstant(sub.name);
  const entry = namespaceEntry === undefined ? name : storeText(namespaceEntry);
  const namespace = sub.namespace.length === 0 ? null : freezeKey(sub.namespace);
  return frozen(sub.isCoroutine ? 'Coroutine' : 'Sub', {
    integers: [0, 0, pmcFlags, compilerFlags, vtableIndex],
    strings: [name, storeText(methodName ?? ''), entry, storeText(sub.hll), storeText(sub.id)],
    pmcs: [namespace, freezeMulti(sub), null, freezeLexicals(sub)],
  });
}

export function placeSub(
  sub: FrozenPmc,
  { start, end }: CodeRange,
  counts: CompiledSub['registerCounts'],
): void {
  sub.integers.splice(0, 2, start, end);
  sub.integers.push(...REGISTER_ORDER.map((type) => counts[type]));
}

function freezeMulti({ multi }: CompiledSub): FrozenPmc | null {
  if (multi === undefined) return null;
  const typeName = multi.length === 0 ? 'FixedIntegerArray' : 'FixedPMCArray';
  return frozen(typeName, { integers: [multi.length], pmcs: multi.map(freezeMultiType) });
}

function freezeLexicals({ lexicals, flags, outer }: CompiledSub): FrozenPmc | null {
  if (lexicals.length === 0 && !flags.has('lex') && outer === undefined) return null;
  const places = lexicals.map(({ register }) => register.index * 4 + REGISTER_ORDER.indexOf(register.type));
  return frozen('LexInfo', {
    integers: [lexicals.length, ...LEX_INFO_TYPES, ...places],
    strings: lexicals.map(({ name }) => storeText(name)),
  });
}
