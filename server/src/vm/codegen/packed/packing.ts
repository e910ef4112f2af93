// Picks the packed form of an instruction. The commonest have a kind of their own, and all others a template.
import type { Operand } from '../../../unit/operand';
import { operationOf } from '../../../unit/unit';
import { PMCNULL } from '../../pmc/null';
import type { Value } from '../../values/value';
import { isVariableKey } from '../operands';
import { Kind, NONE, Order, type Packed, packed } from './instruction';
import { addLookup } from './lookup';
import { CALL_PACKERS } from './packing-calls';
import { type Packer, type Places, sourceOf } from './places';
import { addConstant } from './store';
import { packAsTemplate } from './templates';

/** The value of an integer constant, if it and its negative fit in a field. */
function numberIn(operand: Operand): number | undefined {
  if (operand.kind !== 'int' || typeof operand.value !== 'number') return undefined;
  return Math.abs(operand.value) < 2 ** 31 ? operand.value : undefined;
}

function moveFrom(source: number, target: Operand, places: Places): Packed {
  const slot = sourceOf(target, places);
  return source < 0 ? packed(Kind.Load, slot, ~source) : packed(Kind.Move, slot, source);
}

const move: Packer = (operands, places) =>
  isVariableKey(operands[1]) ? undefined : moveFrom(sourceOf(operands[1], places), operands[0], places);

function clearTo(value: () => Value): Packer {
  return (operands, places) => moveFrom(addConstant(value()), operands[0], places);
}

/** For the forms with one, two and three operands. */
function add(sign: 1 | -1): Packer {
  return (operands, places) => {
    const left = operands[operands.length === 3 ? 1 : 0];
    const right = operands.length === 1 ? 1 : numberIn(operands[operands.length - 1]);
    if (left.kind !== 'register' || right === undefined) return undefined;
    return packed(Kind.Add, sourceOf(operands[0], places), places.slotOf(left), (sign * right) | 0);
  };
}

function localTarget(label: Operand): number | undefined {
  return label.kind === 'label' && label.sub === undefined ? label.target : undefined;
}

const branch: Packer = (operands) => {
  const target = localTarget(operands[0]);
  return target === undefined ? undefined : packed(Kind.Branch, NONE, NONE, target);
};

const jump: Packer = (operands, places) =>
  operands[0].kind === 'register' ? packed(Kind.Jump, places.slotOf(operands[0])) : undefined;

/** For an op that tests one register. An integer is compared with zero. */
function test(kind: Kind, orders: number): Packer {
  return (operands, places) => {
    const target = localTarget(operands[1]);
    if (target === undefined || operands[0].kind !== 'register') return undefined;
    return packed(kind, places.slotOf(operands[0]), 0, target, orders);
  };
}

/** `mirrored` are the orders with the operands swapped. */
function comparison(orders: number, mirrored = orders): Packer {
  return (operands, places) => {
    const isMirrored = operands[0].kind !== 'register';
    const left = operands[isMirrored ? 1 : 0];
    const right = operands[isMirrored ? 0 : 1];
    const target = localTarget(operands[2]);
    if (target === undefined || left.kind !== 'register') return undefined;
    if (right.kind === 'register')
      return packed(Kind.BranchOnOrder, places.slotOf(left), places.slotOf(right), target, orders);
    const number = numberIn(right);
    if (number === undefined) return undefined;
    return packed(Kind.BranchOnNumber, places.slotOf(left), number, target, isMirrored ? mirrored : orders);
  };
}

/** The numbers are the positions of the operands. */
function attribute(kind: Kind, value: number, object: number, name: number): Packer {
  return (operands, places) => {
    if (operands[name].kind !== 'string') return undefined;
    if (operands[value].kind !== 'register' || operands[object].kind !== 'register') return undefined;
    const lookup = addLookup(operands[name]);
    return packed(kind, places.slotOf(operands[value]), places.slotOf(operands[object]), lookup);
  };
}

/** By `OpForm.id`. */
const PACKERS: ReadonlyMap<string, Packer> = new Map(
  Object.entries<Packer>({
    set_i_i: move,
    set_n_n: move,
    set_s_s: move,
    set_p_p: move,
    set_addr_i_i: move,
    null_i: clearTo(() => 0),
    null_s: clearTo(() => null),
    null_p: clearTo(() => PMCNULL),

    inc_i: add(1),
    add_i_i: add(1),
    add_i_i_i: add(1),
    dec_i: add(-1),
    sub_i_i: add(-1),
    sub_i_i_i: add(-1),

    branch_i: branch,
    jump_i: jump,
    if_null_p_i: test(Kind.BranchOnNull, Order.Equal),
    unless_null_p_i: test(Kind.BranchOnNull, Order.Greater),
    if_i_i: test(Kind.BranchOnNumber, Order.Less | Order.Greater),
    unless_i_i: test(Kind.BranchOnNumber, Order.Equal),
    eq_i_i_i: comparison(Order.Equal),
    ne_i_i_i: comparison(Order.Less | Order.Greater),
    lt_i_i_i: comparison(Order.Less, Order.Greater),
    le_i_i_i: comparison(Order.Less | Order.Equal, Order.Greater | Order.Equal),

    getattribute_p_p_s: attribute(Kind.GetAttribute, 0, 1, 2),
    setattribute_p_s_p: attribute(Kind.SetAttribute, 2, 0, 1),

    ...CALL_PACKERS,
  }),
);

export function pack(index: number, places: Places): Packed {
  const operation = operationOf(places.routine.compiled, index);
  const packer = PACKERS.get(operation.op.form.id);
  return packer?.(operation.operands, places, index) ?? packAsTemplate(operation, index, places);
}
