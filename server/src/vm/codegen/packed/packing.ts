// Picks the packed form of an instruction. The commonest have a kind of their own, and all others a template.
import { operationOf } from '../../../unit/unit';
import { PMCNULL } from '../../pmc/null';
import { negateInt } from '../../values/int';
import type { Value } from '../../values/value';
import { isVariableKey } from '../operands';
import { Kind, NONE, Order, type Packed } from './instruction';
import { CALL_PACKERS } from './packing-calls';
import { addLookup, type Packer, type Places, sourceOf } from './places';
import { packAsTemplate } from './templates';

const move: Packer = (operands, places) => [
  Kind.Move,
  sourceOf(operands[0], places),
  sourceOf(operands[1], places),
];

function clearTo(value: () => Value): Packer {
  return (operands, places) => [Kind.Move, sourceOf(operands[0], places), places.store.addConstant(value())];
}

/** For the forms with one, two and three operands. Only a constant can be subtracted, by adding its negative. */
function add(sign: 1 | -1): Packer {
  return (operands, places) => {
    const target = sourceOf(operands[0], places);
    if (operands.length === 1) return [Kind.Add, target, target, places.store.addConstant(sign)];
    const left = operands.length === 2 ? target : sourceOf(operands[1], places);
    const right = operands[operands.length - 1];
    if (sign === 1) return [Kind.Add, target, left, sourceOf(right, places)];
    return right.kind === 'int'
      ? [Kind.Add, target, left, places.store.addConstant(negateInt(right.value))]
      : undefined;
  };
}

/** A comparison with only one operand before its label is with zero. */
function branch(kind: Kind, orders = 0): Packer {
  return (operands, places) => {
    const count = operands.length - 1;
    const label = operands[count];
    if (label.kind !== 'label' || label.sub !== undefined) return undefined;
    if (kind === Kind.BranchOnNull && operands[0].kind !== 'register') return undefined;
    const left = count > 0 ? sourceOf(operands[0], places) : NONE;
    const right = count > 1 ? sourceOf(operands[1], places) : places.store.addConstant(0);
    return [kind, left, right, label.target, orders];
  };
}

/** The numbers are the positions of the operands. */
function attribute(kind: Kind, value: number, object: number, name: number): Packer {
  return (operands, places) => {
    if (operands[name].kind !== 'string') return undefined;
    if (operands[value].kind !== 'register' || operands[object].kind !== 'register') return undefined;
    const lookup = addLookup(operands[name], places);
    return [kind, sourceOf(operands[value], places), sourceOf(operands[object], places), lookup];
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

    branch_i: branch(Kind.Branch),
    if_null_p_i: branch(Kind.BranchOnNull, Order.Equal),
    unless_null_p_i: branch(Kind.BranchOnNull, Order.Greater),
    if_i_i: branch(Kind.BranchOnOrder, Order.Less | Order.Greater),
    unless_i_i: branch(Kind.BranchOnOrder, Order.Equal),
    eq_i_i_i: branch(Kind.BranchOnOrder, Order.Equal),
    ne_i_i_i: branch(Kind.BranchOnOrder, Order.Less | Order.Greater),
    lt_i_i_i: branch(Kind.BranchOnOrder, Order.Less),
    le_i_i_i: branch(Kind.BranchOnOrder, Order.Less | Order.Equal),

    getattribute_p_p_s: attribute(Kind.GetAttribute, 0, 1, 2),
    setattribute_p_s_p: attribute(Kind.SetAttribute, 2, 0, 1),

    ...CALL_PACKERS,
  }),
);

export function pack(index: number, places: Places): Packed {
  const operation = operationOf(places.routine.compiled, index);
  const { op, operands } = operation;
  const packer = operands.some(isVariableKey) ? undefined : PACKERS.get(op.form.id);
  return packer?.(operands, places, index) ?? packAsTemplate(operation, index, places);
}
