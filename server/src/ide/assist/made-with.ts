// Infers the class of the PMC in a variable. It reads the sub from top to bottom and ignores jumps.
import type { AnalysedSub } from '../../analysis/analysis';
import type { OpOperand, OpStep, Passed, Step } from '../../analysis/steps';
import type { Variable } from '../../analysis/symbols';
import type { ClassPath } from './callable';
import type { Site } from './site';
import { classNamedBy } from './sub-effects';

const RESULT_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    FileHandle: ['getstdin', 'getstdout', 'getstderr', 'open', 'fdopen'],
    Class: ['newclass', 'subclass', 'get_class', 'class', 'typeof'],
    NameSpace: ['get_namespace', 'get_hll_namespace', 'get_root_namespace'],
    ParrotInterpreter: ['getinterp'],
    Iterator: ['iter'],
    ResizableStringArray: ['split'],
    Sub: ['newclosure'],
    PackfileView: ['load_bytecode'],
    CallContext: ['get_context', 'new_call_context'],
    Exception: ['peek_exception'],
  }).flatMap(([type, ops]) => ops.map((op) => [op, type] as const)),
);

const BOXED_TYPES = new Map(Object.entries({ box_p_i: 'Integer', box_p_n: 'Float', box_p_s: 'String' }));

type KnownClasses = Map<OpOperand, ClassPath | undefined>;

/** Follows a sub's steps one by one. */
export class ClassTracker {
  private readonly known: KnownClasses = new Map();

  constructor(private readonly sub: AnalysedSub) {}

  classOf(variable: Variable): ClassPath | undefined {
    if (variable.declaredAs !== 'self') return this.known.get(variable);
    return this.sub.namespace.length > 0 ? this.sub.namespace.map(({ value }) => value) : undefined;
  }

  take(step: Step): void {
    if (step.kind === 'pmcConstant') {
      this.known.set(step.target, [step.typeName]);
    } else if (step.kind === 'call') {
      for (const { value } of step.results) this.known.delete(value);
    } else if (step.kind === 'parameters') {
      for (const parameter of step.values) this.known.set(parameter.value, slurpyClass(parameter));
    } else if (step.kind === 'results') {
      step.values.forEach(({ value }, index) =>
        this.known.set(value, index === 0 ? ['Exception'] : undefined),
      );
    } else if (step.kind === 'op' && step.op.form.parameters.at(0)?.direction === 'out') {
      if (step.op.form.parameters[0].type === 'PMC') this.known.set(step.operands[0], this.resultOf(step));
    }
  }

  private resultOf({ op: { form }, operands }: OpStep): ClassPath | undefined {
    const source = operands.at(1);
    if (form.name === 'new') return classNamedBy(source);
    if (form.name === 'root_new') return classNamedBy(source)?.slice(1);
    const isCopy = form.id === 'set_p_p' || form.name === 'clone';
    if (isCopy) return source?.kind === 'variable' ? this.classOf(source) : undefined;
    const type = BOXED_TYPES.get(form.id) ?? RESULT_TYPES.get(form.name);
    return type === undefined ? undefined : [type];
  }
}

/** What the variable of this name holds once the cursor's line has run. */
export function classAt(site: Site, name: string | undefined): ClassPath | undefined {
  const variable = site.sub?.body.symbols.findLast(
    (symbol) => symbol.kind === 'variable' && symbol.name === name,
  );
  if (site.sub === undefined || variable?.kind !== 'variable' || variable.type !== 'P') return undefined;
  const tracker = new ClassTracker(site.sub);
  for (const step of site.sub.body.steps) {
    if (site.isBelow(step.origin)) break;
    // In `x = x.'m'()` the invocant is still the old value.
    const isCallHere = step.kind === 'call' && step.origin.range.start.line === site.cursor.position.line;
    if (!isCallHere) tracker.take(step);
  }
  return tracker.classOf(variable);
}

function slurpyClass({ flags }: Passed): ClassPath | undefined {
  if (!flags.includes('slurpy')) return undefined;
  return [flags.includes('named') ? 'Hash' : 'ResizablePMCArray'];
}
