// The final check of a rename: the edited program is analysed, and must differ only in its names.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { Step } from '../../analysis/steps';
import type { Origin } from '../../source/origin';
import { meaningOf } from '../names/linked-mentions';
import { macroMentions } from '../names/macro-mentions';
import { namedOperands } from '../names/named-operands';
import { spelledNames } from '../names/sub-mentions';
import { placeOf } from '../place';
import { describePlace, RenameRefusal } from './refusal';

const SYMBOL_KINDS = new Set<unknown>(['variable', 'label', 'lexical', 'constant']);
const PLACE_KEYS = new Set(['origin', 'nameOrigin']);

/** Something that a program does or binds, with numbers in place of names. */
interface Fact {
  readonly text: string;
  readonly origin: Origin;
}

export function checkSameMeaning(before: Analysis, after: Analysis): void {
  const errorsOf = ({ diagnostics }: Analysis): Analysis['diagnostics'] =>
    diagnostics.filter(({ severity }) => severity === 'error');
  const lineOf = ({ origin }: { readonly origin: Origin }): string => describePlace(placeOf(origin));
  const faultyLines = new Set(errorsOf(before).map(lineOf));
  const newError = errorsOf(after).find((error) => !faultyLines.has(lineOf(error)));
  if (newError)
    throw new RenameRefusal(`The new name would cause an error at ${lineOf(newError)}: ${newError.message}`);

  const [oldFacts, newFacts] = [factsOf(before), factsOf(after)];
  const changed =
    oldFacts.find(({ text }, index) => text !== newFacts.at(index)?.text) ?? newFacts.at(oldFacts.length);
  if (changed) throw new RenameRefusal(`The new name would change the meaning of ${lineOf(changed)}.`);
}

function factsOf(analysis: Analysis): Fact[] {
  const numbers = new Map<object, number>();
  const numberOf = (thing: object): number => {
    if (!numbers.has(thing)) numbers.set(thing, numbers.size);
    return numbers.get(thing) ?? 0;
  };
  const ofMacros = macroMentions(analysis.program).map((mention) => ({
    text: `${mention.what} ${numberOf(meaningOf(mention))}`,
    origin: mention.origin,
  }));
  return [...ofMacros, ...analysis.subs.flatMap((sub) => factsOfSub(sub, analysis, numberOf))];
}

function factsOfSub(sub: AnalysedSub, analysis: Analysis, numberOf: (thing: object) => number): Fact[] {
  const { header, steps, occurrences } = sub.body;
  const bindings = spelledNames(sub, analysis).map((mention) => {
    const bound = mention.kind === 'global' ? mention.target : mention.kind === 'symbol' && mention.symbol;
    return { text: `${mention.kind} ${bound ? numberOf(bound) : 'unbound'}`, origin: mention.origin };
  });
  const actions = steps.map((step) => {
    const names = namesIn(step, sub, analysis);
    const withoutNames = (key: string, value: unknown): unknown => {
      if (PLACE_KEYS.has(key)) return undefined;
      if (typeof value === 'bigint') return String(value);
      if (typeof value !== 'object' || value === null) return value;
      if ('fullName' in value) return value.fullName;
      if ('kind' in value && SYMBOL_KINDS.has(value.kind)) return numberOf(value);
      if ('kind' in value && value.kind === 'subReference') return 'sub';
      return value !== step && 'origin' in value && names.includes(value.origin) ? 'name' : value;
    };
    return { text: JSON.stringify(step, withoutNames), origin: step.origin };
  });
  const uses = Array.from(occurrences, ({ symbol, role, origin }) => ({
    text: `${role} ${numberOf(symbol)}`,
    origin,
  }));
  return [
    { text: `${header.vtableName} ${header.tags.join()}`, origin: header.origin },
    ...bindings,
    ...actions,
    ...uses,
  ];
}

/** The origins of the strings that are names to this step. Any other string must stay as it is. */
function namesIn(step: Step, sub: AnalysedSub, analysis: Analysis): unknown[] {
  if (step.kind === 'op') return namedOperands(step, sub, analysis).map(({ origin }) => origin);
  if (step.kind === 'call') return step.callee.kind === 'string' ? [step.callee.origin] : [];
  const namesSub = step.kind === 'pmcConstant' && (step.sub !== undefined || step.typeName === 'LexInfo');
  return namesSub ? [step.initializer.origin] : [];
}
