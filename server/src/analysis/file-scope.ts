// What the lines between subs set up for the subs that follow.
import { opLibraries } from '../opcodes/catalogue';
import { type OpVariant, variantsOf } from '../opcodes/op';
import type { OpDefinition, OpsFile } from '../opcodes/ops-file';
import { Gaps } from '../preprocess/gaps';
import { compactList } from '../source/compact';
import { type Diagnostic, errorAt, portabilityAt } from '../source/diagnostic';
import { type Expansion, guessAround, type Origin } from '../source/origin';
import { posix } from '../source/platform/paths';
import type { BodyStatement, ConstStatement, StringLiteral, SubStatement } from '../syntax/statement';
import { annotationOf, checkAnnotation, checkConstant, constantOf } from './declarations';
import type { Surroundings } from './scope';
import { closestName, didYouMean, MAX_COMPARISONS, SearchBudget } from './spelling';
import type { AnnotateStep } from './steps';
import type { NamedConstant } from './symbols';

/** The libraries of PMC types that a Parrot build has. None of them defines an op. */
const PMC_LIBRARIES = new Set(
  'dynlexpad file foo_group gziphandle os pccmethod_test rational rotest select subproxy'.split(' '),
);

/** Parrot's tools name a library of several PMC types so. */
const PMC_GROUP_ENDING = '_group';

// Cached so that an unchanged line gives the same object, which keeps the cached subs that use it valid.
const constantsByStatement = new WeakMap<ConstStatement, NamedConstant>();

export class FileScope implements Surroundings {
  readonly constants = new Map<string, NamedConstant>();
  readonly opLibraries = new Set<string>();
  readonly projectOps = new Map<string, OpVariant[]>();
  hasUnknownLibrary = false;
  hasForeignLibrary = false;
  hasMissingInclude = false;
  /** The subs so far have spent from it. */
  readonly suggestions = new SearchBudget(MAX_COMPARISONS);
  readonly gaps = new Gaps();

  readonly projectDefinitions: OpDefinition[] = [];
  readonly ownConstants: NamedConstant[] = [];
  readonly libraries: string[] = [];
  readonly unknownOpLibraries: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  hll = 'parrot';
  namespace: readonly StringLiteral[] = [];
  private knownFingerprint: string | undefined;
  private annotations: AnnotateStep[] = [];
  /** The guessed file that is being read, and the names in force where it started. */
  private guess:
    | { readonly file: Expansion; readonly hll: string; readonly namespace: readonly StringLiteral[] }
    | undefined;

  constructor(
    readonly recordsOccurrences: boolean,
    private readonly findProjectLibrary: (name: string) => OpsFile | undefined,
  ) {}

  /** A cache key for everything in this scope that affects a sub, except the constants. */
  get fingerprint(): string {
    const { hasMissingInclude, hasUnknownLibrary, hasForeignLibrary, opLibraries } = this;
    this.knownFingerprint ??= [
      hasMissingInclude,
      hasUnknownLibrary,
      hasForeignLibrary,
      ...opLibraries,
    ].join();
    return `${this.knownFingerprint},${this.hll}`;
  }

  get suggestsNames(): boolean {
    return !this.suggestions.isSpent;
  }

  get isGuessed(): boolean {
    return this.guess !== undefined;
  }

  /** The order of guessed files is not known, so each keeps its `.HLL` and `.namespace` to itself. */
  moveTo(origin: Origin): void {
    const file = guessAround(origin);
    if (file !== this.guess?.file) {
      const { hll, namespace } = this.guess ?? this;
      this.hll = hll;
      this.namespace = namespace;
      this.guess = file && { file, hll, namespace };
    }
    const hasMissingInclude = this.gaps.mayDefineNamesFor(origin);
    if (hasMissingInclude !== this.hasMissingInclude) this.knownFingerprint = undefined;
    this.hasMissingInclude = hasMissingInclude;
  }

  takeAnnotations(): readonly AnnotateStep[] {
    const taken = compactList(this.annotations);
    this.annotations = [];
    return taken;
  }

