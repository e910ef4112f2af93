// Recognises the construct that an unfinished statement has begun, from its tokens.
import { DIRECTIVES } from '../../syntax/directives';
import type { Token } from '../../syntax/tokens';
import type { FlagOwner } from '../reference/flags';

export type Tokens = readonly Token[];

/** A list in parentheses that is not closed yet. `results` is the list before the `=` of a call. */
export interface OpenCall {
  readonly kind: 'sub' | 'method' | 'macro' | 'flag' | 'directive' | 'results';
  /** Without quotes, and without the dot of a macro or method. */
  readonly name: string;
  readonly invocant?: string;
  /** The last is the one being written. */
  readonly args: readonly Tokens[];
  /** The statement before the name. */
  readonly before: Tokens;
}

export interface OpenInstruction {
  readonly name: string;
  /** A result before `=` is the first. The last is the one being written. */
  readonly operands: readonly Tokens[];
}

export function unquoted({ kind, text }: Token): string {
  return kind === 'string' ? text.slice(text.indexOf(text.slice(-1)) + 1, -1) : text;
}

/** It may name a variable, directly or through a macro. */
export function isTarget(token: Token | undefined): token is Token {
  if (token?.kind === 'dotWord') return !DIRECTIVES.has(token.text);
  return token?.kind === 'word' || token?.kind === 'register';
}

function splitAtCommas(tokens: Tokens): Tokens[] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '(' || token.text === '[') depth++;
    if (token.text === ')' || token.text === ']') depth--;
    if (token.text === ',' && depth === 0) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items;
}

/** The innermost unclosed call. */
export function openCallIn(tokens: Tokens): OpenCall | undefined {
  const opened: number[] = [];
  tokens.forEach(({ text }, index) => {
    if (text === '(') opened.push(index);
    if (text === ')') opened.pop();
  });
  const open = opened.at(-1);
  if (open === undefined) return undefined;
  const args = splitAtCommas(tokens.slice(open + 1));
  if (open === 0) return { kind: 'results', name: '', args, before: [] };
  const before = tokens.slice(0, open - 1);
  return { ...calleeOf(tokens[open - 1], before), args, before };
}

function calleeOf(callee: Token, before: Tokens): Pick<OpenCall, 'kind' | 'name' | 'invocant'> {
  const previous = before.at(-1);
  if (callee.kind === 'dotWord') {
    const name = callee.text.slice(1);
    if (isTarget(previous) && previous.end === callee.start)
      return { kind: 'method', name, invocant: previous.text };
    return DIRECTIVES.has(callee.text) ? { kind: 'directive', name: callee.text } : { kind: 'macro', name };
  }
  const name = unquoted(callee);
  if (previous?.text === '.') return { kind: 'method', name, invocant: before.at(-2)?.text };
  if (previous?.text === '.macro') return { kind: 'directive', name: previous.text };
  return { kind: previous?.text === ':' ? 'flag' : 'sub', name };
}

export function isInKey(tokens: Tokens): boolean {
  return tokens.findLast(({ text }) => text === '[' || text === ']')?.text === '[';
}

/** `op a, ` or `result = op a, `. The name may turn out to be no op. */
export function openInstructionIn(tokens: Tokens): OpenInstruction | undefined {
  const result = tokens.at(1)?.text === '=' ? [tokens.slice(0, 1)] : [];
  const [name, ...rest] = tokens.slice(2 * result.length);
  if (tokens.length === 2 * result.length || name.kind !== 'word') return undefined;
  return { name: name.text, operands: [...result, ...splitAtCommas(rest)] };
}

const FLAG_OWNERS = new Map<string, FlagOwner>([
  ['.sub', 'sub'],
  ['.pcc_sub', 'sub'],
  ['.param', 'receiver'],
  ['.get_result', 'receiver'],
  ['.get_results', 'receiver'],
  ['.set_arg', 'argument'],
  ['.set_return', 'argument'],
  ['.set_yield', 'argument'],
]);

/** What a flag after these tokens would belong to. */
export function flagOwnerAfter(tokens: Tokens): FlagOwner | undefined {
  const byDirective = FLAG_OWNERS.get(tokens.at(0)?.text ?? '');
  if (byDirective !== undefined) return byDirective;
  const call = openCallIn(tokens);
  return call && (call.kind === 'results' ? 'receiver' : 'argument');
}

/** The name under which an argument is passed, by `'name' =>` or `:named('name')`. */
export function passedName(argument: Tokens): string | undefined {
  if (argument.at(1)?.text === '=' && argument[0].kind === 'string') return unquoted(argument[0]);
  const name = argument.find(
    (token, index) => token.kind === 'string' && index >= 2 && argument[index - 2].text === 'named',
  );
  return name && unquoted(name);
}
