// Finds the calls on lines with errors. Such lines have no steps, but navigation and rename must still see them.
import type { AnalysedSub } from '../../analysis/analysis';
import { Span } from '../../source/span';
import type { BrokenStatement } from '../../syntax/statement';
import { isBlank, type Token, TokenStream } from '../../syntax/tokens';
import type { WrittenName } from './named-operands';

export interface FaultyCall extends WrittenName {
  readonly isMethod: boolean;
}

const PLAIN_STRING = /^(["'])[^\\]*\1$/;

/** The calls that `subReferences` and the steps leave out. */
export function faultyCalls({ section, body }: AnalysedSub): FaultyCall[] {
  if (body.isWhole || section === undefined) return [];
  const analysed = new Set(body.steps.map(({ origin }) => origin));
  const declared = new Set(body.symbols.flatMap(({ kind, name }) => (kind === 'variable' ? name : [])));
  return section.statements.flatMap((statement): FaultyCall[] => {
    if (statement.kind === 'broken') return callsInText(statement, declared);
    if (statement.kind !== 'call' || !statement.invocant || analysed.has(statement.origin)) return [];
    const { callee } = statement;
    return callee.kind === 'string' ? [{ value: callee.value, origin: callee.origin, isMethod: true }] : [];
  });
}

function callsInText({ origin }: BrokenStatement, declared: ReadonlySet<string>): FaultyCall[] {
  if (!(origin instanceof Span)) return [];
  const tokens = tokensOf(origin);
  return tokens.flatMap(({ kind, text, start, end }, index): FaultyCall[] => {
    const before = tokens[index - 1]?.text;
    const isMethod = before === '.';
    const isCalled = isMethod || (tokens.at(index + 1)?.text === '(' && before !== ':');
    const isQuoted = kind === 'string' && PLAIN_STRING.test(text);
    if (!isCalled || !(isQuoted || (kind === 'word' && !declared.has(text)))) return [];
    const value = isQuoted ? text.slice(1, -1) : text;
    return [{ value, origin: new Span(origin.passage, start, end, origin.expansion), isMethod }];
  });
}

function tokensOf({ passage, start, end }: Span): Token[] {
  const stream = new TokenStream(passage.text, start);
  const tokens: Token[] = [];
  for (let token = stream.at(0); token && token.start < end; token = stream.at(tokens.length))
    tokens.push(token);
  return tokens.filter((token) => !isBlank(token));
}
