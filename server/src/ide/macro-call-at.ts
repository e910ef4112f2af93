import type { WrittenCall } from '../preprocess/one-step';
import type { MacroDefinition, Program } from '../preprocess/program';
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import { readArguments } from '../syntax/macro-arguments';
import { skipBlanks, TokenStream } from '../syntax/tokens';
import { type FilePosition, innermostAt } from './place';
import { macroAround } from './subs-at';

export interface CallAtCursor extends WrittenCall {
  /** The whole call, arguments included. */
  readonly site: Span;
  readonly isInMacro: boolean;
}

/** The innermost call at the cursor as it is written, also in the body of a macro that nothing calls. */
export function macroCallAt(program: Program, cursor: FilePosition): CallAtCursor | undefined {
  const enclosing = macroAround(program, cursor);
  const expanded = innermostAt(program.macroCalls, ({ expansion }) => expansion.site, cursor).at(0);
  if (expanded) return readCall(expanded.definition, expanded.expansion.site, enclosing !== undefined);
  return enclosing && innermostAt(callsIn(enclosing, program), ({ site }) => site, cursor).at(0);
}

function* callsIn({ origin, parameters }: MacroDefinition, { macros }: Program): Iterable<CallAtCursor> {
  if (!(origin instanceof Span)) return;
  const tokens = new TokenStream(origin.passage.text, origin.start);
  for (let index = 0, token = tokens.at(0); token && token.start < origin.end; token = tokens.at(++index)) {
    const name = token.text.slice(1);
    if (token.kind !== 'dotWord' || parameters.some(({ text }) => text === name)) continue;
    const macro = macros.findLast((candidate) => candidate.name.text === name);
    const call = macro && readCall(macro, new Span(origin.passage, token.start, token.end, undefined), true);
    if (call) yield call;
  }
}

function readCall(macro: MacroDefinition, from: Origin, isInMacro: boolean): CallAtCursor | undefined {
  if (!(from instanceof Span)) return undefined;
  const { passage, start, expansion } = from;
  const tokens = new TokenStream(passage.text, start);
  const open = skipBlanks(tokens, 1);
  const list = tokens.at(open)?.text === '(' ? readArguments(tokens, open) : { values: [], next: 1 };
  const last = list && tokens.at(list.next - 1);
  if (!list || !last || list.values.length < macro.parameters.length) return undefined;
  const site = new Span(passage, start, last.end, expansion);
  return { macro, text: passage.text, args: list.values, site, isInMacro };
}

export function macroNameTest({ macros }: Program): (name: string) => boolean {
  const names = new Set(macros.map(({ name }) => name.text));
  return (name) => names.has(name);
}
