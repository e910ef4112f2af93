import { type Str, textOf } from '../../values/string';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class Hash extends Pmc {
  private readonly entries = new Map<string, Pmc>();

  override getPmcKeyedStr(key: Str): Pmc {
    return this.entries.get(textOf(key)) ?? PMCNULL;
  }

  override setPmcKeyedStr(key: Str, value: Pmc): void {
    this.entries.set(textOf(key), value);
  }
}

export const hashType = definePmc(Hash, { name: 'Hash', provides: ['hash'] });
