// The steps that declare, read or write an attribute, and the names that they give.
import type { CallStep, OpOperand, OpStep, Step } from '../../analysis/steps';
import type { Role } from '../../analysis/symbols';
import { listAt, type Text, textAt } from '../model/constants';
import type { ModelSub, Module, Point } from '../model/code-module';
import { isP6objectMethod, namedArgument } from '../model/p6object';

interface Operands {
  readonly role: Role;
  /** It holds the name, or a list of names. */
  readonly naming: OpOperand;
  readonly isList?: boolean;
  /** The object whose attribute is read or written. */
  readonly object?: OpOperand;
  /** The class that has the attribute, where the step gives it and does not declare it. */
  readonly owner?: OpOperand;
}

export interface AttributeStep extends Operands {
  readonly at: Point;
  /** Undefined if they are computed. */
  readonly names: readonly Text[] | undefined;
}

const stepsByModule = new WeakMap<Module, readonly AttributeStep[]>();

export function attributeStepsIn(module: Module): readonly AttributeStep[] {
  const found = stepsByModule.get(module) ?? module.subs.flatMap(attributeStepsOf);
  stepsByModule.set(module, found);
  return found;
}

function attributeStepsOf(sub: ModelSub): AttributeStep[] {
  const found: AttributeStep[] = [];
  sub.code.steps.forEach((step, index) => {
    const operands = operandsIn(step, sub, index);
    if (operands === undefined) return;
    const at = { sub, index };
    const name = operands.isList ? undefined : textAt(at, operands.naming);
    const names = operands.isList ? listAt(at, operands.naming) : name && [name];
    // P6object computes only the names that its callers have given it.
    if (names !== undefined || !isP6objectMethod(sub)) found.push({ ...operands, at, names });
  });
  return found;
}

function operandsIn(step: Step, sub: ModelSub, index: number): Operands | undefined {
  if (step.kind === 'op') return operandsOfOp(step);
  return step.kind === 'call' && step.invocant ? operandsOfMethod(step, { sub, index }) : undefined;
}

function operandsOfOp({ op, operands }: OpStep): Operands | undefined {
  const hasOwner = operands.length === 4;
  switch (op.form.name) {
    case 'addattribute':
      return { role: 'declaration', naming: operands[1] };
    case 'removeattribute':
      return { role: 'write', naming: operands[1], owner: operands[0] };
    case 'getattribute':
      return hasOwner
        ? { role: 'read', naming: operands[3], owner: operands[2] }
        : { role: 'read', naming: operands[2], object: operands[1] };
    case 'setattribute':
      return hasOwner
        ? { role: 'write', naming: operands[2], owner: operands[1] }
        : { role: 'write', naming: operands[1], object: operands[0] };
    default:
      return undefined;
  }
}

function operandsOfMethod(call: CallStep, at: Point): Operands | undefined {
  const method = call.callee.kind === 'string' ? call.callee.value : undefined;
  if (method === 'new_class' || method === 'register') {
    const naming = namedArgument(call, 'attr');
    return naming && { role: 'declaration', naming, isList: true };
  }
  if (method !== 'add_attribute' || call.args.length === 0) return undefined;
  // A class takes the name first. P6object's metaclass takes it after the class.
  const args = call.args.filter(({ flags }) => flags.length === 0).map(({ value }) => value);
  const isNameFirst = args.length < 2 || textAt(at, args[0]) !== undefined;
  return { role: 'declaration', naming: isNameFirst ? call.args[0].value : args[1] };
}
