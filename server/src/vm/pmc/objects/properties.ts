import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { type Str, textOf } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { storeThroughVtable } from '../slot-kind';
import { fillVtable } from '../vtable-slots';
import { coreInteger } from './containers';
import { epochs } from './epochs';
import { ObjectPmc } from './object';

const READ_ONLY_PROPERTY = '_ro';

const WRITING_ENTRY =
  /^(morph|splice|increment|decrement|(set|assign|pop|push|shift|unshift|delete|i|remove)_.*|add_(parent|role|attribute|method|vtable_override))$/;

/** For these `_ro` is a property like any other. */
const ALWAYS_WRITABLE =
  /^(NameSpace|Undef|LexInfo|LexPad|ParrotInterpreter|HashIteratorKey|(Array|Hash|OrderedHash)?Iterator)$/;

/** A read-only PMC has a prototype that refuses writes, and inherits the rest from its usual one. */
const readOnlyPrototypes = new Map<object, Pmc>();

function prototypeOf(value: object): object {
  return Object.getPrototypeOf(value) as object;
}

export function isWritingEntry(name: string): boolean {
  return WRITING_ENTRY.test(name);
}

export function writeRefusal(pmc: Pmc, action: string): ParrotError {
  const message = `${action}() in read-only instance of '${textOf(pmc.typeName())}'`;
  return new ParrotError(ExceptionType.WriteToConstclass, message);
}

function readOnlyVariantOf(writable: object): Pmc {
  let variant = readOnlyPrototypes.get(writable);
  if (variant !== undefined) return variant;
  variant = Object.create(writable) as Pmc;
  storeThroughVtable(variant);
  fillVtable(variant, ({ name }) => {
    if (!isWritingEntry(name)) return undefined;
    return function (this: Pmc): never {
      throw writeRefusal(this, name);
    };
  });
  readOnlyPrototypes.set(writable, variant);
  return variant;
}

function isReadOnly(pmc: Pmc): boolean {
  const prototype = prototypeOf(pmc);
  return readOnlyPrototypes.get(prototypeOf(prototype)) === prototype;
}

function toggleReadOnly(pmc: Pmc): void {
  const prototype = prototypeOf(pmc);
  Object.setPrototypeOf(pmc, isReadOnly(pmc) ? prototypeOf(prototype) : readOnlyVariantOf(prototype));
  if (pmc instanceof ObjectPmc && !pmc.layout.hasReadOnlyInstance) {
    pmc.layout.hasReadOnlyInstance = true;
    epochs.types++;
  }
}

export function makeReadOnly(pmc: Pmc): void {
  if (!isReadOnly(pmc)) toggleReadOnly(pmc);
}

function ensureProperties(pmc: Pmc): Pmc {
  if (pmc.properties === undefined) {
    pmc.properties = vm.newPmc('Hash');
    if (isReadOnly(pmc)) pmc.properties.setPmcKeyedStr(READ_ONLY_PROPERTY, coreInteger(1));
  }
  return pmc.properties;
}

export function getProperty(pmc: Pmc, name: Str): Pmc {
  if (pmc.properties !== undefined) return pmc.properties.getPmcKeyedStr(name);
  return textOf(name) === READ_ONLY_PROPERTY && isReadOnly(pmc) ? coreInteger(1) : PMCNULL;
}

export function setProperty(pmc: Pmc, name: Str, value: Pmc): void {
  if (pmc === PMCNULL) throw pmc.unimplemented('setprop');
  const isSwitch = textOf(name) === READ_ONLY_PROPERTY && !ALWAYS_WRITABLE.test(pmc.type.name);
  if (isSwitch && Boolean(value.getBool()) !== isReadOnly(pmc)) toggleReadOnly(pmc);
  else ensureProperties(pmc).setPmcKeyedStr(name, value);
}

export function deleteProperty(pmc: Pmc, name: Str): void {
  pmc.properties?.deleteKeyedStr(name);
}

/** The hash itself, not a copy; or the null PMC if there has never been a property. */
export function propertyHash(pmc: Pmc): Pmc {
  return isReadOnly(pmc) ? ensureProperties(pmc) : (pmc.properties ?? PMCNULL);
}
