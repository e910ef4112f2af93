// From a name, a key or a namespace to the class that it means in the running language.
import { vm } from '../../current';
import { ExceptionType, ParrotError, type Suggest } from '../../errors';
import { closestClass } from '../../suggestions/classes';
import { type Str, textOf } from '../../values/string';
import { Key } from '../key';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import type { PmcType } from '../type';
import { namesIn } from './containers';
import { Metaobject } from './metaobject';
import { asNamespace } from './namespace';

export function isPath(key: Pmc): boolean {
  return key instanceof Key || key.type.name === 'String' || key.type.name === 'ResizableStringArray';
}

function classAt(names: readonly Str[]): Pmc {
  const owner = vm.hll.namespace.findDescendant(names)?.owner ?? PMCNULL;
  return owner === PMCNULL ? vm.types.classRegisteredAs(names) : owner;
}

/** The null PMC if there is none. */
export function findClassNamed(name: Str): Pmc {
  return name === null ? PMCNULL : classAt([name]);
}

/** The null PMC if there is none. */
export function findClass(key: Pmc): Pmc {
  if (key === PMCNULL || (key instanceof Metaobject && key.isClass)) return key;
  const owner = asNamespace(key)?.owner ?? PMCNULL;
  if (owner !== PMCNULL) return owner;
  return isPath(key) ? classAt(namesIn(key)) : vm.types.classRegisteredAs([key.getString()]);
}

/** The type of an older Parrot with that name or key. */
export function findRemovedType(wanted: Str | Pmc): PmcType | undefined {
  if (!(wanted instanceof Pmc)) return vm.types.removedType([wanted]);
  return isPath(wanted) ? vm.types.removedType(namesIn(wanted)) : undefined;
}

/** `base` is the namespace that the name or key was looked for in. */
export function classNotFound(wanted: Str | Pmc, base = vm.hll.namespace): ParrotError {
  const shown = textOf(wanted instanceof Pmc ? wanted.getRepr() : wanted);
  return new ParrotError(ExceptionType.NoClass, `Class '${shown}' not found`, suggestingClass(wanted, base));
}

export function suggestingClass(wanted: Str | Pmc, base = vm.hll.namespace): Suggest | undefined {
  if (wanted instanceof Pmc && !isPath(wanted)) return undefined;
  // A key may name registers, so it is read now.
  const path = wanted instanceof Pmc ? namesIn(wanted) : [wanted];
  return () => closestClass(base, path.map(textOf));
}

/** As `findClass`, with the error of `new` if there is none. */
export function requireClass(key: Pmc): Pmc {
  const found = findClass(key);
  if (found === PMCNULL) throw classNotFound(key);
  return found;
}
