// A program may also hold a name in a string, and look it up later. No rename can follow that.
import type { Analysis } from '../../analysis/analysis';
import type { OpOperand, Step } from '../../analysis/steps';
import type { StringLiteral } from '../../syntax/statement';
import { namedOperands, takesName } from '../names/named-operands';
import { placeOf } from '../place';
import { describePlace, RenameRefusal } from './refusal';

/** These take or give names that analysis can't bind. */
const REFLECTIVE_OPS = new Set([
  'find_dynamic_lex',
  'store_dynamic_lex',
  'find_caller_lex',
  'get_namespace',
  'get_hll_namespace',
  'get_root_namespace',
  'getinterp',
  'typeof',
]);
const REFLECTIVE_METHODS = new Set(['add_method', 'find_method', 'remove_method', 'export_to', 'import']);
export const OUTPUT_OPS = new Set(['say', 'print', 'printerr', 'die']);

/** Libraries make and find classes by name, so a string that names a class always counts. */
export function checkComputedNames(analysis: Analysis, name: string, isClass: boolean): void {
  if (!isClass && !analysis.subs.some(({ body }) => body.steps.some(looksUpComputedName))) return;
  for (const sub of analysis.subs) {
    for (const step of sub.body.steps) {
      const strings = dataIn(step).filter((operand) => operand.kind === 'string');
      const isList = step.kind === 'op' ? step.op.form.name === 'split' : isReflectiveCall(step);
      const namesIn = (text: string): string[] => (isList ? text.split(/[\s,]+/) : [text]);
      const holdsName = ({ value }: StringLiteral): boolean =>
        namesIn(value).some((each) => each === name || (isClass && each.split(/::|;/).includes(name)));
      const isFollowed = ({ origin }: StringLiteral): boolean =>
        step.kind === 'op' && namedOperands(step, sub, analysis).some((mention) => mention.origin === origin);
      const loose = strings.find((string) => holdsName(string) && !isFollowed(string));
      if (loose === undefined) continue;
      const place = describePlace(placeOf(loose.origin));
      throw new RenameRefusal(
        `The string at ${place} may be used by the program to look up this name as it runs.`,
      );
    }
  }
}

function looksUpComputedName(step: Step): boolean {
  const isStringVariable = (operand: OpOperand): boolean =>
    operand.kind === 'variable' && operand.type === 'S';
  if (step.kind === 'call')
    return isReflectiveCall(step) || (step.callee.kind === 'variable' && isStringVariable(step.callee));
  if (step.kind !== 'op') return false;
  return REFLECTIVE_OPS.has(step.op.form.name) || (takesName(step) && dataIn(step).some(isStringVariable));
}

function isReflectiveCall(step: Step): boolean {
  return step.kind === 'call' && step.callee.kind === 'string' && REFLECTIVE_METHODS.has(step.callee.value);
}

function dataIn(step: Step): OpOperand[] {
  if (step.kind === 'call') return step.args.map(({ value }) => value);
  if (step.kind === 'return' || step.kind === 'yield') return step.values.map(({ value }) => value);
  if (step.kind !== 'op' || OUTPUT_OPS.has(step.op.form.name)) return [];
  return step.operands.flatMap((operand): readonly OpOperand[] =>
    'parts' in operand ? operand.parts : [operand],
  );
}
