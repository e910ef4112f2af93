// The built-in types, as the editor shows them. A test holds this table against the VM's types.
import { collections } from './collections';
import { control } from './control';
import type { PmcTypeEntry } from './entry';
import { io } from './io';
import { lowLevel } from './low-level';
import { nativeTypes } from './native';
import { objects } from './objects';
import { taskTypes } from './tasks';
import { networkTypes } from './network';
import { threadTypes } from './threads';
import { asyncTypes } from './async';
import { scalars } from './scalars';

export interface MethodParameter {
  readonly type: string;
  readonly name: string;
  /** As `PmcTypeEntry.methods` explains, or empty. */
  readonly mark: string;
}

export interface PmcMethod {
  /** The type that defines it. */
  readonly owner: string;
  readonly name: string;
  readonly parameters: readonly MethodParameter[];
  readonly result: string | undefined;
  readonly text: string;
  readonly isSupported: boolean;
}

export const PMC_TYPES: ReadonlyMap<string, PmcTypeEntry> = new Map(
  [
    scalars,
    collections,
    control,
    objects,
    io,
    nativeTypes,
    taskTypes,
    networkTypes,
    threadTypes,
    asyncTypes,
    lowLevel,
  ].flatMap(Object.entries),
);

export function ownMethodsOf(owner: string): PmcMethod[] {
  const { methods, unsupportedMethods = {} } = PMC_TYPES.get(owner) ?? {};
  return Object.entries({ ...methods, ...unsupportedMethods }).map(([signature, text]) => {
    const [name, list] = signature.split(/[()]/);
    const parameters = Array.from(list.matchAll(/(\w+) (\w+)([?:*%]?)/g), ([, type, name, mark]) => ({
      type,
      name,
      mark,
    }));
    return {
      owner,
      name,
      parameters,
      result: signature.split(' -> ').at(1),
      text,
      isSupported: !Object.hasOwn(unsupportedMethods, signature),
    };
  });
}

/** Its own, and then those that it inherits and does not override. */
export function methodsOf(typeName: string): PmcMethod[] {
  const own = ownMethodsOf(typeName);
  const parent = PMC_TYPES.get(typeName)?.parent;
  const inherited = parent === undefined ? [] : methodsOf(parent);
  return [...own, ...inherited.filter(({ name }) => !own.some((method) => method.name === name))];
}
