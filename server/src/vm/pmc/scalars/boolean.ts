import { vm } from '../../current';
import type { Int } from '../../values/int';
import { isTrueString, type Str } from '../../values/string';
import { integerOf } from '../../values/truth';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { copyForAssignment, ScalarPmc } from './scalar';

export class BooleanPmc extends ScalarPmc {
  constructor(public value = false) {
    super();
  }

  override initPmc(initializer: Pmc): void {
    this.value = initializer !== vm.nullPmc && Boolean(initializer.getBool());
  }

  override clone(): Pmc {
    return new BooleanPmc(this.value);
  }

  override getBool(): boolean {
    return this.value;
  }

  override getInteger(): Int {
    return this.value ? 1 : 0;
  }

  override getNumber(): number {
    return this.value ? 1 : 0;
  }

  override getString(): Str {
    return this.value ? '1' : '0';
  }

  override setBool(value: boolean): void {
    this.value = value;
  }

  override setIntegerNative(value: Int): void {
    this.value = value !== 0;
  }

  override setNumberNative(value: number): void {
    this.value = value !== 0;
  }

  override setStringNative(value: Str): void {
    this.value = isTrueString(value);
  }

  /** A Boolean cannot hold another type's value, so it takes on the type too. */
  override assignPmc(value: Pmc): void {
    this.become(copyForAssignment(value));
  }

  override isEqual(value: Pmc): boolean {
    return Number(this.value) === integerOf(value.getBool());
  }
}

export const booleanType = definePmc(BooleanPmc, {
  name: 'Boolean',
  directUse: 'make',
  provides: ['scalar', 'boolean'],
});
