import { isBlank, skipBlanks, type Token, type Tokens } from './tokens';

export interface ArgumentList {
  /** Each without its braces. Empty parentheses hold one empty argument, as in Parrot. */
  readonly values: readonly (readonly Token[])[];
  /** The index of the token after the list. */
  readonly next: number;
  /** False when the `)` is missing after a closing brace, which still shows where the call ends. */
  readonly isClosed: boolean;
  /** The first `(` outside braces. Parrot 8 would end the list at its `)`. */
  readonly nestedParenthesis: Token | undefined;
}

// These bound the search for a `)` or `}` that is not there.
const MAX_UNBRACED_LINES = 100;
const MAX_BRACE_DEPTH = 200;

/** Reads the list whose `(` is at `open`. Gives undefined if it has no end. */
export function readArguments(tokens: Tokens, open: number): ArgumentList | undefined {
  const values: Token[][] = [];
  let value: Token[] = [];
  let spacing: Token[] = [];
  let nestedParenthesis: Token | undefined;
  let depth = 0;
  let lines = 0;

  for (let index = open + 1; lines <= MAX_UNBRACED_LINES; index++) {
    const token = tokens.at(index);
    if (!token || token.text === '.end' || token.text === '.endm') break;
    if (token.kind === 'newline') lines++;
    if (token.kind === 'newline' || isBlank(token)) {
      if (value.length > 0) spacing.push(token);
      continue;
    }
    if (depth === 0 && (token.text === ',' || token.text === ')')) {
      values.push(value);
      if (token.text === ')') return { values, next: index + 1, isClosed: true, nestedParenthesis };
      [value, spacing] = [[], []];
      continue;
    }
    value.push(...spacing.splice(0));
    if (token.text === '{' && depth === 0) {
      const close = copyBraced(tokens, index, value);
      if (close === undefined) break;
      index = close;
      if (!endsWithoutParenthesis(tokens, close + 1)) continue;
      return { values: [...values, value], next: close + 1, isClosed: false, nestedParenthesis };
    }
    if (token.text === '(') {
      nestedParenthesis ??= token;
      depth++;
    }
    if (token.text === ')') depth--;
    value.push(token);
  }
  return undefined;
}

/** Copies what is between the brace at `open` and its match, and gives the index of the match. */
function copyBraced(tokens: Tokens, open: number, into: Token[]): number | undefined {
  let depth = 1;
  for (let index = open + 1; depth <= MAX_BRACE_DEPTH; index++) {
    const token = tokens.at(index);
    if (!token) break;
    if (token.text === '{') depth++;
    if (token.text === '}' && --depth === 0) return index;
    into.push(token);
  }
  return undefined;
}

function endsWithoutParenthesis(tokens: Tokens, afterBrace: number): boolean {
  let index = skipBlanks(tokens, afterBrace);
  if (tokens.at(index)?.kind !== 'newline') return false;
  while (tokens.at(index)?.kind === 'newline') index = skipBlanks(tokens, index + 1);
  return ![')', ',', '{'].includes(tokens.at(index)?.text ?? '');
}
