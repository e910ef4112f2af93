// Error recovery: extracts what it can from a line with a syntax error, to prevent cascading errors.
import { NONE } from '../source/compact';
import { DIRECTIVES, RENAMED_DIRECTIVES } from './directives';
import { impliedString } from './literals';
import { TYPES } from './lower-declarations';
import { SUB_FLAGS } from './lower-flags';
import { registerAt, wordAt } from './lower-operands';
import type { Lowering } from './lowering';
import type { TextRange } from './parser';
import { closestSpelling } from './spelling';
import type { BrokenStatement, Flag, Statement, SubFlagName, SubStatement } from './statement';
import type { Token } from './tokens';

const DECLARING_DIRECTIVES = new Set(['.local', '.param', '.const', '.globalconst']);

/** The number of tokens that the labels at the start of a line take up. */
export function labelTokenCount(tokens: readonly Token[]): number {
  let count = 0;
  while (tokens.at(count)?.kind === 'word' && tokens.at(count + 1)?.text === ':') {
    if (tokens[count].end !== tokens[count + 1].start) break;
    count += 2;
  }
  return count;
}

/** `tokens` has no spaces, comments or newlines. */
export function salvage(lowering: Lowering, tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  const labelsEnd = labelTokenCount(tokens);
  for (let index = 0; index < labelsEnd; index += 2) {
    const name = wordAt(lowering, tokens[index]);
    statements.push({ kind: 'label', name, origin: name.origin });
  }
  const rest = tokens.slice(labelsEnd);
  if (rest.length > 0) statements.push(salvageStatement(lowering, rest));
  return statements;
}

function salvageStatement(lowering: Lowering, tokens: readonly Token[]): Statement {
  const range = { start: tokens[0].start, end: tokens[tokens.length - 1].end };
  const origin = lowering.originOf(range);
  if (lowering.input.language === 'pir') {
    if (tokens[0].text === '.sub') return salvageSub(lowering, tokens, range);
    if (tokens[0].text === '.end') return { kind: 'end', origin };
  }
  const directive = intendedDirective(tokens);
  const isDeclaration = directive !== undefined && DECLARING_DIRECTIVES.has(directive);
  const mentions = tokens
    .filter(({ kind }) => kind === 'word' || kind === 'register')
    .map((token) => (token.kind === 'word' ? wordAt(lowering, token) : registerAt(lowering, token)));
  const declares = isDeclaration ? declaredNames(lowering, tokens.slice(1)) : NONE;
  return { kind: 'broken', directive, declares, mentions, origin };
}

function intendedDirective([first, second]: readonly Token[]): string | undefined {
  if (first.kind === 'dotWord') {
    return RENAMED_DIRECTIVES.get(first.text) ?? closestSpelling(first.text, DIRECTIVES);
  }
  const lacksDot = DECLARING_DIRECTIVES.has(`.${first.text}`) && TYPES.has(second?.text);
  return lacksDot ? `.${first.text}` : undefined;
}

function declaredNames(lowering: Lowering, tokens: readonly Token[]): BrokenStatement['declares'] {
  const valueStart = tokens.findIndex(({ text }) => text === '=');
  const head = valueStart === -1 ? tokens : tokens.slice(0, valueStart);
  const isName = (token: Token, index: number): boolean =>
    token.kind === 'word' && !TYPES.has(token.text) && head[index - 1]?.text !== ':';
  const type = head.at(0)?.kind === 'string' ? 'P' : TYPES.get(head[0]?.text);
  const hasMisspeltType = type === undefined && head[0]?.kind === 'word' && head[1]?.kind === 'word';
  const names = head.filter(isName).slice(hasMisspeltType ? 1 : 0);
  return names.map((token) => ({ name: wordAt(lowering, token), type }));
}

function salvageSub(lowering: Lowering, tokens: readonly Token[], range: TextRange): SubStatement {
  const nameToken = tokens.slice(1, 3).find(({ kind }) => kind === 'word' || kind === 'string');
  const text = nameToken?.text.replace(/^.*?['"](.*).$/, '$1') ?? '';
  const flags = tokens.flatMap((token, index): Flag<SubFlagName>[] => {
    const name = token.text as SubFlagName;
    const isFlag = tokens[index - 1]?.text === ':' && Object.hasOwn(SUB_FLAGS.takes, name);
    if (!isFlag || SUB_FLAGS.takes[name].least > 0) return [];
    return [{ name, args: [], origin: lowering.originOf(token) }];
  });
  const name = impliedString(lowering, nameToken ?? tokens[0], text);
  return { kind: 'sub', name, flags, isBroken: true, origin: lowering.originOf(range) };
}
