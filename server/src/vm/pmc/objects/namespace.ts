import { VTABLE_NAMES } from '../../../opcodes/vtable-names';
import { vm } from '../../current';
import { ExceptionType, notSupported, ParrotError } from '../../errors';
import { type Hll, wrapInMappedClass } from '../../hll';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import type { Truth } from '../../values/truth';
import { hashType } from '../collections/hash';
import { NativeMethodPmc } from '../control/native-method';
import { Sub, subType } from '../control/sub';
import { Key, restOfKey } from '../key';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { hashOf, namesIn, stringsOf } from './containers';
import { epochs } from './epochs';
import { unknownIntrospection } from './introspection';
import { Metaobject } from './metaobject';
import { namespaceMethods } from './namespace-methods';

/** Parrot numbers the vtable's entries from here, in the order of their names. */
const FIRST_VTABLE_NUMBER = 9;

/** What one name stands for. A global and a nested namespace can share it. */
export class NameEntry {
  global: Pmc | undefined = undefined;
  child: NameSpace | undefined = undefined;
  /** What `get_global` gives: the global, or else the namespace. Compiled code reads it directly. */
  value: Pmc = PMCNULL;
}

function isMultiSub(pmc: Pmc): boolean {
  return pmc.type.name === 'MultiSub';
}

export class NameSpace extends Pmc {
  /** The `:method` and `:vtable` subs that are pending until a class is created in this namespace. */
  readonly methods = new Map<string, Pmc>();
  readonly vtableOverrides = new Map<string, Pmc>();
  /** The class or role that lives here. */
  owner: Pmc = PMCNULL;
  /** A built-in type looks for its methods here, so any change can be a change of method. */
  servesBuiltIn = false;
  /** What programs are given: the namespace, or an object of a subclass that wraps it. */
  pmc: Pmc = this;
  /** No program has seen it yet, so a language may still give it a class. */
  private isReserved = false;
  private readonly entries = new Map<string, NameEntry>();

  constructor(
    public name: Str = '',
    public parent: NameSpace | null = null,
  ) {
    super();
  }

  /** A copy, for listing. Use `childNamed` to look one up. */
  get children(): ReadonlyMap<string, NameSpace> {
    return new Map([...this.entries].flatMap(([name, { child }]) => (child ? [[name, child]] : [])));
  }

  /** A copy, for listing. Use `getGlobal` to look one up. */
  get globals(): ReadonlyMap<string, Pmc> {
    return new Map([...this.entries].flatMap(([name, { global }]) => (global ? [[name, global]] : [])));
  }

  /** Every name, without the copying that `children` and `globals` do. */
  get allEntries(): ReadonlyMap<string, NameEntry> {
    return this.entries;
  }

  /** The names from the root down, the root's own left out. */
  path(): string[] {
    const chain = new Set<NameSpace>([this]);
    // A set is iterated as it grows, and ends where a program has nested a namespace in itself.
    for (const { parent } of chain) if (parent !== null) chain.add(parent);
    return [...chain]
      .map(({ name }) => textOf(name))
      .reverse()
      .slice(1);
  }

  entryNamed(name: string): NameEntry | undefined {
    return this.entries.get(name);
  }

  getGlobal(name: string): Pmc {
    return this.entries.get(name)?.value ?? PMCNULL;
  }

  childNamed(name: Str): NameSpace | undefined {
    return this.entries.get(textOf(name))?.child;
  }

  /** A new child is of the core type. */
  ensureChild(name: Str): NameSpace {
    let child = this.childNamed(name);
    if (child === undefined) {
      child = new NameSpace();
      this.adopt(name, child);
    }
    return child;
  }

  /** As `ensureChild`, but a new child's type is left open: an `:immediate` sub may yet map NameSpace. */
  reserveChild(name: Str): NameSpace {
    const isNew = this.childNamed(name) === undefined;
    const child = this.ensureChild(name);
    child.isReserved ||= isNew;
    return child;
  }

  /** Gives a reserved namespace, and those above it, the class that the language maps NameSpace to. */
  private settleType(hll: Hll): void {
    if (!this.isReserved) return;
    this.isReserved = false;
    this.parent?.settleType(hll);
    this.pmc = wrapInMappedClass(this, hll);
    if (this.pmc !== this) this.parent?.adopt(this.name, this);
  }

  findDescendant(names: readonly Str[]): NameSpace | undefined {
    return names.reduce<NameSpace | undefined>((parent, name) => parent?.childNamed(name), this);
  }

  ensureDescendant(names: readonly Str[]): NameSpace {
    const descendant = names.reduce<NameSpace>((parent, name) => parent.reserveChild(name), this);
    descendant.settleType(vm.hll);
    return descendant;
  }

  setOwner(owner: Pmc): void {
    this.owner = owner;
    epochs.types++;
  }

