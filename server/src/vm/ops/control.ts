import { Signature } from '../calls/signature';
import { jump } from '../code/jumps';
import { inline, type OpTable, pure, takingAddress, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { invalidOperation } from '../errors';
import type { Frame } from '../frame';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import { isTrueString } from '../values/string';

function checkReturnStack(stack: Pmc, op: string): void {
  if (stack.type.name !== 'ResizableIntegerArray') {
    throw invalidOperation(`Must pass a valid integer array to '${op}'`);
  }
}

function pushReturnAddress(stack: Pmc, address: number): boolean {
  checkReturnStack(stack, 'local_branch');
  stack.pushInteger(address);
  return true;
}

function localReturn(frame: Frame, stack: Pmc): Frame {
  checkReturnStack(stack, 'local_return');
  const address = stack.popInteger();
  if (vm.addresses.locate(Number(address))?.routine !== frame.routine) {
    throw invalidOperation("Address for 'local_return' must be within the current code segment");
  }
  return jump(frame, address);
}

/** Ends the program, or the `:load` or `:immediate` sub or the callback that it is part of. */
function end(frame: Frame): Frame {
  return vm.task.boundaryOf(frame).resumeAt(0, Signature.empty, []);
}

const setPointer = takingAddress(inline(([pmc, address]) => `${pmc}.setPointer(Number(${address}))`));
const getPointer = (pmc: Pmc): Int => pmc.getPointer();

export const controlOps: OpTable = {
  noop: pure(() => '0'),
  end: transfer(end),
  branch_i: pure(() => 'true'),
  jump_i: takingAddress(transfer(jump)),
  local_branch_p_i: {
    kind: 'expression',
    emit: ({ inputs: [stack], index, routine, use }) =>
      `${use(pushReturnAddress)}(${stack}, ${routine.baseAddress + index + 1})`,
  },
  local_return_p: transfer(localReturn),
  set_addr_i_i: takingAddress(pure(([address]) => address)),
  set_addr_p_i: setPointer,
  set_label_p_i: setPointer,
  get_addr_i_p: getPointer,
  get_label_i_p: getPointer,

  if_i_i: pure(([value]) => `${value} !== 0`),
  if_n_i: pure(([value]) => `${value} !== 0`),
  if_s_i: pure(([value], use) => `${use(isTrueString)}(${value})`),
  if_p_i: inline(([value]) => `${value}.getBool()`),
  unless_i_i: pure(([value]) => `${value} === 0`),
  unless_n_i: pure(([value]) => `${value} === 0`),
  unless_s_i: pure(([value], use) => `!${use(isTrueString)}(${value})`),
  unless_p_i: inline(([value]) => `!${value}.getBool()`),
  if_null_s_i: pure(([value]) => `${value} === null`),
  unless_null_s_i: pure(([value]) => `${value} !== null`),
  if_null_p_i: pure(([value], use) => `${value} === ${use(vm.nullPmc)}`),
  unless_null_p_i: pure(([value], use) => `${value} !== ${use(vm.nullPmc)}`),
};
