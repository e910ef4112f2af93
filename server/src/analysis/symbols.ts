import type { Origin } from '../source/origin';
import type { Literal, RegisterType } from '../syntax/statement';

/** Anything that holds a value in a register. The analyser makes temporaries, which have no occurrences. */
export interface Variable {
  readonly kind: 'variable';
  readonly declaredAs: 'parameter' | 'self' | 'local' | 'pmcConstant' | 'register' | 'temporary';
  readonly name: string;
  readonly type: RegisterType;
  /** The number of a PASM register. */
  readonly physical?: number;
  /** The name in the declaration; for a register its first use, and for `self` the flag that brings it. */
  readonly definition: Origin;
}

/** A `.const` or `.globalconst` of a native type. */
export interface NamedConstant {
  readonly kind: 'constant';
  readonly name: string;
  readonly isGlobal: boolean;
  /** Converted to the declared type. */
  readonly value: Literal;
  readonly definition: Origin;
}

export interface Label {
  readonly kind: 'label';
  readonly name: string;
  readonly definition: Origin;
}

/** A name given to a variable by `.lex`. */
export interface Lexical {
  readonly kind: 'lexical';
  readonly name: string;
  readonly variable: Variable;
  /** The quoted name. */
  readonly definition: Origin;
}

/** Symbols are compared by identity, since two may share a name. */
export type PirSymbol = Variable | NamedConstant | Label | Lexical;

/** An `update` both reads and writes. */
export type Role = 'declaration' | 'read' | 'write' | 'update';

export interface Occurrence {
  readonly symbol: PirSymbol;
  readonly role: Role;
  readonly origin: Origin;
}

/** A name that may stand for a sub of this program. `SubIndex.resolve` says which. */
export interface SubReference {
  readonly kind: 'subReference';
  /** A `call` names a sub; `.const 'Sub'`, `.const 'LexInfo'` and `:outer` give a sub's id. */
  readonly usedAs: 'call' | 'constant' | 'outer';
  readonly name: Extract<Literal, { kind: 'string' }>;
}
