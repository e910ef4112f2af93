import type { OpVariant } from '../opcodes/op';
import { type Diagnostic, errorAt, replacement } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { BrokenStatement, Name, RegisterOperand, RegisterType, Target } from '../syntax/statement';
import type { Value as WrittenValue } from '../syntax/statement';
import { OccurrenceRecorder } from './occurrences';
import { didYouMean, MAX_COMPARISONS, SearchBudget } from './spelling';
import type { Step, Value } from './steps';
import type { Label, NamedConstant, PirSymbol, Role, SubReference, Variable } from './symbols';
import { aType, typeOf } from './values';

/** What a sub's meaning depends on, beside its own text. */
export interface Surroundings {
  readonly constants: ReadonlyMap<string, NamedConstant>;
  readonly hll: string;
  /** The op libraries loaded so far. */
  readonly opLibraries: ReadonlySet<string>;
  /** By name, the ops of the project's own libraries among them. */
  readonly projectOps: ReadonlyMap<string, readonly OpVariant[]>;
  /** A library that we know nothing of is loaded, and may define any op. */
  readonly hasUnknownLibrary: boolean;
  /** A library that does not come with Parrot is loaded, and may define any PMC type. */
  readonly hasForeignLibrary: boolean;
  /** Text above the sub is missing, and may define constants or load libraries. */
  readonly hasMissingInclude: boolean;
  /** The sub is in a file that is only guessed to belong to the program. */
  readonly isGuessed: boolean;
  readonly recordsOccurrences: boolean;
  /** False once the errors in the subs above have used up the search for misspellings. */
  readonly suggestsNames: boolean;
}

/**
 * The symbol table of one sub, and its results so far. A method that returns undefined has reported an error, or
 * knows that an earlier error is the cause.
 */
