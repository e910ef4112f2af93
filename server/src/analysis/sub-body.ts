// Analyses one sub on its own. The result depends only on its statements and its `Surroundings`.
import { compactList, compactMap } from '../source/compact';
import type { Diagnostic } from '../source/diagnostic';
import { DiagnosticQuota } from '../source/diagnostic-quota';
import type { BodyStatement, BrokenStatement } from '../syntax/statement';
import { analyseCall, analyseGetResults, analyseReturn } from './calls';
import { analyseConstant, analyseLexical, annotationOf, checkAnnotation } from './declarations';
import {
  analyseAssignment,
  analyseConditional,
  analyseGoto,
  analyseInstruction,
  analyseOperator,
} from './instructions';
import { LongForms } from './long-forms';
import { Parameters } from './parameters';
import { analysePmcConstant } from './pmc-constants';
import { Scope, type Surroundings } from './scope';
import type { AnnotateStep, Passed, PmcConstantStep, Step } from './steps';
import { analyseHeader, type SubHeader, type WrittenHeader } from './sub-header';
import type { Lexical, NamedConstant, Occurrence, PirSymbol, SubReference, Variable } from './symbols';

export interface WrittenSub {
  readonly header: WrittenHeader;
  readonly statements: readonly BodyStatement[];
  readonly isPasm: boolean;
  /** False when `.end` is missing, so that the lines after its place seem to be in the sub. */
  readonly isClosed: boolean;
}

export interface SubBody {
  readonly header: SubHeader;
  /** Lines with an error give no step. */
  readonly steps: readonly Step[];
  /** No line has an error or is missing, and the sub has its end. */
  readonly isWhole: boolean;
  readonly parameters: readonly Passed[];
  /** Everything that the sub declares, and the registers that it uses. */
  readonly symbols: readonly PirSymbol[];
  /** Each declaration and use of a symbol, labels' definitions first. Empty when only compiling. */
  readonly occurrences: Iterable<Occurrence>;
  readonly subReferences: readonly SubReference[];
  readonly lexicals: ReadonlyMap<string, Lexical>;
  readonly globalConstants: readonly NamedConstant[];
  readonly annotations: readonly AnnotateStep[];
  readonly pmcConstants: readonly PmcConstantStep[];
  readonly diagnostics: readonly Diagnostic[];
  /** Each name that was looked for outside the sub, and what was found. */
  readonly outsideLookups: ReadonlyMap<string, NamedConstant | undefined>;
  /** The undeclared names that missing text may define. */
  readonly excusedNames: readonly string[];
  /** How many names were compared in search of misspellings. */
  readonly comparisons: number;
}

interface Walk {
  readonly sub: WrittenSub;
  readonly scope: Scope;
  readonly parameters: Parameters;
  readonly lexicals: Map<string, Lexical>;
}

export function analyseSub(
  sub: WrittenSub,
  surroundings: Surroundings,
  quota = new DiagnosticQuota(),
): SubBody {
  // A broken line may be the call of a macro that is missing.
  const lacksLines = sub.statements.some(
    ({ kind }) => kind === 'gap' || (kind === 'broken' && surroundings.hasMissingInclude),
  );
  const scope = new Scope(surroundings, lacksLines, sub.isPasm);
  let counted = 0;
  let hasError = false;
  const trimDiagnostics = (): void => {
    if (counted === scope.diagnostics.length) return;
    hasError ||= scope.diagnostics.slice(counted).some(({ severity }) => severity === 'error');
    quota.trim(scope.diagnostics, counted);
    counted = scope.diagnostics.length;
  };
  const header = analyseHeader(scope, sub.header);
  for (const statement of sub.statements) {
    if (statement.kind === 'label') scope.defineLabel(statement.name);
    else if (statement.kind === 'broken') scope.excuse(statement);
    trimDiagnostics();
  }
  const self = sub.isPasm ? undefined : declareSelf(scope, header);
  const parameters = new Parameters(scope, self, header.origin);
  const walk: Walk = { sub, scope, parameters, lexicals: new Map() };
  const longForms = new LongForms(scope);
  for (const statement of sub.statements) {
    if (statement.kind === 'gap') continue;
    if (sub.isPasm && !isPasmStatement(statement)) {
      const parrotMessage = 'syntax error, unexpected token, expecting PARROT_OP';
      scope.error(
        statement.origin,
        'not-in-pasm',
        'This is PIR. PASM has only ops and labels.',
        parrotMessage,
      );
    } else if (!longForms.take(statement)) {
      analyseStatement(walk, statement);
    }
    trimDiagnostics();
  }
  longForms.finish();
  trimDiagnostics();

  const { steps, symbols, occurrences, subReferences, diagnostics, outsideLookups, excusedNames } = scope;
  hasError ||= header.isBroken || sub.statements.some(({ kind }) => kind === 'broken');
  const constants = symbols.filter((symbol) => symbol.kind === 'constant');
  return {
    header,
    steps: compactList(steps),
    isWhole: sub.isClosed && !hasError && !lacksLines && excusedNames.length === 0,
    parameters: compactList(parameters.declared),
    symbols: compactList(symbols),
    occurrences: occurrences.finish(),
    subReferences: compactList(subReferences),
    lexicals: compactMap(walk.lexicals),
    globalConstants: compactList(constants.filter(({ isGlobal }) => isGlobal)),
    annotations: compactList(steps.filter((step) => step.kind === 'annotate')),
    pmcConstants: compactList(steps.filter((step) => step.kind === 'pmcConstant')),
    diagnostics: compactList(diagnostics),
    outsideLookups: compactMap(outsideLookups),
    excusedNames: compactList(excusedNames),
    comparisons: scope.suggestions.spent,
  };
}

