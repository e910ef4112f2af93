// What an op does beyond what its signature says. The lints and the VM both go by this.
import type { Direction, OpForm } from './op';

/** With three operands, these declare their first as `invar PMC` and yet put their result in it. */
const PMC_RESULT_OPS = new Set([
  'add',
  'sub',
  'mul',
  'div',
  'fdiv',
  'mod',
  'cmod',
  'pow',
  'concat',
  'repeat',
  'and',
  'or',
  'xor',
]);

/** These declare their first operand as `out`, and yet look at what it held. */
const DESTINATION_FORMS = new Set(['abs_p_p', 'neg_p_p', 'not_p_p', 'bnots_p_p', 'sprintf_p_p_p', 'lsr_i_i']);

/** `throw`, `die` and `exit` are not among these, since a handler can resume after them. */
const FRAME_ENDING_OPS = new Set(['returncc', 'tailcall', 'tailcallmethod', 'end']);
const JUMPING_OPS = new Set(['branch', 'jump', 'local_return', 'ret']);
const LOCAL_CALLS = new Set(['local_branch', 'bsr']);
const ADDRESS_TAKING_OPS = new Set(['push_eh', 'set_addr', 'set_label', 'runinterp']);

/** It is given what its first operand holds, which need not have been set, and then writes its result there. */
export function replacesFirst({ id, name, parameters }: OpForm): boolean {
  const isOnPmcs = parameters.length === 3 && parameters[0].type === 'PMC';
  return (isOnPmcs && PMC_RESULT_OPS.has(name)) || DESTINATION_FORMS.has(id);
}

/** What an op does with an operand, which is not always what its signature says. */
export function trueDirection(form: OpForm, index: number): Direction {
  return index === 0 && replacesFirst(form) ? 'out' : form.parameters[index].direction;
}

/** Its sub is done. */
export function endsFrame({ name }: OpForm): boolean {
  return FRAME_ENDING_OPS.has(name);
}

/** Control never comes to the next instruction. */
export function endsControl(form: OpForm): boolean {
  return endsFrame(form) || JUMPING_OPS.has(form.name);
}

/** It jumps, and hands out the address of the next instruction for a later jump back. */
export function isLocalCall({ name }: OpForm): boolean {
  return LOCAL_CALLS.has(name);
}

/** It may go to its label, or on to the next instruction. */
export function isConditionalJump(form: OpForm): boolean {
  const hasLabel = form.parameters.at(-1)?.type === 'LABEL';
  return hasLabel && !endsControl(form) && !isLocalCall(form) && !ADDRESS_TAKING_OPS.has(form.name);
}
