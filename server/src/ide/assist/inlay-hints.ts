import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { CallStep } from '../../analysis/steps';
import type { MacroCall } from '../../preprocess/program';
import type { Origin, Position } from '../../source/origin';
import { Span } from '../../source/span';
import { readArguments } from '../../syntax/macro-arguments';
import type { CallStatement } from '../../syntax/statement';
import { isBlank, skipBlanks, TokenStream } from '../../syntax/tokens';
import { textAt } from '../model/constants';
import { comparePositions, type FileRange, isFile } from '../place';
import { subsAt, withSites } from '../subs-at';
import type { Workspace } from '../workspace';
import { parameterFor } from './call-targets';
import { type Callable, callableOf, callablesHeldBy } from './callable';
import { Callables } from './callables';
import { fileIn } from './file-text';
import { pointAfter } from './points';
import { literalText, shortened } from './spelling';
import { likelyTypesAt, typesText } from './types';

export interface InlayHint {
  /** A parameter's name goes before its argument, a value after its constant, and a type after a call's result. */
  readonly kind: 'parameter' | 'value' | 'type';
  readonly position: Position;
  readonly label: string;
}

const MAX_VALUE_LENGTH = 30;
const MAX_TYPE_LENGTH = 40;

/** Says whether something is written on the lines that were asked for. */
type IsShown = (origin: Origin) => boolean;

export function inlayHintsIn(workspace: Workspace, { path, range }: FileRange): InlayHint[] {
  const root = workspace.rootOf(path);
  const { analysis } = root;
  const filePath = fileIn(analysis.program, path)?.path;
  const isShown: IsShown = (origin) =>
    origin.file.path === filePath &&
    origin.range.start.line <= range.end.line &&
    origin.range.end.line >= range.start.line;

  const callables = new Callables(workspace, root);
  const hints = [
    ...analysis.program.macroCalls.filter(({ expansion }) => isShown(expansion.site)).flatMap(macroHints),
    ...subsIn(analysis, { path, range }, isShown).flatMap((sub) => [
      ...constantHints(sub, isShown),
      ...callHints(sub, isShown, analysis, callables),
    ]),
  ];
  const isInRange = ({ position }: InlayHint): boolean =>
    comparePositions(range.start, position) <= 0 && comparePositions(position, range.end) <= 0;
  return agreed(hints.filter(isInRange)).sort((a, b) => comparePositions(a.position, b.position));
}

/** The subs that overlap the range, and those that use a macro defined in it. */
function subsIn(analysis: Analysis, { path, range }: FileRange, isShown: IsShown): AnalysedSub[] {
  const macros = analysis.program.macros.filter(
    ({ kind, origin }) => kind === 'macro' && isFile(origin.file, path) && isShown(origin),
  );
  const positions = [range.start, ...macros.map(({ origin }) => origin.range.start)];
  const starting = analysis.subs.filter(({ body }) => withSites(body.header.origin).some(isShown));
  return [
    ...new Set([...positions.flatMap((position) => subsAt(analysis, { path, position })), ...starting]),
  ];
}

/** Text that is expanded several times keeps a hint only if it means the same each time. */
function agreed(hints: readonly InlayHint[]): InlayHint[] {
  const byPlace = new Map<string, InlayHint | undefined>();
  for (const hint of hints) {
    const key = `${hint.kind} ${hint.position.line} ${hint.position.character}`;
    const isAgreed = !byPlace.has(key) || byPlace.get(key)?.label === hint.label;
    byPlace.set(key, isAgreed ? hint : undefined);
  }
  return [...byPlace.values()].filter((hint) => hint !== undefined).filter(({ label }) => label !== '');
}

function valueHint({ range }: Origin, value: string): InlayHint {
  return { kind: 'value', position: range.end, label: `= ${shortened(value, MAX_VALUE_LENGTH)}` };
}

/** An argument that is spelled like its parameter needs none. */
function parameterHints(
  position: Position,
  name: string | undefined,
  argument: string | undefined,
): InlayHint[] {
  return !name || name === argument ? [] : [{ kind: 'parameter', position, label: `${name}:` }];
}

