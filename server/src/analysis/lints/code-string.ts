// Uses of the type CodeString, which Parrot 8 lacks.
import { type Diagnostic, runTimePortabilityAt } from '../../source/diagnostic';
import type { AnalysedSub } from '../analysis';
import type { OpStep } from '../steps';
import type { SubBody } from '../sub-body';
import { plainTypeName } from '../values';

const TYPE_NAME = 'CodeString';
const MESSAGE = `Parrot 8 has no ${TYPE_NAME}. Use a StringBuilder, whose append_format is like emit without the line break.`;

const mentionsByBody = new WeakMap<SubBody, readonly OpStep[]>();

function mentionsIn(body: SubBody): readonly OpStep[] {
  const mentions =
    mentionsByBody.get(body) ??
    body.steps.filter(
      (step): step is OpStep =>
        step.kind === 'op' && step.operands.some((operand) => plainTypeName(operand) === TYPE_NAME),
    );
  mentionsByBody.set(body, mentions);
  return mentions;
}

function namesTypeAt(step: OpStep, opName: string, position: number): boolean {
  return step.op.form.name === opName && plainTypeName(step.operands.at(position)) === TYPE_NAME;
}

export function findCodeStrings(subs: readonly AnalysedSub[]): Diagnostic[] {
  const mentions = subs.flatMap(({ body }) => mentionsIn(body));
  const hasOwnClass =
    mentions.some((step) => namesTypeAt(step, 'newclass', 1) || namesTypeAt(step, 'subclass', 2)) ||
    subs.some(({ namespace }) => namespace.length === 1 && namespace[0].value === TYPE_NAME);
  if (hasOwnClass) return [];
  return mentions
    .filter((step) => namesTypeAt(step, 'new', 1) || namesTypeAt(step, 'subclass', 1))
    .map((step) => runTimePortabilityAt(step.origin, MESSAGE));
}
