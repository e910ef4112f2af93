// The checks that look from one sub to another. They run after every edit, so they read only headers
// and references.
import { type Diagnostic, errorAt } from '../source/diagnostic';
import type { AnalysedSub } from './analysis';
import { didYouMean, MAX_COMPARISONS, SearchBudget } from './spelling';
import type { SubIndex } from './sub-index';

const UNDEFINED_SUB = 'undefined-sub';

export function checkOuters(subs: readonly AnalysedSub[], index: SubIndex): Diagnostic[] {
  const budget = new SearchBudget(MAX_COMPARISONS);
  return subs.flatMap((sub) => {
    const { outer } = sub.body.header;
    if (outer === undefined || index.outerOf(sub) !== undefined) return [];
    const { value: id, origin } = outer.name;
    const fault =
      index.withId(id) === undefined
        ? noSuchSub(id, subs, index, budget)
        : { message: `The outer sub '${id}' must come before this one.` };
    return { ...errorAt(origin, UNDEFINED_SUB, fault.message, `Undefined :outer sub '${id}'.`), ...fault };
  });
}

/** Any other constant that names no sub of the program is looked up when it is reached. */
export function checkSubConstants(subs: readonly AnalysedSub[], index: SubIndex): Diagnostic[] {
  const budget = new SearchBudget(MAX_COMPARISONS);
  const diagnostics: Diagnostic[] = [];
  for (const { body } of subs) {
    const runsWhileCompiling = body.header.flags.has('immediate') && body.header.flags.has('anon');
    for (const { typeName, initializer, sub } of body.pmcConstants) {
      if (typeName !== 'LexInfo' && !(runsWhileCompiling && sub !== undefined)) continue;
      const { value: id, origin } = initializer;
      const found = index.withId(id)?.body;
      if (found === undefined) {
        const { message, meant } = noSuchSub(id, subs, index, budget);
        diagnostics.push({ ...errorAt(origin, UNDEFINED_SUB, message, `Sub '${id}' not found`), meant });
      } else if (typeName === 'LexInfo' && found.lexicals.size === 0 && !found.header.flags.has('lex')) {
        const message = `The sub '${id}' has no lexicals.`;
        diagnostics.push(errorAt(origin, 'bad-constant', message, `Sub '${id}' does not have a lexinfo`));
      }
    }
  }
  return diagnostics;
}

function noSuchSub(
  id: string,
  subs: readonly AnalysedSub[],
  index: SubIndex,
  budget: SearchBudget,
): Pick<Diagnostic, 'message' | 'meant'> {
  const ids = (): string[] => subs.map((sub) => sub.body.header.id);
  const suggestion = index.named(id).at(0)?.body.header.id ?? budget.closestName(id, ids);
  return { message: `No sub has the id '${id}'.${didYouMean(suggestion)}`, meant: suggestion };
}
