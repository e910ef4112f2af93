// Calling or indexing what the PIR compiler returned, as programs did when that was an Eval.
import { type Diagnostic, runTimePortabilityAt } from '../../source/diagnostic';
import type { Step } from '../steps';
import type { SubBody } from '../sub-body';
import type { Variable } from '../symbols';
import { visitAccesses } from './accesses';

type Content = 'compiler' | 'compiled code';

const BUILT_IN_COMPILERS: ReadonlySet<string> = new Set(['PIR', 'PASM']);

const CALLED =
  "In Parrot 8 the compiler's result can't be called. Call the sub that its first_sub_in_const_table or main_sub method gives.";
const INDEXED =
  "In Parrot 8 an index into the compiler's result gives a constant, not a sub. Index what its all_subs method gives.";

export function findOldUsesOfCompiledCode({ steps }: SubBody): Diagnostic[] {
  if (!steps.some(getsCompiler)) return [];
  const writeCounts = countWrites(steps);
  const contents = new Map<unknown, Content>();
  const warnings: Diagnostic[] = [];
  for (const step of steps) {
    const message = misuseIn(step, contents);
    if (message !== undefined) warnings.push(runTimePortabilityAt(step.origin, message));
    const stored = storedBy(step, contents);
    visitAccesses(step, { read: () => undefined, write: (variable) => contents.delete(variable) });
    if (stored !== undefined) contents.set(stored.target, stored.content);
    if (step.kind !== 'label') continue;
    // Control may come here from anywhere, so only a variable with one assignment is still known.
    for (const variable of contents.keys()) if (writeCounts.get(variable) !== 1) contents.delete(variable);
  }
  return warnings;
}

function countWrites(steps: readonly Step[]): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  const write = (variable: Variable): void => {
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
  };
  for (const step of steps) visitAccesses(step, { read: () => undefined, write });
  return counts;
}

function getsCompiler(step: Step): boolean {
  if (step.kind !== 'op' || step.op.form.id !== 'compreg_p_s') return false;
  const [, language] = step.operands;
  return language.kind === 'string' && BUILT_IN_COMPILERS.has(language.value);
}

function storedBy(
  step: Step,
  contents: ReadonlyMap<unknown, Content>,
): { target: unknown; content: Content } | undefined {
  if (step.kind === 'op' && getsCompiler(step)) return { target: step.operands[0], content: 'compiler' };
  if (step.kind !== 'call' || contents.get(step.invocant ?? step.callee) !== 'compiler') return undefined;
  const result = step.results.at(0);
  if (result === undefined || result.flags.length > 0) return undefined;
  return { target: result.value, content: 'compiled code' };
}

function misuseIn(step: Step, contents: ReadonlyMap<unknown, Content>): string | undefined {
  const isCompiledCode = (operand: unknown): boolean => contents.get(operand) === 'compiled code';
  if (step.kind === 'call') return isCompiledCode(step.callee) ? CALLED : undefined;
  if (step.kind !== 'op') return undefined;
  if (step.op.form.id === 'invokecc_p' && isCompiledCode(step.operands[0])) return CALLED;
  return step.op.form.id === 'set_p_p_ki' && isCompiledCode(step.operands[1]) ? INDEXED : undefined;
}
