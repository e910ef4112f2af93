import type { SubBody } from '../../analysis/sub-body';
import type { Variable } from '../../analysis/symbols';
import { addTo } from '../grouping';
import type { ModelSub } from './code-module';

const namesByBody = new WeakMap<SubBody, Map<Variable, string[]>>();

/** The names that `.lex` gives to a variable. */
export function lexicalNamesOf({ analysed }: ModelSub, variable: Variable): readonly string[] {
  if (analysed === undefined || analysed.body.lexicals.size === 0) return [];
  const { body } = analysed;
  let names = namesByBody.get(body);
  if (names === undefined) {
    names = new Map();
    for (const lexical of body.lexicals.values()) addTo(names, lexical.variable, lexical.name);
    namesByBody.set(body, names);
  }
  return names.get(variable) ?? [];
}
