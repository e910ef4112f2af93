// The types that the editor goes by, and how it words them.
import type { OpOperand } from '../../analysis/steps';
import { classNameOf, type PmcType } from '../model/classes';
import { soleWriter } from '../model/constants';
import type { Types } from '../model/inference';
import type { Point } from '../model/code-module';
import type { ProgramModel } from '../model/program-model';

/**
 * The inferred types. Inference passes over a class that the program does not make, but another file may well make it,
 * so here `self` is of its namespace's class and `new` gives the class that it names.
 */
export function likelyTypesAt(
  { inference }: ProgramModel,
  point: Point,
  operand: OpOperand | undefined,
): Types {
  const inferred = inference.typesAt(point, operand);
  if (inferred !== undefined || operand?.kind !== 'variable') return inferred;
  const writer = soleWriter(point, operand);
  if (writer?.step.op.form.name === 'new') {
    const className = inference.classAt(writer.at, writer.step.operands[1]);
    return className === undefined ? undefined : [{ className, isExact: true }];
  }
  const path = point.sub.namespace.slice(1);
  const isSelf = operand.declaredAs === 'self' && path.length > 0;
  return isSelf ? [{ className: classNameOf(path), isExact: false }] : undefined;
}

/** As in `Cat or Dog`. They are sorted, since the order in which paths are searched means nothing. */
export function typesText(types: readonly PmcType[]): string {
  return [...new Set(types.map(typeText))].sort().join(' or ');
}

function typeText({ className, describes, namespace }: PmcType): string {
  const meant = describes ?? namespace?.join(';');
  return meant ? `${className} (${meant})` : className;
}
