// What Parrot's parser calls a token, for the messages that programs match on.
import type { Token, TokenKind } from './tokens';

const OPERATOR_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '<<': 'SHIFT_LEFT',
    '>>': 'SHIFT_RIGHT',
    '**': 'POW',
    '&&': 'LOG_AND',
    '||': 'LOG_OR',
    '==': 'RELOP_EQ',
    '!=': 'RELOP_NE',
    '<=': 'RELOP_LTE',
    '>=': 'RELOP_GTE',
    '<': 'RELOP_LT',
    '>': 'RELOP_GT',
    ',': 'COMMA',
  }),
);

const KIND_NAMES: Partial<Record<TokenKind, string>> = {
  word: 'IDENTIFIER',
  string: 'STRINGC',
  heredoc: 'STRINGC',
};

function nameOf(kind: TokenKind, text: string): string {
  if (kind === 'register') return `${text.replace('$', '')[0]}REG`;
  if (kind === 'number') return /^[-+]?\d+$|^0[xob]/i.test(text) ? 'INTC' : 'FLOATC';
  return KIND_NAMES[kind] ?? OPERATOR_NAMES.get(text) ?? `'${text}'`;
}

/** Parrot's complaint about one of a line's tokens. Our punctuation tokens are single characters. */
export function unexpectedInParrot(tokens: readonly Token[], token: Token): string {
  const index = tokens.indexOf(token);
  const [before, after] = [tokens[index - 1], tokens[index + 1]] as (Token | undefined)[];
  const pairs = [
    before?.end === token.start ? before.text + token.text : '',
    after?.start === token.end ? token.text + after.text : '',
  ];
  const text = pairs.find((pair) => OPERATOR_NAMES.has(pair)) ?? token.text;
  return `syntax error, unexpected ${nameOf(token.kind, text)} ('${text}')`;
}
