// What is named at the cursor.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { OpStep } from '../analysis/steps';
import { macroMentionsNear } from './names/macro-mentions';
import type { Mention } from './names/mention';
import { mentionsInSub, mentionsOutsideSubs } from './names/sub-mentions';
import { mentionsInUncalledMacros } from './names/uncalled-macros';
import { type FilePosition, innermostAt, touches } from './place';
import { subsAt } from './subs-at';

export type * from './names/mention';

/** Several for text that is expanded more than once, and for a name with two meanings. */
export function symbolsAt(analysis: Analysis, cursor: FilePosition): Mention[] {
  // What the preprocessor replaces comes first: analysis sees only the replacement.
  const ofMacros = macroNamesAt(analysis, cursor);
  if (ofMacros.length > 0) return ofMacros;
  const inSubs = subsAt(analysis, cursor)
    .flatMap((sub) => mentionsInSub(sub, analysis))
    .filter(isWritten);
  const inMacros = mentionsInUncalledMacros(analysis, ({ origin }) => touches(origin, cursor));
  return innermostAt(
    [...inSubs, ...inMacros, ...mentionsOutsideSubs(analysis, cursor.position.line)],
    ({ origin }) => origin,
    cursor,
  );
}

export function symbolAt(analysis: Analysis, cursor: FilePosition): Mention | undefined {
  return symbolsAt(analysis, cursor).at(0);
}

/** The op whose name or operator is at the cursor. */
export function opAt(analysis: Analysis, cursor: FilePosition): OpStep | undefined {
  const steps = subsAt(analysis, cursor).flatMap(({ body }) => body.steps);
  const ops = steps.filter((step) => step.kind === 'op');
  return innermostAt(ops, ({ nameOrigin }) => nameOrigin, cursor).at(0);
}

/** The sub of this same program that a mention stands for. */
export function subOf(mention: Mention, { subIndex }: Analysis): AnalysedSub | undefined {
  if (mention.kind !== 'global') return undefined;
  const { target, use } = mention;
  if (target !== undefined || use.kind === 'namespace') return target;
  const namesakes = subIndex.named(use.name);
  if (use.kind === 'method') return namesakes.find(({ body }) => body.header.methodName === use.name);
  const isIn = ({ namespace }: AnalysedSub, path: readonly string[]): boolean =>
    namespace.length === path.length && namespace.every(({ value }, index) => value === path[index]);
  const inLanguage = namesakes.filter(({ hll }) => hll.toLowerCase() === use.parent[0]);
  const own = inLanguage.find((sub) => isIn(sub, use.parent.slice(1)));
  return own ?? (use.triesRoot ? inLanguage.find((sub) => isIn(sub, [])) : undefined);
}

/** `self` is declared by a flag, which does not spell it. */
function isWritten(mention: Mention): boolean {
  if (mention.kind !== 'symbol' || mention.role !== 'declaration') return true;
  return mention.symbol.kind !== 'variable' || mention.symbol.declaredAs !== 'self';
}

/** A cursor on the `.` or `.$` before a name is on the name. */
function macroNamesAt({ program }: Analysis, { path, position }: FilePosition): Mention[] {
  const { line, character } = position;
  const onLine = macroMentionsNear(program, line);
  for (const ahead of [0, '.'.length, '.$'.length]) {
    const candidates = onLine.filter(({ what, role }) => ahead <= prefixLength(what, role === 'declaration'));
    const cursor = { path, position: { line, character: character + ahead } };
    const found = innermostAt(candidates, ({ origin }) => origin, cursor);
    if (found.length > 0) return found;
  }
  return [];
}

function prefixLength(what: string, isDeclaration: boolean): number {
  return (isDeclaration ? 0 : '.'.length) + (what === 'label' ? '$'.length : 0);
}
