import type { Step } from '../../analysis/steps';
import type { Code } from './code-module';

/** How a sub hands back its results. */
export interface Returns {
  /** The indexes of its returns with a value, and of its tail calls. */
  readonly exits: readonly number[];
  /** False if it may also do so in some other way: by a yield, by hand, or through its continuation. */
  readonly isCertain: boolean;
}

const RETURNS_BY_HAND =
  /^(set_returns|yield|tailcall|tailcallmethod|invoke|interpinfo|get_context|getinterp)$/;

const known = new WeakMap<Code, Returns>();

function isExit(step: Step): boolean {
  return step.kind === 'call' ? step.isTail : step.kind === 'return' && step.values.length > 0;
}

function returnsOtherwise(step: Step): boolean {
  if (step.kind === 'call') return step.continuation !== undefined;
  return step.kind === 'yield' || ('op' in step && RETURNS_BY_HAND.test(step.op.form.name));
}

export function returnsOf(code: Code): Returns {
  const returns = known.get(code) ?? {
    exits: code.steps.flatMap((step, index) => (isExit(step) ? index : [])),
    isCertain: code.isWhole && !code.steps.some(returnsOtherwise),
  };
  known.set(code, returns);
  return returns;
}
