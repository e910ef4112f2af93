// What a sub makes available to the rest of its program when it runs.
import type { OpOperand } from '../../analysis/steps';
import type { SubBody } from '../../analysis/sub-body';

export interface SubEffects {
  /** The names given to `load_bytecode`. */
  readonly libraries: string[];
  /** The names given to `newclass` and `subclass`. */
  readonly classes: (readonly string[])[];
}

// An edit replaces one sub's body, so all the others are read only once.
const effectsByBody = new WeakMap<SubBody, SubEffects>();

export function effectsOf(body: SubBody): SubEffects {
  const effects = effectsByBody.get(body) ?? collect(body);
  effectsByBody.set(body, effects);
  return effects;
}

function collect({ steps }: SubBody): SubEffects {
  const effects: SubEffects = { libraries: [], classes: [] };
  for (const step of steps) {
    if (step.kind !== 'op') continue;
    const { name } = step.op.form;
    const last = step.operands.at(-1);
    if (name === 'load_bytecode' && last?.kind === 'string') effects.libraries.push(last.value);
    const makesClass = name === 'newclass' || (name === 'subclass' && step.operands.length === 3);
    const made = makesClass ? classNamedBy(last) : undefined;
    if (made) effects.classes.push(made);
  }
  return effects;
}

export function classNamedBy(operand: OpOperand | undefined): readonly string[] | undefined {
  if (operand?.kind === 'string') return [operand.value];
  if (operand?.kind !== 'key') return undefined;
  const names = operand.parts.flatMap((part) => (part.kind === 'string' ? [part.value] : []));
  return names.length === operand.parts.length ? names : undefined;
}
