// The paths through a sub on which nothing is thrown and nothing is resumed.
import type { Step } from '../steps';
import type { Block, ControlFlow } from './control-flow';
import { alwaysThrows, isAction, normalSuccessorsOf, opNameOf } from './handler-ops';

export class NormalFlow {
  /** The steps that can run without a resume, from the start of the sub or of a handler. */
  readonly steps = new Set<Step>();
  private readonly following = new Map<Step, readonly Step[]>();

  constructor(
    readonly flow: ControlFlow,
    handlerEntries: Iterable<Block | undefined>,
  ) {
    for (const block of flow.blocks) {
      block.steps.forEach((step, index) => {
        const next = block.steps.at(index + 1);
        this.following.set(step, next ? [next] : normalSuccessorsOf(block).flatMap(firstStepsOf));
      });
    }
    for (const start of [flow.blocks[0], ...handlerEntries]) {
      if (start === undefined || !flow.reachable.has(start)) continue;
      for (const step of firstStepsOf(start)) this.steps.add(step);
    }
    // A set's iterator also visits what is added on the way.
    for (const step of this.steps) for (const next of this.after(step)) this.steps.add(next);
  }

  after(step: Step): readonly Step[] {
    return alwaysThrows(step) ? [] : (this.following.get(step) ?? []);
  }

  /** As `after`, but nothing follows a call that may be there to throw: one with no result, just above a label. */
  surelyAfter(step: Step): readonly Step[] {
    const next = this.after(step);
    const isCall = step.kind === 'call' ? step.results.length === 0 : CALLING_OPS.has(opNameOf(step));
    return isCall && next.some(({ kind }) => kind === 'label') ? [] : next;
  }

  /** The first step from `start` on that does something. */
  actionAt(start: Step): Step | undefined {
    let step: Step | undefined = start;
    while (step !== undefined && !isAction(step)) step = this.after(step).at(0);
    return step;
  }

  /** The steps that `starts` surely lead to. A step that `isEnd` accepts is included, and not followed. */
  walk(starts: readonly Step[], isEnd: (step: Step) => boolean): Set<Step> {
    const reached = new Set(starts);
    for (const step of reached) {
      if (!isEnd(step)) for (const next of this.surelyAfter(step)) reached.add(next);
    }
    return reached;
  }
}

const CALLING_OPS = new Set<string | undefined>(['invoke', 'invokecc', 'callmethod', 'callmethodcc']);

function firstStepsOf({ steps, successors }: Block): Step[] {
  return steps.length > 0 ? [steps[0]] : successors.flatMap(firstStepsOf);
}
