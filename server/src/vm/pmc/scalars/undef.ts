import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { warn, Warning } from '../../warnings';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { FloatPmc } from './float';
import { IntegerPmc } from './integer';
import { copyForAssignment } from './scalar';
import { StringPmc } from './string';
import { changeScalar } from './type-change';

/** No value yet. It turns into the type of whatever it is given. */
class UndefPmc extends Pmc {
  override become(other: Pmc): void {
    changeScalar(this, other);
  }

  override clone(): Pmc {
    return new UndefPmc();
  }

  override defined(): boolean {
    return false;
  }

  override getBool(): boolean {
    return false;
  }

  override getInteger(): Int {
    return 0;
  }

  override getNumber(): number {
    return 0;
  }

  override getString(): Str {
    warn(Warning.Undef, 'Stringifying an Undef PMC');
    return '';
  }

  override setIntegerNative(value: Int): void {
    this.become(new IntegerPmc(value));
  }

  override setNumberNative(value: number): void {
    this.become(new FloatPmc(value));
  }

  override setStringNative(value: Str): void {
    this.become(new StringPmc(value));
  }

  override setPmc(value: Pmc): void {
    this.become(copyForAssignment(value));
  }

  override assignPmc(value: Pmc): void {
    this.setPmc(value);
  }
}

export const undefType = definePmc(UndefPmc, {
  name: 'Undef',
  directUse: 'make',
  provides: ['scalar'],
  operators: {
    isEqual: { Undef: () => true, PMC: () => false },
  },
});
