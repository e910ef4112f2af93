import type { Int } from '../../values/int';
import type { Signature } from '../../calls/signature';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { ChoiceCache } from '../../multi/choice-cache';
import { ancestryOf, candidatesIn, distanceOfSub, nearest, typeToken } from '../../multi/distance';
import { forgetOperatorChoices } from '../../multi/operators';
import { type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { ResizablePmcArray } from '../collections/resizable-pmc-array';
import type { Pmc } from '../pmc';
import { storeThroughVtable } from '../slot-kind';
import { definePmc } from '../type';

/** The subs that share a name. A call goes to the one whose `:multi` types are nearest to its arguments. */
export class MultiSub extends ResizablePmcArray {
  private choices = new ChoiceCache<Pmc>();
  /** How many candidates `choices` was made for, so that removing one is noticed. */
  private choicesAmong = 0;

  override getString(): Str {
    return this.getPmcKeyedInt(0).getString();
  }

  override pushPmc(value: Pmc): void {
    this.admit(value);
    super.pushPmc(value);
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.admit(value);
    super.setPmcKeyedInt(index, value);
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    if (this.choicesAmong !== this.elements()) {
      this.choices = new ChoiceCache();
      this.choicesAmong = this.elements();
    }
    let cache = this.choices;
    for (let index = 0; index < signature.positionalCount; index++) {
      cache = cache.after(typeToken(values[index], signature.types[index]));
    }
    cache.choice ??= this.choose(signature, values);
    return cache.choice.invoke(caller, signature, values);
  }

  private admit(candidate: Pmc): void {
    if (!candidate.does('invokable')) throw invalidOperation('attempt to add non-invokable PMC');
    this.choicesAmong = -1;
    forgetOperatorChoices();
  }

  private choose(signature: Signature, values: Value[]): Pmc {
    const given = signature.types
      .slice(0, signature.positionalCount)
      .map((type, index) => ancestryOf(values[index], type));
    const chosen = nearest(candidatesIn(this), (candidate) => distanceOfSub(candidate, given));
    if (chosen !== undefined) return chosen;
    const message = `No applicable candidates found to dispatch to for '${textOf(this.getString())}'`;
    throw new ParrotError(ExceptionType.MethodNotFound, message);
  }
}

storeThroughVtable(MultiSub.prototype);

export const multiSubType = definePmc(MultiSub, {
  name: 'MultiSub',
  directUse: 'read',
  provides: ['array', 'invokable'],
});