  /** Stores a sub as it is loaded; `pmc` is the sub or its wrapper. The candidates of a `:multi` gather in one MultiSub. */
  installSub(sub: Sub, pmc: Pmc): void {
    const { compiled, hll } = sub.routine;
    this.settleType(hll);
    const name = compiled.namespaceEntry ?? compiled.name.value;
    if (compiled.multi === undefined) {
      if (!compiled.flags.has('anon') || compiled.vtableName !== undefined) this.store(name, pmc, sub);
      return;
    }
    const known = this.entries.get(name)?.global ?? PMCNULL;
    if (known !== PMCNULL && !(known instanceof NativeMethodPmc)) {
      known.pushPmc(pmc);
      return;
    }
    const multi = hll.typeMap.get('MultiSub')?.instantiate(PMCNULL) ?? vm.newPmc('MultiSub');
    multi.pushPmc(pmc);
    this.setGlobal(name, multi);
  }

  setGlobal(name: string, value: Pmc): void {
    this.store(name, value, asNamespace(value) ?? value);
  }

  /**
   * A method or an override goes to the class, and is a global too only if it has `:nsentry`.
   * `builtIn` is the value, or the sub or namespace that it wraps.
   */
  private store(name: string, value: Pmc, builtIn: Pmc): void {
    if (this.servesBuiltIn) epochs.types++;
    if (builtIn instanceof NameSpace) {
      if (value !== builtIn) builtIn.pmc = value;
      this.adopt(fromText(name), builtIn);
      return;
    }
    if (builtIn instanceof Sub) {
      if (this.offerToClass(name, builtIn, value) && builtIn.routine.compiled.namespaceEntry === undefined)
        return;
    } else if (value instanceof NativeMethodPmc) {
      this.addClassMethod(name, value);
    } else if (isMultiSub(value) && value.elements() > 0) {
      const first = value.getPmcKeyedInt(0).asBuiltIn(subType);
      const methodName = first instanceof Sub ? first.routine.compiled.methodName : undefined;
      if (methodName !== undefined) this.addClassMethod(methodName || name, value);
    }
    const entry = this.ensureEntry(name);
    entry.global = value;
    entry.value = value;
  }

  remove(name: string): void {
    if (!this.entries.delete(name)) return;
    epochs.names++;
    epochs.types++;
  }

  private adopt(name: Str, child: NameSpace): void {
    child.name = name;
    child.parent = this;
    const entry = this.ensureEntry(textOf(name));
    entry.child = child;
    entry.value = entry.global ?? child.pmc;
    epochs.names++;
    epochs.types++;
  }

  private ensureEntry(name: string): NameEntry {
    let entry = this.entries.get(name);
    if (entry === undefined) {
      entry = new NameEntry();
      this.entries.set(name, entry);
      epochs.names++;
    }
    return entry;
  }

  private get hasClass(): boolean {
    return this.owner instanceof Metaobject && this.owner.isClass;
  }

  /** Registers a `:method` or `:vtable` sub with the class. Returns false for any other sub. */
  private offerToClass(name: string, sub: Sub, pmc: Pmc): boolean {
    const { methodName, vtableName } = sub.routine.compiled;
    if (vtableName !== undefined) {
      if (this.hasClass) this.owner.addVtableOverride(vtableName, pmc);
      else this.vtableOverrides.set(vtableName, pmc);
    }
    if (methodName !== undefined) this.addClassMethod(methodName || (vtableName ?? name), pmc);
    return methodName !== undefined || vtableName !== undefined;
  }

  private addClassMethod(name: string, method: Pmc): void {
    if (this.hasClass) this.owner.addMethod(fromText(name), method);
    else this.methods.set(name, method);
  }

  /** A copy of the entries as a Hash, for iteration and comparison. */
  private snapshot(): Pmc {
    return hashOf([...this.entries].map(([name, entry]) => [name, entry.child?.pmc ?? entry.value]));
  }

  /** The VM holds on to it as what it is. */
  override become(other: Pmc): void {
    if (other.type !== this.type) throw notSupported(`Turning a ${this.type.name} into another type`);
    super.become(other);
  }

  override asBuiltIn(wanted: PmcType): Pmc | undefined {
    return wanted === hashType ? this.snapshot() : super.asBuiltIn(wanted);
  }

  override clone(): Pmc {
    const copy = new NameSpace();
    for (const [name, entry] of this.entries) copy.entries.set(name, Object.assign(new NameEntry(), entry));
    return copy;
  }

  override getClass(): Pmc {
    return this.owner;
  }

  override getString(): Str {
    return this.name;
  }

  override elements(): number {
    return this.entries.size;
  }

  override getInteger(): Int {
    return this.entries.size;
  }

  override getNumber(): number {
    return this.entries.size;
  }