function constantHints({ body }: AnalysedSub, isShown: IsShown): InlayHint[] {
  return [...body.occurrences].flatMap(({ symbol, role, origin }) =>
    symbol.kind === 'constant' && role !== 'declaration' && isShown(origin)
      ? [valueHint(origin, literalText(symbol.value))]
      : [],
  );
}

function macroHints({ definition, expansion: { site }, text }: MacroCall): InlayHint[] {
  if (definition.kind === 'constant') return [valueHint(site, text.trim())];
  if (!(site instanceof Span)) return [];
  const stream = new TokenStream(site.passage.text, site.start);
  const open = skipBlanks(stream, 1);
  if (stream.at(open)?.text !== '(') return [];
  return (readArguments(stream, open)?.values ?? []).flatMap((tokens, index) => {
    // In a block that starts on the next line, a name would look like a label.
    const first = tokens.find((token) => !isBlank(token));
    const name = definition.parameters.at(index)?.text;
    return first && first.kind !== 'newline'
      ? parameterHints(site.passage.positionAt(first.start), name, first.text.replace(/^\./, ''))
      : [];
  });
}

function callHints(
  sub: AnalysedSub,
  isShown: IsShown,
  analysis: Analysis,
  callables: Callables,
): InlayHint[] {
  const calls = sub.section?.statements.filter((statement) => statement.kind === 'call') ?? [];
  const statements = new Map(
    calls.filter(({ origin }) => isShown(origin)).map((call) => [call.origin, call]),
  );

  const targetsOf = ({ callee, invocant }: CallStep, index: number): Callable[] => {
    if (callee.kind === 'subReference') {
      const bound = analysis.subIndex.resolve(callee, sub);
      return bound && !bound.body.header.multi ? [callableOf(bound)] : callables.subs(callee.name.value, sub);
    }
    const { model } = callables;
    const point = model.pointIn(sub, index);
    if (invocant === undefined) return callablesHeldBy(model.inference.typesAt(point, callee));
    const name = textAt(point, callee)?.value;
    return name === undefined ? [] : callables.methods(name, likelyTypesAt(model, point, invocant));
  };

  return sub.body.steps.flatMap((step, index) => {
    const statement = statements.get(step.origin);
    if (step.kind !== 'call' || statement === undefined) return [];
    const ofArguments = statement.args.length > 0 ? argumentHints(statement, targetsOf(step, index)) : [];
    return [...resultHints(statement, step, { sub, index }, callables), ...ofArguments];
  });
}

/** Only the type of a first result is inferred. One that is unknown has an empty label, which no other agrees with. */
function resultHints(
  { results, origin }: CallStatement,
  step: CallStep,
  { sub, index }: { sub: AnalysedSub; index: number },
  callables: Callables,
): InlayHint[] {
  const result = step.results.at(0)?.value;
  if (result?.kind !== 'variable' || result.type !== 'P') return [];
  const written = withSites(results[0].target.origin).find(({ expansion }) => expansion === origin.expansion);
  if (written === undefined) return [];
  const { model } = callables;
  const types = model.inference.typesAt(pointAfter(model.own.subs[sub.index], index), result);
  const label = types === undefined ? '' : `: ${shortened(typesText(types), MAX_TYPE_LENGTH)}`;
  return [{ kind: 'type', position: written.range.end, label }];
}

/** Where the call may run several subs, a name is shown only if they all have it. */
function argumentHints({ args, origin }: CallStatement, targets: readonly Callable[]): InlayHint[] {
  // After a flattened or named argument, positions say nothing.
  const firstFlagged = args.findIndex(({ flags }) => flags.length > 0);
  return args.slice(0, firstFlagged === -1 ? args.length : firstFlagged).flatMap(({ value }, index) => {
    const names = new Set(
      targets.map((target) => {
        const parameter = parameterFor(target, index);
        return index > 0 && parameter === parameterFor(target, index - 1) ? undefined : parameter?.name;
      }),
    );
    const written = withSites(value.origin).find(({ expansion }) => expansion === origin.expansion);
    if (names.size !== 1 || written === undefined) return [];
    return parameterHints(written.range.start, [...names][0], value.kind === 'name' ? value.text : undefined);
  });
}
