import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Str } from '../../values/string';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { LexPad } from './lex-pad';

/** A pad that also takes names which its sub did not declare. It counts and lists only those stored through it. */
class DynLexPad extends LexPad {
  private readonly stored = vm.newPmc('Hash');

  override init(): void {
    throw invalidOperation("don't create me like this");
  }

  override elements(): number {
    return Number(this.stored.elements());
  }

  override existsKeyedStr(name: Str): boolean {
    return Boolean(this.stored.existsKeyedStr(name)) || super.existsKeyedStr(name);
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return this.stored.existsKeyedStr(name) ? this.stored.getPmcKeyedStr(name) : super.getPmcKeyedStr(name);
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    if (super.existsKeyedStr(name)) super.setPmcKeyedStr(name, value);
    this.stored.setPmcKeyedStr(name, value);
  }

  override getIter(): Pmc {
    return this.stored.getIter();
  }
}

export const dynLexPadType = definePmc(DynLexPad, {
  name: 'DynLexPad',
  library: 'dynlexpad',
  parent: null,
  provides: ['lexpad'],
});
