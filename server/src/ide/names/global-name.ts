import type { Role } from '../../analysis/symbols';

/** A name that is looked up by its spelling as the program runs, and so may be shared between files. */
export interface GlobalName {
  /**
   * An `entry` of a namespace is a sub or a global variable. A class goes by its `namespace`.
   * A `subId` is the argument of a `:subid`, and reaches no further than its program.
   */
  readonly kind: 'entry' | 'method' | 'namespace' | 'subId';
  /** The namespace that holds it, from the root, so its language comes first. Empty for a method or an id. */
  readonly parent: readonly string[];
  readonly name: string;
}

/** How a global name is used at one place. */
export interface GlobalUse extends GlobalName {
  /** `set_global` writes. */
  readonly role: Role;
  /** It is called here, or is put into a register that its sub calls. */
  readonly isCall?: boolean;
  /** It stands on the first line of the sub that it names. */
  readonly declaresSub?: boolean;
  /** When its own namespace lacks the name, the root namespace of its language is tried. */
  readonly triesRoot?: boolean;
  /** It is declared for its own program only, as an `:anon` sub is. */
  readonly isPrivate?: boolean;
  /** A class is made here, or is asked for. */
  readonly isClass?: boolean;
}

export function globalKey({ kind, parent, name }: GlobalName): string {
  return JSON.stringify([kind, ...parent, name]);
}

/** Parrot keeps a language's root namespace under its name in lower case. */
export function namespacePath(hll: string, namespace: readonly { readonly value: string }[]): string[] {
  return [hll.toLowerCase(), ...namespace.map(({ value }) => value)];
}