export class Scope {
  readonly steps: Step[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly symbols: PirSymbol[] = [];
  readonly occurrences = new OccurrenceRecorder();
  readonly subReferences: SubReference[] = [];
  /** Each name that was looked for outside the sub, and what was found. */
  readonly outsideLookups = new Map<string, NamedConstant | undefined>();

  private readonly names = new Map<string, Variable | NamedConstant>();
  private readonly labels = new Map<string, Label>();
  /** The labels defined or used above the current line. */
  private readonly labelsMet = new Set<string>();
  /** Names that get no further error, because one was already reported. */
  private readonly excused = new Set<string>();
  /** Names from a broken declaration, whose type is unknown. */
  private readonly untyped = new Set<string>();

  /** The undeclared names that go unreported, since missing text may define them. */
  readonly excusedNames: string[] = [];

  readonly suggestions: SearchBudget;

  /** With `lacksLines`, a part of the sub itself is missing, which may declare anything. */
  constructor(
    readonly surroundings: Surroundings,
    private readonly lacksLines = false,
    readonly isPasm = false,
  ) {
    this.suggestions = new SearchBudget(surroundings.suggestsNames ? MAX_COMPARISONS : 0);
  }

  get mayLackDefinitions(): boolean {
    return this.lacksLines || this.surroundings.hasMissingInclude;
  }

  error(origin: Origin, code: string, message: string, parrotMessage?: string): undefined {
    this.diagnostics.push(errorAt(origin, code, message, parrotMessage));
    return undefined;
  }

  record(symbol: PirSymbol, role: Role, origin: Origin): void {
    if (this.surroundings.recordsOccurrences) this.occurrences.add(symbol, role, origin);
  }

  add(symbol: PirSymbol): void {
    this.symbols.push(symbol);
    this.record(symbol, 'declaration', symbol.definition);
  }

  /** Binds a name from here on, hiding whatever it meant. */
  bind<T extends Variable | NamedConstant>(symbol: T): T {
    this.names.set(symbol.name, symbol);
    this.add(symbol);
    return symbol;
  }

  lookUp(name: string): Variable | NamedConstant | undefined {
    const own = this.names.get(name);
    if (own !== undefined) return own;
    const outside = this.surroundings.constants.get(name);
    this.outsideLookups.set(name, outside);
    return outside;
  }

  isDeclared(name: string): boolean {
    return this.lookUp(name) !== undefined || this.untyped.has(name);
  }

  /** A name may be declared again with the same type, and is then the same variable. */
  declareVariable(name: Name, type: RegisterType, declaredAs: Variable['declaredAs']): Variable {
    const earlier = this.names.get(name.text);
    if (earlier?.kind === 'variable' && earlier.type === type) {
      this.record(earlier, 'declaration', name.origin);
      return earlier;
    }
    this.checkUnclaimed(name, earlier);
    return this.bind({ kind: 'variable', declaredAs, name: name.text, type, definition: name.origin });
  }

  declareConstant(name: Name, constant: NamedConstant): void {
    const earlier = this.names.get(name.text);
    const isRedefinition = earlier?.kind === 'constant' && earlier.value.kind === constant.value.kind;
    if (!isRedefinition && !constant.isGlobal) this.checkUnclaimed(name, earlier);
    if (constant.isGlobal && earlier !== undefined && !isRedefinition) this.add(constant);
    else this.bind(constant);
  }

  private checkUnclaimed(name: Name, earlier: Variable | NamedConstant | undefined): void {
    const rival = earlier ?? (this.labelsMet.has(name.text) ? this.labels.get(name.text) : undefined);
    if (rival === undefined) return;
    const message = `'${name.text}' is already ${describe(rival)} in this sub.`;
    const parrotMessage = `syntax error, duplicated IDENTIFIER '${name.text}'`;
    this.diagnostics.push({
      ...errorAt(name.origin, 'duplicate-name', message, parrotMessage),
      related: [{ origin: rival.definition, message: 'the other declaration' }],
    });
    // Later lines may mean either declaration.
    this.declareUntyped(name.text);
  }

  declareUntyped(name: string): void {
    this.untyped.add(name);
  }

  excuse(statement: BrokenStatement): void {
    for (const { text } of statement.mentions) this.excused.add(text);
  }

  /** Whether an error that is already reported may be why the name is not declared. */
  isExcused(name: string): boolean {
    return this.lacksLines || this.excused.has(name);
  }

  value(written: WrittenValue, role: Role = 'read'): Value | undefined {
    if (written.kind === 'register') return this.register(written, role);
    if (written.kind !== 'name') return written;
    const symbol = this.lookUp(written.text);
    if (symbol !== undefined) this.record(symbol, role, written.origin);
    if (this.untyped.has(written.text)) return undefined;
    if (symbol === undefined) {
      return this.undefinedName(written, `syntax error, unexpected IDENTIFIER ('${written.text}')`, role);
    }
    return symbol.kind === 'constant' ? symbol.value : symbol;
  }

  /** Resolves what is about to be written to. */
  variable(written: Target, role: Role = 'write'): Variable | undefined {
    const value = this.value(written, role);
    if (value === undefined || value.kind === 'variable') return value;
    return this.error(
      written.origin,
      'assignment-to-constant',
      `'${written.text}' is a constant, and a register or a local is needed here.`,
      `e_pbc_emit: constant argument '${value.value}' in get param/result`,
    );
  }

  private register({ text, type, physical, origin }: RegisterOperand, role: Role): Variable {
    let register = this.names.get(text);
    if (register?.kind !== 'variable') {
      register = { kind: 'variable', declaredAs: 'register', name: text, type, physical, definition: origin };
      this.names.set(text, register);
      this.symbols.push(register);
    }
    this.record(register, role, origin);
    return register;
  }

  undefinedName(name: Name, parrotMessage: string, role: Role = 'read'): undefined {
    const mayBeMissingConstant = role === 'read' && this.surroundings.hasMissingInclude;
    if (mayBeMissingConstant || this.lacksLines) {
      this.excusedNames.push(name.text);
      return undefined;
    }
    const hint = name.text === 'self' ? ' Only a :method or :vtable sub has it.' : '';
    const message = `'${name.text}' is not declared.${hint}`;
    const candidates = (): string[] => [...this.names.keys(), ...this.surroundings.constants.keys()];
    return this.reportUnknown(
      name,
      errorAt(name.origin, 'undefined-name', message, parrotMessage),
      candidates,
    );
  }

  /** Labels are collected before anything else, as a jump may go forward. */
  defineLabel(name: Name): void {
    const earlier = this.labels.get(name.text);
    if (earlier === undefined) {
      const label: Label = { kind: 'label', name: name.text, definition: name.origin };
      this.labels.set(name.text, label);
      this.add(label);
      return;
    }
    const message = `The label '${name.text}' is already defined in this sub.`;
    this.diagnostics.push({
      ...errorAt(name.origin, 'duplicate-label', message, `Label '${name.text}' already defined`),
      related: [{ origin: earlier.definition, message: 'the first definition' }],
    });
  }

  placeLabel(name: Name, origin: Origin): void {
    const label = this.labels.get(name.text);
    this.labelsMet.add(name.text);
    if (label !== undefined) this.steps.push({ kind: 'label', label, origin });
  }

  /** A variable hides a label of its name, until the line that defines the label. */
  meansLabel(name: string): boolean {
    return this.labelsMet.has(name) || !this.isDeclared(name);
  }

  label(name: Name): Label | undefined {
    const label = this.labels.get(name.text);
    const rival = this.meansLabel(name.text) ? undefined : this.lookUp(name.text);
    if (rival !== undefined) {
      const message = `'${name.text}' is ${describe(rival)}, so it can't be used as a label.`;
      return this.error(name.origin, 'not-a-label', message, `syntax error, unexpected VAR ('${name.text}')`);
    }
    if (label === undefined) {
      const message = `There is no label '${name.text}' in this sub.`;
      const parrotMessage = `e_pbc_emit: no label offset defined for '${name.text}'`;
      const diagnostic = errorAt(name.origin, 'undefined-label', message, parrotMessage);
      return this.reportUnknown(name, diagnostic, () => this.labels.keys());
    }
    this.labelsMet.add(name.text);
    this.record(label, 'read', name.origin);
    return label;
  }

  /** Reports only the first use, so that a missing declaration gives one error. */
  private reportUnknown(name: Name, diagnostic: Diagnostic, candidates: () => Iterable<string>): undefined {
    if (this.isExcused(name.text)) return undefined;
    this.excused.add(name.text);
    this.reportMisspelt(diagnostic, this.suggestions.closestName(name.text, candidates));
    return undefined;
  }

  reportMisspelt(diagnostic: Diagnostic, suggestion: string | undefined): void {
    if (suggestion === undefined) {
      this.diagnostics.push(diagnostic);
      return;
    }
    this.diagnostics.push({
      ...diagnostic,
      message: diagnostic.message + didYouMean(suggestion),
      meant: suggestion,
      fix: replacement(diagnostic.origin, suggestion),
    });
  }
}

function describe(symbol: Variable | NamedConstant | Label): string {
  if (symbol.kind === 'label') return 'a label';
  return symbol.kind === 'constant'
    ? `${aType(typeOf(symbol.value))} constant`
    : `${aType(symbol.type)} variable`;
}
