// The stack that old PIR keeps with `bsr`, `pushmark` and `pushaction`. It is a list that is never
// changed in place, so a continuation saves and restores it as one pointer.
import { Signature } from './calls/signature';
import type { Routine } from './code/routine';
import { vm } from './current';
import type { Frame } from './frame';
import type { Pmc } from './pmc/pmc';
import type { Int } from './values/int';

export type DynamicItem =
  | { readonly kind: 'return'; readonly address: number }
  | { readonly kind: 'mark'; readonly mark: Int }
  | { readonly kind: 'action'; readonly sub: Pmc };

export interface DynamicEntry {
  readonly item: DynamicItem;
  readonly owner: Frame;
  readonly below: DynamicEntry | null;
  readonly height: number;
}

export function pushDynamic(item: DynamicItem): void {
  const below = vm.task.dynamicTop;
  vm.task.dynamicTop = { item, owner: vm.frame, below, height: (below?.height ?? 0) + 1 };
}

/** Makes `target` the top, and runs each action that it leaves behind. An action is told whether an exception did that. */
export function rewindDynamic(target: DynamicEntry | null, isException: boolean): void {
  let kept = target;
  for (let top = vm.task.dynamicTop; top !== null && top !== kept;) {
    if (kept !== null && kept.height > top.height) {
      kept = kept.below;
      continue;
    }
    const { item } = top;
    top = vm.task.dynamicTop = top.below;
    if (item.kind === 'action') vm.call(item.sub, Signature.of('I'), [isException ? 1 : 0]);
  }
  vm.task.dynamicTop = target;
}

/** The stack as it was when a frame was called. */
export function dynamicTopBelow(frame: Frame): DynamicEntry | null {
  let top = vm.task.dynamicTop;
  while (top !== null && top.owner.depth >= frame.depth) top = top.below;
  return top;
}

/** For a frame that is about to return or make a tail call. */
export function leaveDynamic(frame: Frame): void {
  rewindDynamic(dynamicTopBelow(frame), false);
}

const PUSHING_OPS: ReadonlySet<string> = new Set(['bsr', 'pushaction', 'pushmark']);

/** Whether a sub may have entries to take off when it ends. */
export function hasDynamicEntries(routine: Routine): boolean {
  return (routine.pushesDynamicEntries ??= routine.compiled.instructions.some(({ op }) =>
    PUSHING_OPS.has(op.form.name),
  ));
}
