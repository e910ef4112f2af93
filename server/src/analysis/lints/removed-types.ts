// Uses of the types that older Parrots had and Parrot 8 lacks.
import { type Diagnostic, runTimePortabilityAt } from '../../source/diagnostic';
import type { AnalysedSub } from '../analysis';
import type { OpStep } from '../steps';
import type { SubBody } from '../sub-body';
import { plainTypeName } from '../values';

const WITH_OWNER = 'Let one Task own the data, and send it messages.';

/** Each with what to use in its place. `Array` is left out, since many a library makes a class of that name. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ['CodeString', 'Use a StringBuilder, whose append_format is like emit without the line break.'],
  ['ParrotThread', 'Use a Task.'],
  ['TQueue', "Use a Task's send method, and the receive op."],
  ...['SharedRef', 'STMVar', 'STMRef', 'STMLog'].map((name) => [name, WITH_OWNER] as const),
]);

const mentionsByBody = new WeakMap<SubBody, readonly OpStep[]>();

function mentionsIn(body: SubBody): readonly OpStep[] {
  const mentions =
    mentionsByBody.get(body) ??
    body.steps.filter(
      (step): step is OpStep =>
        step.kind === 'op' && step.operands.some((operand) => ADVICE.has(plainTypeName(operand) ?? '')),
    );
  mentionsByBody.set(body, mentions);
  return mentions;
}

function typeNameAt(step: OpStep, opName: string, position: number): string | undefined {
  return step.op.form.name === opName ? plainTypeName(step.operands.at(position)) : undefined;
}

export function findRemovedTypes(subs: readonly AnalysedSub[]): Diagnostic[] {
  const mentions = subs.flatMap(({ body }) => mentionsIn(body));
  if (mentions.length === 0) return [];
  const ownClasses = new Set([
    ...mentions.map((step) => typeNameAt(step, 'newclass', 1) ?? typeNameAt(step, 'subclass', 2)),
    ...subs.map(({ namespace }) => (namespace.length === 1 ? namespace[0].value : undefined)),
  ]);
  return mentions.flatMap((step) => {
    const name = typeNameAt(step, 'new', 1) ?? typeNameAt(step, 'subclass', 1) ?? '';
    const advice = ADVICE.get(name);
    if (advice === undefined || ownClasses.has(name)) return [];
    return runTimePortabilityAt(step.origin, `Parrot 8 has no ${name}. ${advice}`);
  });
}
