import type { Int } from '../../values/int';
import { perInterpreter, vm } from '../../current';
import { succeeds } from '../../io/system-errors';
import { fromText, type Str, textOf } from '../../values/string';
import { ArrayIterator } from '../collections/array-iterator';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** The environment as a hash. A variable that is not set reads as the empty string. */
class Env extends Pmc {
  override elements(): number {
    return vm.host.environmentNames().length;
  }

  override getBool(): boolean {
    return this.elements() > 0;
  }

  override getInteger(): number {
    return this.elements();
  }

  override getNumber(): number {
    return this.elements();
  }

  override getIter(): Pmc {
    return new ArrayIterator(this);
  }

  /** The name of a variable, which is what the iterator gives. */
  override getStringKeyedInt(index: Int): Str {
    return fromText(vm.host.environmentNames()[Number(index)] ?? '');
  }

  override getStringKeyedStr(name: Str): Str {
    return fromText(vm.host.environmentValue(textOf(name)) ?? '');
  }

  override getStringKeyed(key: Pmc): Str {
    return this.getStringKeyedStr(key.getString());
  }

  override getPmcKeyedStr(name: Str): Pmc {
    const value = vm.newPmc('String');
    value.setStringNative(this.getStringKeyedStr(name));
    return value;
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedStr(key.getString());
  }

  override setStringKeyedStr(name: Str, value: Str): void {
    // As on Parrot, a name that the system refuses only sets the error number.
    succeeds(() => vm.host.setEnvironmentValue(textOf(name), textOf(value)));
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    this.setStringKeyedStr(key.getString(), value);
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.setStringKeyedStr(name, value.getString());
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setPmcKeyedStr(key.getString(), value);
  }

  override existsKeyedStr(name: Str): boolean {
    return vm.host.environmentValue(textOf(name)) !== undefined;
  }

  override existsKeyed(key: Pmc): boolean {
    return this.existsKeyedStr(key.getString());
  }

  override deleteKeyedStr(name: Str): void {
    vm.host.setEnvironmentValue(textOf(name), undefined);
  }

  override deleteKeyed(key: Pmc): void {
    this.deleteKeyedStr(key.getString());
  }
}

export const envType = definePmc(Env, {
  name: 'Env',
  provides: ['hash'],
  create: perInterpreter(() => new Env()),
});
