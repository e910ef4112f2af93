import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { textOf } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { entriesOf, itemsOf, stringsOf } from './containers';
import { epochs } from './epochs';
import { Metaobject } from './metaobject';

function conflict(detail: string): ParrotError {
  const message = `A conflict occurred during role composition${detail}`;
  return new ParrotError(ExceptionType.RoleCompositionMethodConflict, message);
}

function isMulti(method: Pmc | undefined): method is Pmc {
  return method !== undefined && method !== PMCNULL && Boolean(method.isa('MultiSub'));
}

/** Anything with a `methods` method can serve as a role. */
function methodsOf(role: Pmc): Iterable<[string, Pmc]> {
  if (role instanceof Metaobject) return role.methods;
  const lister = role.findMethod('methods');
  if (lister === PMCNULL) throw new ParrotError(ExceptionType.MethodNotFound, "Method 'methods' not found");
  const methods = vm.callFor('P', lister, Signature.of('P'), [role]);
  return methods === PMCNULL ? [] : entriesOf(methods);
}

/** The methods that the role would add. Nothing is added until all are known to fit. */
function proposedMethods(
  target: Metaobject,
  role: Pmc,
  excluded: Set<string>,
  aliases: Map<string, Pmc>,
): Map<string, Pmc> {
  const proposed = new Map<string, Pmc>();
  const isTaken = (name: string): boolean => target.methods.has(name) && !isMulti(target.methods.get(name));
  for (const [name, method] of methodsOf(role)) {
    if (!excluded.has(name)) {
      if (isTaken(name)) throw conflict(` due to method '${name}'`);
      if (proposed.has(name)) {
        throw conflict(`; the method '${name}' from the role managed to conflict with itself somehow`);
      }
      proposed.set(name, method);
    }
    const aliasPmc = aliases.get(name);
    if (aliasPmc === undefined) continue;
    const alias = textOf(aliasPmc.getString());
    const cause = ` due to the aliasing of '${name}' to '${alias}'`;
    if (isTaken(alias)) throw conflict(cause);
    if (proposed.has(alias)) throw conflict(`${cause} (role already has a method '${alias}')`);
    proposed.set(alias, method);
  }
  return proposed;
}

/** Copies a role's methods into a class or another role. */
export function composeRole(target: Metaobject, role: Pmc, exclusions: readonly Pmc[], aliases?: Pmc): void {
  if (target.roles.includes(role)) return;
  const excluded = new Set(exclusions.flatMap(stringsOf).map(textOf));
  const renamed = new Map(aliases === undefined ? [] : entriesOf(aliases));
  for (const [name, method] of proposedMethods(target, role, excluded, renamed)) {
    const existing = target.methods.get(name);
    if (isMulti(existing)) {
      for (const candidate of isMulti(method) ? itemsOf(method) : [method]) existing.pushPmc(candidate);
    } else {
      target.methods.set(name, method);
    }
  }
  target.roles.push(role);
  epochs.types++;
}