function declareSelf(scope: Scope, { flags, isBroken }: SubHeader): Variable | undefined {
  const flag = flags.get('method') ?? flags.get('vtable');
  if (flag === undefined) {
    if (isBroken) scope.declareUntyped('self');
    return undefined;
  }
  return scope.bind({
    kind: 'variable',
    declaredAs: 'self',
    name: 'self',
    type: 'P',
    definition: flag.origin,
  });
}

const PASM_KINDS = new Set<BodyStatement['kind']>(['label', 'lex', 'pmcConst', 'broken']);

function isPasmStatement(statement: BodyStatement): boolean {
  return statement.kind === 'instruction' ? statement.result === undefined : PASM_KINDS.has(statement.kind);
}

function analyseStatement({ sub, scope, parameters, lexicals }: Walk, statement: BodyStatement): void {
  switch (statement.kind) {
    case 'instruction':
      return analyseInstruction(scope, statement, sub.isPasm);
    case 'assign':
      return analyseAssignment(scope, statement);
    case 'unary':
    case 'binary':
    case 'compound':
      return analyseOperator(scope, statement);
    case 'goto':
      return analyseGoto(scope, statement);
    case 'conditional':
      return analyseConditional(scope, statement);
    case 'call':
      return analyseCall(scope, statement);
    case 'return':
    case 'yield':
      return analyseReturn(scope, statement);
    case 'getResults':
      return analyseGetResults(scope, statement);
    case 'label':
      return scope.placeLabel(statement.name, statement.origin);
    case 'param':
      return parameters.add(statement);
    case 'local':
      for (const name of statement.names) scope.declareVariable(name, statement.type, 'local');
      return;
    case 'const':
      return analyseConstant(scope, statement);
    case 'pmcConst':
      return analysePmcConstant(scope, statement, sub.isPasm);
    case 'lex':
      return analyseLexical(scope, statement, lexicals);
    case 'annotate':
      scope.diagnostics.push(...checkAnnotation(statement));
      scope.steps.push(annotationOf(statement));
      return;
    case 'broken':
      return analyseBroken(scope, statement);
    default:
      if (!sub.isClosed) return;
      scope.error(
        statement.origin,
        'inside-sub',
        "This directive can't stand inside a sub.",
        'syntax error, unexpected token',
      );
  }
}

function analyseBroken(scope: Scope, { directive, declares, mentions }: BrokenStatement): void {
  for (const { name, type } of declares) {
    if (scope.isDeclared(name.text)) continue;
    const isVariable = type !== undefined && (directive === '.local' || directive === '.param');
    if (isVariable) scope.declareVariable(name, type, directive === '.param' ? 'parameter' : 'local');
    else scope.declareUntyped(name.text);
  }
  // A half-typed line still takes part in navigation and renaming.
  for (const mention of mentions) {
    if (declares.some(({ name }) => name.text === mention.text)) continue;
    if (mention.kind === 'register' || scope.isDeclared(mention.text)) scope.value(mention, 'update');
  }
}
