// Code under a handler may go wrong on purpose.
import { controlFlowOf } from '../../analysis/lints/control-flow';
import { handlersInForce } from '../../analysis/lints/handler-flow';
import type { OpStep, Step } from '../../analysis/steps';
import { type AnyOperand, soleWriter } from '../model/constants';
import type { Code, ModelSub, Module, Point } from '../model/code-module';
import { flowOf } from '../model/sub-flow';

/** A handler just above a step is there for that step. One further away is there for whatever may happen. */
export type Guard = 'none' | 'distant' | 'near';

/** In steps. */
const NEAR = 12;
/** Exception types from this one on are for control flow, such as `return` and `next`. */
const FIRST_CONTROL_TYPE = 0x10000;
/** The assertions that call a sub in order to see it fail. */
const EXPECTS_FAILURE = /^_*(throws|dies)_/;

const handlersByCode = new WeakMap<Code, (step: Step) => readonly OpStep[]>();

function handlersAt({ sub: { code }, index }: Point): readonly OpStep[] {
  let inForce = handlersByCode.get(code);
  if (inForce === undefined) {
    const control = controlFlowOf(code);
    inForce = control === undefined ? () => [] : handlersInForce(control);
    handlersByCode.set(code, inForce);
  }
  return inForce(code.steps[index]);
}

/** Compilers push such handlers around every function and loop. */
function takesOnlyControl(at: Point, { operands: [handler] }: OpStep): boolean {
  const made = soleWriter(at, handler);
  if (made === undefined) return false;
  const [, , listed] = made.step.operands;
  const setting = at.sub.code.steps
    .slice(made.at.index, at.index)
    .filter((step) => step.kind === 'call')
    .find(
      ({ invocant, callee }) =>
        invocant === handler && callee.kind === 'string' && callee.value === 'handle_types',
    );
  const types = listed?.kind === 'key' ? listed.parts : setting?.args.map(({ value }) => value);
  return types?.every((type) => type.kind === 'int' && type.value >= FIRST_CONTROL_TYPE) ?? false;
}

function guardWithinSub(at: Point): Guard {
  const { sub, index } = at;
  const pushes = handlersAt(at)
    .map((push) => ({ push, index: sub.code.steps.indexOf(push) }))
    .filter(({ push, index: pushed }) => !takesOnlyControl({ sub, index: pushed }, push));
  if (pushes.length === 0) return 'none';
  const isNear = ({ index: pushed }: { index: number }): boolean =>
    pushed < index &&
    index - pushed <= NEAR &&
    !sub.code.steps.slice(pushed, index).some(({ kind }) => kind === 'results');
  return pushes.some(isNear) ? 'near' : 'distant';
}

export class ExpectedFailures {
  private guardsOfSubs: Map<ModelSub, Guard> | undefined;

  constructor(private readonly module: Module) {}

  guardAt(at: Point): Guard {
    const own = guardWithinSub(at);
    const ofSub = (this.guardsOfSubs ??= this.findGuardedSubs()).get(at.sub) ?? 'none';
    const isShort = at.sub.code.steps.length <= NEAR;
    if (own === 'near' || (ofSub === 'near' && isShort)) return 'near';
    return own === 'none' && ofSub === 'none' ? 'none' : 'distant';
  }

  /** The subs that are called under a handler, or are handed to an assertion that they fail. */
  private findGuardedSubs(): Map<ModelSub, Guard> {
    const guards = new Map<ModelSub, Guard>();
    for (const sub of this.module.subs) {
      const { steps } = sub.code;
      const hasHandler = steps.some((step) => step.kind === 'op' && step.op.form.name === 'push_eh');
      steps.forEach((step, index) => {
        if (step.kind !== 'call') return;
        const isAssertion =
          step.callee.kind === 'subReference' && EXPECTS_FAILURE.test(step.callee.name.value);
        const guard = isAssertion ? 'near' : hasHandler ? guardWithinSub({ sub, index }) : 'none';
        if (guard === 'none') return;
        for (const operand of [step.callee, ...step.args.map(({ value }) => value)]) {
          const called = this.subIn({ sub, index }, operand);
          if (called !== undefined && guards.get(called) !== 'near') guards.set(called, guard);
        }
      });
    }
    return guards;
  }

  private subIn({ sub, index }: Point, operand: AnyOperand): ModelSub | undefined {
    if (operand?.kind === 'subReference') return this.module.subNamed(operand.name.value, sub);
    const write = operand?.kind === 'variable' ? flowOf(sub.code).lastWrite(operand, 0, index) : undefined;
    const writer = write === undefined ? undefined : sub.code.steps[write];
    if (writer?.kind === 'pmcConstant') return this.module.subWithId(writer.initializer.value);
    const source = writer?.kind === 'op' ? writer.operands.at(-1) : undefined;
    if (source?.kind === 'string') return this.module.subNamed(source.value, sub);
    return write === undefined ? undefined : this.subIn({ sub, index: write }, source);
  }
}
