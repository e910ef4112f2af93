import type { Signature } from '../calls/signature';
import { vm } from '../current';
import { ExceptionType, invalidOperation, ParrotError } from '../errors';
import { type Frame, shortList } from '../frame';
import { hashOfString } from '../values/hash-value';
import { applyOperator, isOperator } from '../multi/operators';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';
import type { Truth } from '../values/truth';
import type { Value } from '../values/value';
import type { PmcType } from './type';
import type { Vtable } from './vtable';
import { fillVtable } from './vtable-slots';

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging -- fillVtable below supplies every entry
export interface Pmc extends Vtable {}

/**
 * The base of every PMC, with the behaviour that they share. An entry that a type leaves out throws.
 * A PMC can turn into another type in place, so subclasses keep their state in ordinary fields,
 * never `#private` ones, and must not import their own subclasses.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- see the interface
export abstract class Pmc {
  /** Set on the prototype by `definePmc`. */
  declare readonly type: PmcType;
  /** The hash behind `setprop`. Most PMCs never get one. */
  declare properties?: Pmc;

  /** Takes on the type and state of another PMC, which must not be used afterwards. Only its properties stay. */
  become(other: Pmc): void {
    const prototype = Object.getPrototypeOf(other) as object;
    for (const field of Object.keys(this)) {
      if (field !== 'properties' && !Object.hasOwn(other, field)) Reflect.deleteProperty(this, field);
    }
    Object.setPrototypeOf(this, prototype);
    Object.assign(this, other);
  }

  /**
   * This PMC, if it is of a built-in type; for an object, the instance of that type which it wraps.
   * A built-in method that asks gives its name, so that a read-only PMC can refuse it.
   */
  asBuiltIn(wanted: PmcType, _methodName?: string): Pmc | undefined {
    for (let type: PmcType | undefined = this.type; type !== undefined; type = type.parent) {
      if (type === wanted) return this;
    }
    return undefined;
  }

  /** For an object, wraps this built-in in place of its own instance of that type. Says whether it could. */
  replaceBuiltIn(_builtIn: Pmc): boolean {
    return false;
  }

  /** The fast path for reading a built-in array of PMCs. On the null PMC, the caller falls back to the vtable. */
  peekElement(_index: Int): Pmc {
    return vm.nullPmc;
  }

  unimplemented(entry: string): ParrotError {
    const message = `${entry}() not implemented in class '${textOf(this.typeName())}'`;
    return new ParrotError(ExceptionType.IllInherit, message);
  }

  /** Starts a call and gives the frame to run next. `caller.pc` is where the call returns to. */
  invoke(_caller: Frame, _signature: Signature, _values: Value[]): Frame {
    throw this.unimplemented('invoke');
  }

  /** As `invoke`, for up to three positional values. A sub takes them without an array. */
  invokeShort(caller: Frame, signature: Signature, first: Value, second: Value, third: Value): Frame {
    return this.invoke(caller, signature, shortList(signature, first, second, third));
  }

  init(): void {}

  initPmc(initializer: Pmc): void {
    if (initializer !== vm.nullPmc) throw this.unimplemented('init_pmc');
    this.init();
  }

  initInt(initializer: Int): void {
    this.init();
    this.setIntegerNative(initializer);
  }

  destroy(): void {}

  clone(): Pmc {
    return vm.copyThroughImage(this);
  }

  typeName(): Str {
    return this.type.name;
  }

  typeId(): number {
    return vm.types.idOf(this.type);
  }

  getNamespace(): Pmc {
    return vm.types.namespaceOf(this.type);
  }

  getClass(): Pmc {
    return vm.types.classOf(this.type);
  }

  instantiate(initializer: Pmc): Pmc {
    return vm.types.classOf(this.type).instantiate(initializer);
  }

  /** Turns into a fresh instance of a class, or of the type with that number. */
  morph(type: Pmc): void {
    const target = type.isa('Class') ? type : vm.types.classWithId(Number(type.getInteger()));
    const instance = target.instantiate(vm.nullPmc);
    if (instance === vm.nullPmc) {
      throw new ParrotError(ExceptionType.AllocationError, "Can't turn to a singleton type");
    }
    this.become(instance);
  }

  inspect(): Pmc {
    const topics = vm.newPmc('Hash');
    topics.setPmcKeyedStr('flags', this.inspectStr('flags'));
    return topics;
  }

  inspectStr(what: Str): Pmc {
    return vm.types.inspect(this.type, textOf(what));
  }

  addMethod(name: Str, sub: Pmc): void {
    this.getNamespace().setPmcKeyedStr(name, sub);
  }

  findMethod(name: Str): Pmc {
    return vm.types.findMethod(this.type, textOf(name));
  }

  isa(name: Str): Truth {
    const wanted = textOf(name);
    for (let type: PmcType | undefined = this.type; type !== undefined; type = type.parent) {
      if (type.name === wanted) return true;
    }
    return false;
  }

  isaPmc(type: Pmc): Truth {
    return type !== vm.nullPmc && this.isa(type.getString());
  }

  does(role: Str): boolean {
    return this.type.provides.has(textOf(role));
  }

  doesPmc(_role: Pmc): boolean {
    return false;
  }

  defined(): Truth {
    return true;
  }

  isSame(value: Pmc): Truth {
    return this === value;
  }

  hashvalue(): Int {
    return hashOfString(this.getString());
  }

  assignPmc(value: Pmc): void {
    if (value.isa('Undef')) this.become(vm.newPmc('Undef'));
    else this.setPmc(value);
  }

  assignStringNative(value: Str): void {
    this.setStringNative(value);
  }

  getAttrKeyed(_key: Pmc, name: Str): Pmc {
    return this.getAttrStr(name);
  }

  setAttrKeyed(_key: Pmc, name: Str, value: Pmc): void {
    this.setAttrStr(name, value);
  }

  addAttribute(_name: Str, _type: Pmc): void {
    throw invalidOperation('Cannot add attribute to non-class');
  }

  addParent(_parent: Pmc): void {
    throw invalidOperation('Only classes can be subclassed');
  }
}

fillVtable(Pmc.prototype, (slot) => {
  if (isOperator(slot)) {
    return function (this: Pmc, right: Value, destination: Pmc): unknown {
      return applyOperator(slot, this, right, destination);
    };
  }
  if (slot.method.endsWith('KeyedInt')) {
    const keyed = slot.method.replace(/Int$/, '') as 'setPmcKeyed';
    return function (this: Pmc, index: Int, value: Pmc): unknown {
      return this[keyed](vm.integerKey(index), value);
    };
  }
  return function (this: Pmc): never {
    throw this.unimplemented(slot.name);
  };
});
