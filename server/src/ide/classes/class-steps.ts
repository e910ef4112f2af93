// A quick look at which programs and steps have to do with classes, which needs no model.
import type { Analysis } from '../../analysis/analysis';
import type { Step } from '../../analysis/steps';

const CLASS_OPS = new Set(['newclass', 'subclass', 'addparent', 'addrole', 'addmethod']);
const CLASS_METHODS = new Set([
  'new_class',
  'register',
  'add_parent',
  'add_role',
  'compose_role',
  'add_method',
]);

/** It makes a class, or gives one a parent or a method. */
export function definesClasses({ subs }: Analysis): boolean {
  return subs.some(({ body }) => body.header.methodName !== undefined || body.steps.some(buildsClass));
}

export function buildsClass(step: Step): boolean {
  if (step.kind === 'op') return CLASS_OPS.has(step.op.form.name);
  return step.kind === 'call' && step.callee.kind === 'string' && CLASS_METHODS.has(step.callee.value);
}