  override getBool(): boolean {
    return this.entries.size > 0;
  }

  override isEqual(value: Pmc): Truth {
    return this === value || (value instanceof NameSpace && this.snapshot().isEqual(value.snapshot()));
  }

  override getIter(): Pmc {
    return this.snapshot().getIter();
  }

  override getRepr(): Str {
    return this.snapshot().getRepr();
  }

  override getPmcKeyedStr(name: Str): Pmc {
    const entry = this.entries.get(textOf(name));
    return entry?.child?.pmc ?? entry?.value ?? PMCNULL;
  }

  /** The pending override of the vtable entry with that number. */
  override getPmcKeyedInt(number: Int): Pmc {
    return this.vtableOverrides.get([...VTABLE_NAMES][Number(number) - FIRST_VTABLE_NUMBER]) ?? PMCNULL;
  }

  override getPmcKeyed(key: Pmc): Pmc {
    if (!(key instanceof Key)) {
      if (key.does('array')) return this.findDescendant(stringsOf(key))?.pmc ?? PMCNULL;
      return this.getPmcKeyedStr(key.getString());
    }
    const first = this.getPmcKeyedStr(key.getString());
    return key.next === null || first === PMCNULL ? first : first.getPmcKeyed(key.next);
  }

  override getIntegerKeyed(key: Pmc): Int {
    const value = this.getPmcKeyed(key);
    return value === PMCNULL ? 0 : value.getInteger();
  }

  override getNumberKeyed(key: Pmc): number {
    const value = this.getPmcKeyed(key);
    return value === PMCNULL ? 0 : value.getNumber();
  }

  override getStringKeyed(key: Pmc): Str {
    const value = this.getPmcKeyed(key);
    return value === PMCNULL ? '' : value.getString();
  }

  override getStringKeyedStr(name: Str): Str {
    return this.getStringKeyed(new Key('S', name));
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.setGlobal(textOf(name), value);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    const isPath = key instanceof Key || ['String', 'ResizableStringArray'].includes(key.type.name);
    const names = isPath ? namesIn(key) : [];
    const last = names.pop();
    if (last === undefined) {
      throw new ParrotError(ExceptionType.GlobalNotFound, 'Invalid namespace key in set_pmc_keyed');
    }
    this.ensureDescendant(names).setPmcKeyedStr(last, value);
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.storeBoxed(key, vm.boxInteger(value));
  }

  override setNumberKeyed(key: Pmc, value: number): void {
    this.storeBoxed(key, vm.boxNumber(value));
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.storeBoxed(key, vm.boxString(value));
  }

  /** Unlike a PMC, a native value goes into an aggregate that the key's first part names. */
  private storeBoxed(key: Pmc, value: Pmc): void {
    const rest = restOfKey(key);
    const first = rest === null ? PMCNULL : this.getPmcKeyedStr(key.getString());
    if (rest === null || first === PMCNULL) this.setPmcKeyed(key, value);
    else first.setPmcKeyed(rest, value);
  }

  override existsKeyedStr(name: Str): boolean {
    return this.entries.has(textOf(name));
  }

  override existsKeyed(key: Pmc): Truth {
    const name = key.getString();
    if (!(key instanceof Key) || key.next === null) return this.existsKeyedStr(name);
    const first = this.getPmcKeyedStr(name);
    return first !== PMCNULL && first.existsKeyed(key.next);
  }

  override definedKeyed(key: Pmc): Truth {
    const value = this.getPmcKeyed(key);
    return value !== PMCNULL && value.defined();
  }

  override deleteKeyedStr(name: Str): void {
    this.remove(textOf(name));
  }

  override deleteKeyed(key: Pmc): void {
    const name = key.getString();
    if (!(key instanceof Key) || key.next === null) this.deleteKeyedStr(name);
    else if (this.existsKeyedStr(name)) this.getPmcKeyedStr(name).deleteKeyed(key.next);
  }

  override inspectStr(what: Str): Pmc {
    const topic = textOf(what);
    if (topic === 'class') return this.owner;
    if (topic !== 'methods' && topic !== 'vtable_overrides') throw unknownIntrospection(topic);
    const waiting = topic === 'methods' ? this.methods : this.vtableOverrides;
    return waiting.size > 0 ? hashOf(waiting) : PMCNULL;
  }
}

/** The namespace that a PMC is, or that it wraps. */
export function asNamespace(pmc: Pmc): NameSpace | undefined {
  const builtIn = pmc.type.name === 'Object' ? pmc.asBuiltIn(namespaceType) : pmc;
  return builtIn instanceof NameSpace ? builtIn : undefined;
}

export const namespaceType: PmcType = definePmc(NameSpace, {
  name: 'NameSpace',
  directUse: 'read',
  parent: hashType,
  provides: ['hash'],
  methods: namespaceMethods,
});
