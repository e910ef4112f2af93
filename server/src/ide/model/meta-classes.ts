// Classes and roles that are made with `new 'Class'` and `new 'Role'`, and get their names later or never.
import type { OpStep } from '../../analysis/steps';
import type { Origin } from '../../source/origin';
import { classNameOf } from './classes';
import { pathAt, type Text, textAt } from './constants';
import type { Point } from './code-module';

export interface MetaClass {
  readonly name: string;
  readonly origin: Origin;
  readonly isRole: boolean;
  /** It is given more than a name when it is made. */
  readonly isOpen: boolean;
}

/** What the sub puts into a hash before a point, by key. */
function entriesPutBefore(
  { sub, index: end }: Point,
  hash: unknown,
): Map<string | undefined, Text | undefined> {
  const entries = new Map<string | undefined, Text | undefined>();
  sub.code.steps.slice(0, end).forEach((step, index) => {
    if (step.kind !== 'op' || step.operands[0] !== hash) return;
    if (step.op.form.name === 'new') entries.clear();
    if (step.op.form.name !== 'set' || step.operands.length !== 3) return;
    entries.set(
      pathAt({ sub, index }, step.operands[1])?.at(0)?.value,
      textAt({ sub, index }, step.operands[2]),
    );
  });
  return entries;
}

/** The argument of the next call of its `name` method. */
function nameGivenAfter({ sub, index: start }: Point, made: unknown): Text | undefined {
  for (let index = start + 1; index < sub.code.steps.length; index++) {
    const step = sub.code.steps[index];
    if (step.kind === 'op' && step.operands[0] === made && step.op.form.name === 'new') break;
    if (step.kind !== 'call' || step.invocant !== made || step.args.length !== 1) continue;
    if (textAt({ sub, index }, step.callee)?.value === 'name')
      return textAt({ sub, index }, step.args[0].value);
  }
  return undefined;
}

export function metaClassMadeAt(at: Point, { operands, origin }: OpStep): MetaClass | undefined {
  const [made, type, initializer] = operands;
  const typeName = pathAt(at, type)?.at(-1)?.value;
  if (typeName !== 'Class' && typeName !== 'Role') return undefined;
  const entries = initializer && entriesPutBefore(at, initializer);
  const given = entries?.get('name') ?? nameGivenAfter(at, made);
  const place = `${origin.file.name}:${origin.range.start.line + 1}`;
  return {
    name: given === undefined ? `(${typeName.toLowerCase()} at ${place})` : classNameOf([given.value]),
    origin: given?.origin ?? origin,
    isRole: typeName === 'Role',
    isOpen: entries !== undefined && (entries.size !== 1 || given === undefined),
  };
}
