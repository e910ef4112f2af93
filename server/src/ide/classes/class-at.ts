// Which class is named at the cursor, or held by the variable there.
import type { Analysis } from '../../analysis/analysis';
import type { Step } from '../../analysis/steps';
import { classNameOf } from '../model/classes';
import { wordsIn } from '../model/constants';
import type { ProgramModel } from '../model/program-model';
import { type FilePosition, touches } from '../place';
import { subsAt } from '../subs-at';
import { type GlobalMention, type SymbolMention, symbolsAt } from '../symbol-at';
import type { ClassView } from './class-view';
import { operandsOf, placedWords, stringsIn, wordAt } from './step-strings';

/** The view's first model is that of the cursor's program. */
export function classesAt(view: ClassView, cursor: FilePosition): string[] {
  const [model] = view.models;
  const mentions = symbolsAt(model.analysis, cursor);
  const ofMentions = mentions.flatMap((mention) => {
    if (mention.kind === 'global') return classNamedBy(mention, view) ?? [];
    return mention.kind === 'symbol' ? classesHeldBy(mention, model) : [];
  });
  const names = mentions.length > 0 ? ofMentions : classNamesInStringAt(model.analysis, cursor, () => true);
  return [...new Set(names.flatMap((name) => view.partsOf(name).at(0)?.name ?? []))];
}

/** A namespace stands for its class, and so does the global in which P6object keeps a protoobject. */
export function classNamedBy({ use }: GlobalMention, view: ClassView): string | undefined {
  if (use.kind === 'namespace') return classNameOf([...use.parent.slice(1), use.name]);
  if (use.kind !== 'entry') return undefined;
  return view.models
    .map(({ knowledge }) => knowledge.namespaces.find([use.parent], use.name)?.protoOf)
    .find(Boolean);
}

/** The word at the cursor, read as the name of a class, if it is in a string of a wanted step. */
export function classNamesInStringAt(
  analysis: Analysis,
  cursor: FilePosition,
  isWanted: (step: Step) => boolean,
): string[] {
  return subsAt(analysis, cursor)
    .flatMap(({ body }) => body.steps.filter(isWanted).flatMap(stringsIn))
    .filter(({ origin }) => touches(origin, cursor))
    .flatMap((string) => wordAt(placedWords(wordsIn(string)), cursor) ?? [])
    .map(({ value }) => classNameOf([value]));
}

function classesHeldBy({ symbol, sub, role, origin }: SymbolMention, model: ProgramModel): string[] {
  if (symbol.kind !== 'variable' || sub === undefined) return [];
  const { steps } = sub.body;
  const start = { path: origin.file.path, position: origin.range.start };
  const using = [...steps.keys()].filter((index) => operandsOf(steps[index]).includes(symbol));
  const here = using.filter((index) => touches(steps[index].origin, start));
  // A declaration stands for every value that the variable gets.
  const points =
    role === 'declaration'
      ? using.map((index) => index + 1)
      : here.map((index) => index + Number(role === 'write'));
  return points
    .flatMap((index) => model.inference.typesAt(model.pointIn(sub, index), symbol) ?? [])
    .map(({ className, describes }) => describes ?? className);
}
