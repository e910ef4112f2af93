import { unescape } from '../../syntax/escapes';
import { MAX_INT, wrapInt } from '../../vm/values/int';
import type { TypedValue } from '../inspection/values';
import { STRING, WORD_CHARACTER } from './spelling';

/** Text that is not an expression. */
export class ExpressionSyntaxError extends Error {}

/** A pattern for `Scanner`, which matches only at the position that it is tried at. */
export function token(source: string): RegExp {
  return new RegExp(source, 'uy');
}

const SPACE = token(String.raw`\s*`);
const QUOTED = token(STRING);
const INTEGER = token(String.raw`0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|\d+`);
const FLOAT = token(String.raw`(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+`);
const ANY_TOKEN = token(String.raw`${STRING}|[$@%]?${WORD_CHARACTER}+|[=<>&|]+|\S`);

/** The index of the bracket that closes the one at `start`. Those in strings don't count. */
export function closingBracket(text: string, start: number, pair: '()' | '{}'): number | undefined {
  const pieces = new RegExp(`${STRING}|[${pair}]`, 'g');
  pieces.lastIndex = start;
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(pieces)) {
    if (piece === pair[0]) depth++;
    if (piece === pair[1] && --depth === 0) return index;
  }
  return undefined;
}

/** Reads tokens on demand, since `%`, `&` and `<` mean one thing before an operand and another after it. */
export class Scanner {
  position = 0;

  constructor(readonly text: string) {}

  skipSpace(): void {
    this.takeAdjacent(SPACE);
  }

  /** What matches right here, with no space before it. */
  peek(wanted: RegExp | string): string | undefined {
    if (typeof wanted === 'string') return this.text.startsWith(wanted, this.position) ? wanted : undefined;
    wanted.lastIndex = this.position;
    return wanted.exec(this.text)?.[0];
  }

  takeAdjacent(wanted: RegExp | string): string | undefined {
    const found = this.peek(wanted);
    this.position += found?.length ?? 0;
    return found;
  }

  /** Passes over space only if a match follows it. */
  take(wanted: RegExp | string): string | undefined {
    const start = this.position;
    this.skipSpace();
    const found = this.takeAdjacent(wanted);
    if (found === undefined) this.position = start;
    return found;
  }

  expect(wanted: string): void {
    if (this.take(wanted) === undefined) throw this.unexpected(`'${wanted}'`);
  }

  expectEnd(): void {
    this.skipSpace();
    if (this.position < this.text.length) throw this.unexpected('nothing');
  }

  /** The text of a string, which is written as in PIR. */
  takeString(): string | undefined {
    const written = this.take(QUOTED);
    if (written === undefined) return undefined;
    if (written.startsWith("'")) return written.slice(1, -1);
    const { value, badEscape } = unescape(written.slice(1, -1));
    if (badEscape !== undefined) throw new ExpressionSyntaxError(badEscape.message);
    return value;
  }

  takeNumber(): TypedValue | undefined {
    const float = this.take(FLOAT);
    if (float !== undefined) return { type: 'N', value: Number(float) };
    const digits = this.take(INTEGER);
    if (digits === undefined) return undefined;
    // As in PIR, hex, octal and binary digits may fill all 64 bits, and a larger number is a float.
    const largest = /^\d+$/.test(digits) ? MAX_INT : 2n * MAX_INT + 1n;
    const exact = BigInt(digits);
    return exact <= largest ? { type: 'I', value: wrapInt(exact) } : { type: 'N', value: Number(exact) };
  }

  /** `wanted` is what is missing if the text ends here. */
  unexpected(wanted: string): ExpressionSyntaxError {
    this.skipSpace();
    const found = this.peek(ANY_TOKEN);
    if (found === undefined) return new ExpressionSyntaxError(`Expected ${wanted} at the end.`);
    const isOpenString = found === '"' || found === "'";
    return new ExpressionSyntaxError(
      isOpenString ? `A string has no closing ${found}.` : `Unexpected '${found}'.`,
    );
  }
}