  /** Applies a directive that is for the whole file, and says whether the statement is one. */
  applyDirective(statement: BodyStatement): boolean {
    switch (statement.kind) {
      case 'namespace':
        this.namespace = statement.path;
        return true;
      case 'hll':
        this.hll = statement.name.value;
        this.namespace = [];
        return true;
      case 'loadlib':
        this.loadLibrary(statement.name);
        this.knownFingerprint = undefined;
        return true;
      case 'gap':
        this.gaps.add(statement.origin);
        return true;
      default:
        return statement.kind === 'hllMap' || statement.kind === 'pragma';
    }
  }

  /** As `applyDirective`, for the declarations that only PIR allows between subs. */
  applyDeclaration(statement: BodyStatement): boolean {
    if (statement.kind === 'const') {
      this.declareConstant(statement);
    } else if (statement.kind === 'annotate') {
      const misplaced = portabilityAt(statement.origin, 'Parrot 8 takes an annotation only inside a sub.');
      this.diagnostics.push(checkAnnotation(statement).at(0) ?? misplaced);
      this.annotations.push(annotationOf(statement));
    } else {
      return false;
    }
    return true;
  }

  reportOutsideSub({ origin }: BodyStatement): void {
    const message = 'This line must stand between .sub and .end.';
    this.diagnostics.push(errorAt(origin, 'outside-sub', message, 'syntax error, unexpected token'));
  }

  reportPirSub({ origin }: SubStatement): void {
    const message = 'This is PIR. In PASM a sub starts with .pcc_sub.';
    this.diagnostics.push(errorAt(origin, 'not-in-pasm', message, 'syntax error, unexpected token'));
  }

  private declareConstant(statement: ConstStatement): void {
    const constant = constantsByStatement.get(statement) ?? constantOf(statement, true);
    constantsByStatement.set(statement, constant);
    this.constants.set(constant.name, constant);
    this.ownConstants.push(constant);
    this.diagnostics.push(...checkConstant(statement, false));
    if (statement.isGlobal) {
      this.diagnostics.push(portabilityAt(statement.origin, 'Outside a sub, Parrot 8 wants .const.'));
    }
  }

  private loadLibrary({ value, origin }: StringLiteral): void {
    this.libraries.push(value);
    const { name } = posix.parse(value.replaceAll('\\', '/'));
    if (opLibraries().has(name)) {
      this.opLibraries.add(name);
    } else if (!PMC_LIBRARIES.has(name) && !this.loadProjectLibrary(name, origin)) {
      this.hasForeignLibrary = true;
      const isPmcGroup = name.endsWith(PMC_GROUP_ENDING);
      if (!isPmcGroup) this.unknownOpLibraries.push(value);
      this.hasUnknownLibrary ||= this.unknownOpLibraries.length > 0;
      const suggestion = isPmcGroup ? undefined : closestName(name, [...opLibraries(), ...PMC_LIBRARIES]);
      const message = `'${value}' is not a library that comes with Parrot 8.${didYouMean(suggestion)}`;
      const parrotMessage = `loadlib directive could not find library \`${value}'`;
      this.diagnostics.push({ ...portabilityAt(origin, message), parrotMessage, meant: suggestion });
    }
  }

  /** Says whether the project has the library. */
  private loadProjectLibrary(name: string, site: Origin): boolean {
    if (this.opLibraries.has(name)) return true;
    const library = this.findProjectLibrary(name);
    if (library === undefined) return false;
    this.opLibraries.add(name);
    for (const definition of library.definitions) {
      const { form } = definition;
      this.projectDefinitions.push(definition);
      this.projectOps.set(form.name, [...(this.projectOps.get(form.name) ?? []), ...variantsOf(form)]);
    }
    for (const origin of library.faults) {
      this.hasUnknownLibrary = true;
      this.diagnostics.push({
        code: 'bad-op-definition',
        severity: 'warning',
        message:
          "An op of this library is passed over: a parameter is a direction and a type, as in 'out INT'.",
        origin: site,
        related: [{ origin, message: 'the definition' }],
      });
    }
    return true;
  }
}
