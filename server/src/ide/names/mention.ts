import type { AnalysedSub } from '../../analysis/analysis';
import type { PirSymbol, Role } from '../../analysis/symbols';
import type { MacroDefinition, MacroReference } from '../../preprocess/program';
import type { Origin } from '../../source/origin';
import type { Name } from '../../syntax/statement';
import type { GlobalUse } from './global-name';

interface MentionOf<Kind extends string> {
  readonly kind: Kind;
  /** The name as written: with its quotes, and without the `.` or `.$` of a macro's name. */
  readonly origin: Origin;
  /** The sub that it stands in. */
  readonly sub?: AnalysedSub;
}

/** A local, parameter, register, `.const`, label or lexical. */
export interface SymbolMention extends MentionOf<'symbol'> {
  readonly symbol: PirSymbol;
  readonly role: Role;
}

/** A macro, a `.macro_const`, or a macro's parameter, label or local. */
export interface MacroMention extends MentionOf<'macro'> {
  readonly what: MacroReference['kind'];
  /** The name where it is defined. */
  readonly target: Name;
  readonly definition: MacroDefinition;
  readonly role: Role;
}

/** A sub, global variable, method, namespace or class. */
export interface GlobalMention extends MentionOf<'global'> {
  readonly use: GlobalUse;
  /** The sub of this program that it declares, or that the compiler binds it to. */
  readonly target?: AnalysedSub;
}

/** The argument of `load_bytecode`. */
export interface LibraryMention extends MentionOf<'library'> {
  readonly name: string;
}

/** One place where something is named. */
export type Mention = SymbolMention | MacroMention | GlobalMention | LibraryMention;
