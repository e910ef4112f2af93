import { type Callable, callablesHeldBy, type Parameter } from './callable';
import type { Documentation } from './documentation';
import type { OpenCall } from './line-shape';
import type { Site } from './site';
import { notesAbove } from './written-notes';

/** What an unfinished call may run. */
export function targetsOf({ kind, name, invocant }: OpenCall, site: Site): Callable[] {
  if (kind === 'method') return site.callables.methods(name, site.typesOf(invocant));
  if (kind === 'sub')
    return site.variableNamed(name)
      ? callablesHeldBy(site.typesOf(name))
      : site.callables.subs(name, site.sub);
  const macro = kind === 'macro' ? site.macroNamed(name) : undefined;
  if (macro?.kind !== 'macro') return [];
  const parameters = macro.parameters.map(({ text }): Parameter => ({
    name: text,
    label: text,
    passedAs: undefined,
    isNamed: false,
    isSlurpy: false,
  }));
  const documentation = (): Documentation => notesAbove(macro.origin.file, macro.origin.range.start.line);
  return [{ name: `.${name}`, namespace: [], parameters, documentation }];
}

/** The parameter that takes an argument, given its name or else how many positional ones come before it. */
export function parameterFor({ parameters }: Callable, place: string | number): Parameter | undefined {
  if (typeof place === 'string') {
    return (
      parameters.find(({ passedAs }) => passedAs === place) ??
      parameters.find(({ isNamed, isSlurpy }) => isNamed && isSlurpy)
    );
  }
  const positional = parameters.filter(({ isNamed }) => !isNamed);
  return positional.at(place) ?? positional.find(({ isSlurpy }) => isSlurpy);
}
