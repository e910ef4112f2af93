// The string type with which compilers built their PIR, until Parrot 2.6 made way for StringBuilder.
import { perInterpreter } from '../../current';
import { findCodePoint } from '../../strings/character-names';
import { escapeString } from '../../strings/characters';
import type { Int } from '../../values/int';
import { concatenate, type Str, textOf } from '../../values/string';
import { method, returningInvocant } from '../method';
import { PMCNULL } from '../null';
import { itemsOf, stringsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { StringPmc } from '../scalars/string';
import { definePmc } from '../type';
import { StringBuilder } from './string-builder';

/** The numbers below this are left for a compiler's own registers. */
const FIRST_UNIQUE_NUMBER = 10;

const LINE_BREAK = /\r\n|[\n\v\f\r\x85\u2028\u2029]/g;

const uniqueNumbers = perInterpreter(() => ({ next: FIRST_UNIQUE_NUMBER }));

class CodeString extends StringPmc {
  /** Where each line after the first starts, in characters, and the text that this was worked out for. */
  private lines: { readonly text: string; readonly starts: readonly number[] } | undefined = undefined;

  constructor(value: Str = '') {
    super(value);
  }

  override clone(): Pmc {
    return new CodeString(this.value);
  }

  override concatenateStr(value: Str): Pmc {
    return new CodeString(concatenate(this.value, value));
  }

  emit(format: Str, positional: Pmc, named: Pmc): void {
    const line = new StringBuilder().appendFormat(format, positional, named).content;
    this.iConcatenateStr(textOf(line).endsWith('\n') ? line : concatenate(line, '\n'));
  }

  /** Counts from 0. */
  lineOf(position: Int): number {
    const text = textOf(this.value);
    if (this.lines?.text !== text) this.lines = { text, starts: lineStartsIn(text) };
    const { starts } = this.lines;
    const later = starts.findIndex((start) => start > position);
    return later < 0 ? starts.length : later;
  }
}

function lineStartsIn(text: string): number[] {
  // With each surrogate pair as one unit, an index into the text is a position in the string.
  const characters = text.replace(/[\u{10000}-\u{10ffff}]/gu, ' ');
  return Array.from(characters.matchAll(LINE_BREAK), ({ index }) => index + 1);
}

function asPirLiteral(value: Str): string {
  const literal = `"${escapeString(value) ?? ''}"`;
  return /\\[xu]/.test(literal) ? `unicode:${literal}` : literal;
}

/** An array among the names gives each of its elements. */
function asPirKey(names: Pmc): string {
  const parts = itemsOf(names)
    .filter((name) => name !== PMCNULL)
    .flatMap((name) => (name.does('array') ? stringsOf(name) : [name.getString()]));
  return `[${parts.map(asPirLiteral).join(';')}]`;
}

export const codeStringType = definePmc(CodeString, {
  name: 'CodeString',
  methods: {
    emit: returningInvocant(
      method(['S', 'P*', 'P%'], '', (self: CodeString, format, positional, named) =>
        self.emit(format, positional, named),
      ),
    ),
    lineof: method(['I'], 'I', (self, position) => self.lineOf(position)),
    unique: method(['S?'], 'S', (_self, prefix) => concatenate(prefix ?? '', String(uniqueNumbers().next++))),
    escape: method(['S'], 'S', (_self, value) => asPirLiteral(value)),
    key: method(['P*'], 'S', (_self, names) => asPirKey(names)),
    charname_to_ord: method(['S'], 'I', (_self, name) => findCodePoint(name)),
  },
});
