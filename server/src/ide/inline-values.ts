import type { AnalysedSub } from '../analysis/analysis';
import type { MacroDefinition } from '../preprocess/program';
import type { Origin, Range } from '../source/origin';
import {
  comparePositions,
  type FilePosition,
  type FileRange,
  isFile,
  placeKey,
  placeOf,
  touches,
} from './place';
import { macroAround, subsAt } from './subs-at';
import type { Workspace } from './workspace';

/** A place at which the debugger shows the value of the variable with that name. */
export interface VariableLookup {
  readonly range: Range;
  readonly variableName: string;
}

/** The locals and registers in view, from the start of the stopped sub or macro through the stopped line. */
export function inlineValues(workspace: Workspace, view: FileRange, stop: Range): VariableLookup[] {
  const { analysis } = workspace.rootOf(view.path);
  const cursor: FilePosition = { path: view.path, position: stop.start };
  const macro = macroAround(analysis.program, cursor);
  const lastLine = Math.min(stop.end.line, view.range.end.line);

  const byPlace = new Map<string, VariableLookup | undefined>();
  for (const { name, origin } of subsAt(analysis, cursor).flatMap(variableUses)) {
    const { line } = origin.range.start;
    if (line < view.range.start.line || line > lastLine) continue;
    if (!isFile(origin.file, view.path) || !isInBodyOf(macro, origin)) continue;
    const place = placeOf(origin);
    const key = placeKey(place);
    // A `.macro_local` has another name in each call, and the request does not say which call is stopped.
    const isAmbiguous = byPlace.has(key) && byPlace.get(key)?.variableName !== name;
    byPlace.set(key, isAmbiguous ? undefined : { range: place.range, variableName: name });
  }
  return firstOnEachLine([...byPlace.values()].filter((lookup) => lookup !== undefined));
}

function variableUses({ body }: AnalysedSub): { name: string; origin: Origin }[] {
  // `self` is declared by a flag, which is no place for its value.
  const self = body.symbols.find((symbol) => symbol.kind === 'variable' && symbol.declaredAs === 'self');
  return [...body.occurrences]
    .filter(({ symbol, origin }) => symbol.kind === 'variable' && origin !== self?.definition)
    .map(({ symbol, origin }) => ({ name: symbol.name, origin }));
}

/** With no macro, whether the text is outside every macro's body. */
function isInBodyOf(macro: MacroDefinition | undefined, origin: Origin): boolean {
  if (macro === undefined) return origin.expansion?.kind !== 'macro';
  return touches(macro.origin, { path: origin.file.path, position: origin.range.start });
}

function firstOnEachLine(lookups: VariableLookup[]): VariableLookup[] {
  lookups.sort((a, b) => comparePositions(a.range.start, b.range.start));
  const first = new Map<string, VariableLookup>();
  for (const lookup of lookups) {
    const key = `${lookup.range.start.line} ${lookup.variableName}`;
    if (!first.has(key)) first.set(key, lookup);
  }
  return [...first.values()];
}
