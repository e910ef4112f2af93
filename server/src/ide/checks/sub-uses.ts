// Tables of what a sub's steps use. Searching the sub anew for each warning would take quadratic time.
import { visitAccesses } from '../../analysis/lints/accesses';
import type { Variable } from '../../analysis/symbols';
import { addTo } from '../grouping';
import type { Code } from '../model/code-module';

export interface SubUses {
  /** The indexes of the steps that read each variable, in order. */
  readonly reads: ReadonlyMap<Variable, readonly number[]>;
  /** The indexes of the steps that write each variable, in order. */
  readonly writes: ReadonlyMap<Variable, readonly number[]>;
  /** The index of the first call that has each variable as an argument. */
  readonly firstPassed: ReadonlyMap<Variable, number>;
  /** The names given to `can`. */
  readonly askedMethods: ReadonlySet<string>;
}

const usesByCode = new WeakMap<Code, SubUses>();

export function usesOf(code: Code): SubUses {
  const uses = usesByCode.get(code) ?? findUses(code);
  usesByCode.set(code, uses);
  return uses;
}

function findUses({ steps }: Code): SubUses {
  const reads = new Map<Variable, number[]>();
  const writes = new Map<Variable, number[]>();
  const firstPassed = new Map<Variable, number>();
  const askedMethods = new Set<string>();
  steps.forEach((step, index) => {
    visitAccesses(step, {
      read: (variable) => addTo(reads, variable, index),
      write: (variable) => addTo(writes, variable, index),
    });
    for (const { value } of step.kind === 'call' ? step.args : []) {
      if (value.kind === 'variable' && !firstPassed.has(value)) firstPassed.set(value, index);
    }
    const asked = step.kind === 'op' && step.op.form.name === 'can' ? step.operands[2] : undefined;
    if (asked?.kind === 'string') askedMethods.add(asked.value);
  });
  return { reads, writes, firstPassed, askedMethods };
}
