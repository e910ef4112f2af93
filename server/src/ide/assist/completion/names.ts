// Completes the names that the program defines.
import type { AnalysedSub } from '../../../analysis/analysis';
import { TYPE_NAMES, typeOf } from '../../../analysis/values';
import type { RegisterType } from '../../../syntax/statement';
import { namespacePath } from '../../names/global-name';
import { targetsOf } from '../call-targets';
import { callableOf, callableOfSub, isCalledByName, isSamePath, signatureText } from '../callable';
import { type OpenCall, passedName } from '../line-shape';
import type { Site } from '../site';
import { literalText, shortened } from '../spelling';
import type { Completion } from './item';

const MAX_DETAIL_LENGTH = 60;

export function values(
  site: Site,
  fits: (type: RegisterType, isConstant: boolean) => boolean = () => true,
): Completion[] {
  return [...site.values.values()].flatMap((symbol): Completion[] => {
    const label = symbol.name;
    if (symbol.kind === 'variable')
      return fits(symbol.type, false) ? [{ label, kind: 'variable', detail: TYPE_NAMES[symbol.type] }] : [];
    const detail = shortened(literalText(symbol.value), MAX_DETAIL_LENGTH);
    return fits(typeOf(symbol.value), true) ? [{ label, kind: 'constant', detail }] : [];
  });
}

export function labels(site: Site): Completion[] {
  return site.labels.map(({ name }) => ({ label: name, kind: 'label' }));
}

/** The subs that a call can reach: those in this namespace, and in the language's root namespace. */
export function subs(site: Site): Completion[] {
  const own = namespacePath(site.sub?.hll ?? 'parrot', site.sub?.namespace ?? []);
  const isReachable = (path: readonly string[]): boolean =>
    isSamePath(path, own) || isSamePath(path, own.slice(0, 1));
  const here = site.analysis.subs.filter(
    (sub) => isCalledByName(sub) && isReachable(namespacePath(sub.hll, sub.namespace)),
  );
  const loaded = site.callables.inLibraries
    .filter(({ namespace }) => isReachable(namespace))
    .map((sub) => ({ ...callableOfSub(sub), name: sub.entryName ?? sub.name }));
  return [...here.map(callableOf), ...loaded].map((sub) => ({
    label: sub.name,
    kind: 'sub',
    detail: signatureText(sub),
  }));
}

/** For `:outer`, only the subs above. */
export function subIds({ analysis, sub }: Site, isOuter: boolean): Completion[] {
  return analysis.subs
    .slice(0, isOuter ? sub?.index : undefined)
    .map(({ body: { header } }): Completion => ({ label: header.id, kind: 'sub', detail: header.name.value }))
    .filter(({ label }) => label !== '');
}

/** The names that the call has not passed yet. */
export function namedArguments(call: OpenCall, site: Site): Completion[] {
  const passed = call.args.map(passedName);
  return targetsOf(call, site)
    .flatMap(({ parameters }) => parameters)
    .flatMap(({ passedAs, label }): Completion[] =>
      passedAs === undefined || passed.includes(passedAs)
        ? []
        : [{ label: passedAs, kind: 'argument', detail: label }],
    );
}

export function lexicals({ sub, analysis }: Site): Completion[] {
  const chain = new Set<AnalysedSub>();
  for (let at = sub; at && !chain.has(at); at = analysis.subIndex.outerOf(at)) chain.add(at);
  return [...chain].flatMap(({ body }) =>
    Array.from(body.lexicals.keys(), (label): Completion => ({ label, kind: 'variable' })),
  );
}
