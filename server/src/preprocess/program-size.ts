// The limit that keeps a program within 2 GB of memory. Bytes are no measure of that: a comment costs nothing, and an
// empty sub as much as five statements. So the size is counted in tokens, before anything is parsed.
import { withoutTail } from '../syntax/tail';
import { skipPod, type Token, TokenStream } from '../syntax/tokens';
import { overLimit } from './limits';

export const MAX_PROGRAM_SIZE = 16_000_000;

export const TOO_LARGE = overLimit('The program is', MAX_PROGRAM_SIZE, 'tokens');

/** What each counts as, beside its tokens. */
const LINE_OF_CODE = 4;
const LINE_WITHOUT_CODE = 1;
const LABEL = 6;
const COSTLY_TOKENS = new Map([
  ['(', 2],
  ['.sub', 20],
  ['.pcc_sub', 20],
  ['.emit', 20],
  ['.end', 5],
  ['.macro', 20],
  ['.include', 40],
]);

/** A line is parsed as a whole, so the tokens of a very long one cost more. */
const LONG_LINE = 100_000;
const TOKEN_OF_LONG_LINE = 5;

/** A sub is analysed as a whole, with several tables of its names, so those of a very large one cost more. */
const MANY_NAMES = 1000;
const FURTHER_NAME = 5;

/** No text counts as more than this for each character, so a shorter program need not be measured. */
const MOST_PER_CHARACTER = 10;

export interface Measure {
  readonly size: number;
  /** The offset of the token that takes the size past `room`, if one does. Measuring stops there. */
  readonly excessAt: number | undefined;
}

export function measure(text: string, room = MAX_PROGRAM_SIZE): Measure {
  const code = withoutTail(text);
  let size = 0;
  let tokensOnLine = 0;
  const names = new NamesOfSub();
  let previous: Token | undefined;
  for (const token of new TokenStream(code, skipPod(code, 0)).remaining()) {
    if (token.kind === 'newline') {
      const isEmpty = previous === undefined || previous.kind === 'newline' || previous.text === '\r';
      if (tokensOnLine === 0 && !isEmpty) size += LINE_WITHOUT_CODE;
      tokensOnLine = 0;
    } else if (token.kind !== 'space' && token.kind !== 'comment') {
      if (++tokensOnLine === 1) size += LINE_OF_CODE;
      size += tokensOnLine > LONG_LINE ? TOKEN_OF_LONG_LINE : 1;
      size += isName(token) ? names.costOf(token.text) : (COSTLY_TOKENS.get(token.text) ?? 0);
      if (token.text === '.sub') names.clear();
      if (token.text === ':' && previous?.kind === 'word') size += LABEL;
    }
    if (size > room) return { size, excessAt: token.start };
    previous = token;
  }
  return { size, excessAt: undefined };
}

function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'register';
}

class NamesOfSub {
  private readonly seen = new Set<string>();

  costOf(name: string): number {
    const countBefore = this.seen.size;
    this.seen.add(name);
    return this.seen.size > Math.max(countBefore, MANY_NAMES) ? FURTHER_NAME : 0;
  }

  clear(): void {
    this.seen.clear();
  }
}

/** Where a file passes the limit by itself, if it does. */
export function excessIn(text: string): number | undefined {
  return surelyFits(text.length) ? undefined : measure(text).excessAt;
}

function surelyFits(characters: number): boolean {
  return characters * MOST_PER_CHARACTER <= MAX_PROGRAM_SIZE;
}

/** The size of a file and all that it includes. */
export class ProgramSize {
  private characters = 0;
  private size = 0;
  private readonly unmeasured: string[] = [];

  /** Adds the texts if they all fit, and tells whether they do. */
  admits(texts: readonly string[]): boolean {
    const characters = texts.reduce((sum, text) => sum + text.length, this.characters);
    if (surelyFits(characters)) {
      for (const text of texts) this.unmeasured.push(text);
    } else {
      this.size = withTexts(this.size, this.unmeasured.splice(0));
      const size = withTexts(this.size, texts);
      if (size > MAX_PROGRAM_SIZE) return false;
      this.size = size;
    }
    this.characters = characters;
    return true;
  }
}

function withTexts(size: number, texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + measure(text, MAX_PROGRAM_SIZE - sum).size, size);
}
