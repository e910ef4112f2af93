import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { CallStep } from '../../analysis/steps';
import type { MacroCall } from '../../preprocess/program';
import type { Origin, Position } from '../../source/origin';
import { Span } from '../../source/span';
import { readArguments } from '../../syntax/macro-arguments';
import type { CallStatement } from '../../syntax/statement';
import { isBlank, skipBlanks, TokenStream } from '../../syntax/tokens';
import { comparePositions, type FileRange, isFile } from '../place';
import { subsAt, withSites } from '../subs-at';
import type { Workspace } from '../workspace';
import { parameterFor } from './call-targets';
import { type Callable, callableOf } from './callable';
import { Callables } from './callables';
import { fileIn } from './file-text';
import { ClassTracker } from './made-with';
import { literalText, shortened } from './spelling';

export interface InlayHint {
  /** A parameter's name goes before its argument, and a value after its constant. */
  readonly kind: 'parameter' | 'value';
  readonly position: Position;
  readonly label: string;
}

const MAX_VALUE_LENGTH = 30;

/** Says whether something is written on the lines that were asked for. */
type IsShown = (origin: Origin) => boolean;

export function inlayHintsIn(workspace: Workspace, { path, range }: FileRange): InlayHint[] {
  const { analysis } = workspace.rootOf(path);
  const filePath = fileIn(analysis.program, path)?.path;
  const isShown: IsShown = (origin) =>
    origin.file.path === filePath &&
    origin.range.start.line <= range.end.line &&
    origin.range.end.line >= range.start.line;

  const callables = new Callables(workspace, analysis);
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
  return [...byPlace.values()].filter((hint) => hint !== undefined);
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
  return name === undefined || name === argument ? [] : [{ kind: 'parameter', position, label: `${name}:` }];
}

function constantHints({ body }: AnalysedSub, isShown: IsShown): InlayHint[] {
  return body.occurrences.flatMap(({ symbol, role, origin }) =>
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
  const tracker = new ClassTracker(sub);

  const targetsOf = ({ callee, invocant }: CallStep): Callable[] => {
    if (invocant !== undefined) {
      const owner = invocant.kind === 'variable' ? tracker.classOf(invocant) : undefined;
      return callee.kind === 'string' ? callables.methods(callee.value, owner) : [];
    }
    if (callee.kind === 'variable') return callables.calledAs(callee.name, sub);
    if (callee.kind !== 'subReference') return [];
    const bound = analysis.subIndex.resolve(callee, sub);
    return bound && !bound.body.header.multi ? [callableOf(bound)] : callables.subs(callee.name.value, sub);
  };

  return sub.body.steps.flatMap((step) => {
    const statement = step.kind === 'call' ? statements.get(step.origin) : undefined;
    const hints =
      step.kind === 'call' && statement?.args.length ? argumentHints(statement, targetsOf(step)) : [];
    tracker.take(step);
    return hints;
  });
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
