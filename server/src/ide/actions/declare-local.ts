import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { Surroundings } from '../../analysis/scope';
import type { CallStep, OpOperand, Passed, Step } from '../../analysis/steps';
import { analyseSub, type SubBody } from '../../analysis/sub-body';
import { typeOf } from '../../analysis/values';
import { type OpVariant, variantsOf } from '../../opcodes/op';
import type { SubSection } from '../../preprocess/program';
import type { Diagnostic } from '../../source/diagnostic';
import { Span } from '../../source/span';
import type { Name, RegisterType } from '../../syntax/statement';
import type { RootFile } from '../root-file';
import { type Action, quickFix } from './action';
import { insertDeclaration, localDeclaration } from './local-declaration';

const TYPES: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

interface Fit {
  readonly type: RegisterType;
  readonly errorCount: number;
  /** Of the values that the local is used with, those of this type minus those of another. */
  readonly agreement: number;
}

/** Declares an unknown name, with each type that suits its uses best. */
export function declareLocal({ analysis }: RootFile, { code, origin }: Diagnostic): Action[] {
  if (code !== 'undefined-name' || !(origin instanceof Span)) return [];
  // A name that a macro makes up is written `.$name` or `name$`, and differs with each call.
  const isMadeUp = /^[.$]/.test(origin.text) || origin.passage.text[origin.end] === '$';
  if (isMadeUp || origin.text === 'self') return [];
  const sub = analysis.subs.find(({ body }) => body.diagnostics.some((found) => found.origin === origin));
  const section = sub?.section;
  if (sub === undefined || section === undefined) return [];

  const name: Name = { kind: 'name', text: origin.text, origin };
  const fits = TYPES.map((type) => fitOf(analysis, sub, section, name, type));
  const byFit = (left: Fit, right: Fit): number =>
    left.errorCount - right.errorCount || right.agreement - left.agreement;
  const best = fits.sort(byFit).filter((fit) => byFit(fit, fits[0]) === 0);
  // With no evidence for any type, choose pmc, which can hold anything.
  if (best[0].agreement === 0)
    best.sort((left, right) => Number(right.type === 'P') - Number(left.type === 'P'));
  return best.flatMap(({ type }) => {
    const line = localDeclaration(type, name.text);
    const edit = insertDeclaration(analysis.program, sub, line, origin);
    return edit ? quickFix(`Declare ${line}`, [edit]) : [];
  });
}

/** Analyses the sub as if it declared the name. */
function fitOf(
  analysis: Analysis,
  sub: AnalysedSub,
  section: SubSection,
  name: Name,
  type: RegisterType,
): Fit {
  const { header, end } = section;
  const afterParameters = section.statements.findLastIndex(({ kind }) => kind === 'param') + 1;
  const local = { kind: 'local', type, names: [name], origin: name.origin } as const;
  const statements = section.statements.toSpliced(afterParameters, 0, local);
  const body = analyseSub(
    { header, statements, isPasm: false, isClosed: end !== undefined },
    surroundingsOf(analysis, sub.body),
  );
  const isLocal = (value: OpOperand): boolean => value.kind === 'variable' && value.name === name.text;
  const met = body.steps.flatMap((step) => typesMet(step, isLocal, analysis, sub));
  return {
    type,
    errorCount: body.diagnostics.filter(({ severity }) => severity === 'error').length,
    agreement: met.reduce((sum, other) => sum + (other === type ? 1 : -1), 0),
  };
}

function surroundingsOf({ constants, subs, libraries, projectOps }: Analysis, body: SubBody): Surroundings {
  const visible = [...constants, ...subs.flatMap((sub) => sub.body.globalConstants)].filter(
    ({ name }) => !body.outsideLookups.has(name) || body.outsideLookups.get(name) !== undefined,
  );
  const variants = new Map<string, OpVariant[]>();
  for (const { form } of projectOps)
    variants.set(form.name, [...(variants.get(form.name) ?? []), ...variantsOf(form)]);
  return {
    hll: 'parrot',
    constants: new Map(visible.map((constant) => [constant.name, constant])),
    opLibraries: new Set(libraries),
    projectOps: variants,
    hasUnknownLibrary: false,
    hasForeignLibrary: false,
    hasMissingInclude: false,
    isGuessed: false,
    recordsOccurrences: false,
    suggestsNames: false,
  };
}

type IsLocal = (value: OpOperand) => boolean;

/** The types of the values that a step assigns to the local, takes from it or combines with it. */
function typesMet(step: Step, isLocal: IsLocal, analysis: Analysis, sub: AnalysedSub): RegisterType[] {
  if (step.kind === 'call') return typesPassed(step, isLocal, analysis, sub);
  if (step.kind !== 'op' || !step.operands.some(isLocal)) return [];
  // An aggregate's type and its elements' types are unrelated.
  if (step.operands.some(({ kind }) => kind === 'index')) return [];
  return step.operands.flatMap((operand) =>
    isLocal(operand) || operand.kind === 'label' || 'parts' in operand ? [] : typeOf(operand),
  );
}

function typesPassed(
  call: CallStep,
  isLocal: IsLocal,
  { subIndex }: Analysis,
  sub: AnalysedSub,
): RegisterType[] {
  const callee = call.callee.kind === 'subReference' ? subIndex.resolve(call.callee, sub)?.body : undefined;
  if (callee === undefined) return [];
  const partners = (own: readonly Passed[], others: readonly Passed[]): RegisterType[] =>
    own.flatMap(({ value, flags }, index) => {
      const other = others.at(index);
      const isPlain = flags.length === 0 && other?.flags.every((flag) => flag === 'optional');
      return isLocal(value) && other && isPlain ? typeOf(other.value) : [];
    });
  const returned = callee.steps.flatMap((step) => (step.kind === 'return' ? [step.values] : []));
  return [
    ...partners(call.args, callee.parameters),
    ...returned.flatMap((values) => partners(call.results, values)),
  ];
}
