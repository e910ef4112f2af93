// Picks the packed form of an instruction. The commonest have a kind of their own, and all others a template.
import {
  namePositions,
  type Operand,
  type Register,
  type SignatureOperand,
  type StringConstant,
} from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import { NO_NAMES, ParameterList, type Role } from '../../calls/parameters';
import type { Routine } from '../../code/routine';
import { staticArguments } from '../../ops/passing';
import { PMCNULL } from '../../pmc/null';
import { negateInt } from '../../values/int';
import { fromConstant, type Str } from '../../values/string';
import type { Value } from '../../values/value';
import { constantValue, isVariableKey } from '../operands';
import { SHORT_VARIABLES } from '../passing-variables';
import { Kind, NONE, Order, type Packed } from './instruction';
import { lookupEntries } from './lookup';
import { packAsTemplate } from './templates';

/** Where a sub's registers and constants lie. */
export interface Places {
  readonly routine: Routine;
  slotOf(register: Register): number;
  /** Gives the source for a value. */
  addConstant(value: Value): number;
  /** Puts entries in the table, and gives the place of the first. */
  add(entries: readonly unknown[]): number;
}

/** Gives nothing for operands that the kind cannot take. */
type Packer = (operands: readonly Operand[], places: Places) => Packed | undefined;

function sourceOf(operand: Operand, places: Places): number {
  if (operand.kind === 'register') return places.slotOf(operand);
  return places.addConstant(constantValue(places.routine, operand));
}

const move: Packer = (operands, places) => [
  Kind.Move,
  sourceOf(operands[0], places),
  sourceOf(operands[1], places),
];

function clearTo(value: () => Value): Packer {
  return (operands, places) => [Kind.Move, sourceOf(operands[0], places), places.addConstant(value())];
}

/** For the forms with one, two and three operands. Only a constant can be subtracted, by adding its negative. */
function add(sign: 1 | -1): Packer {
  return (operands, places) => {
    const target = sourceOf(operands[0], places);
    if (operands.length === 1) return [Kind.Add, target, target, places.addConstant(sign)];
    const left = operands.length === 2 ? target : sourceOf(operands[1], places);
    const right = operands[operands.length - 1];
    if (sign === 1) return [Kind.Add, target, left, sourceOf(right, places)];
    return right.kind === 'int'
      ? [Kind.Add, target, left, places.addConstant(negateInt(right.value))]
      : undefined;
  };
}

/** A comparison with only one operand before its label is with zero. */
function branch(kind: Kind, orders = 0): Packer {
  return (operands, places) => {
    const count = operands.length - 1;
    const label = operands[count];
    if (label.kind !== 'label' || label.sub !== undefined) return undefined;
    const left = count > 0 ? sourceOf(operands[0], places) : NONE;
    const right = count > 1 ? sourceOf(operands[1], places) : places.addConstant(0);
    return [kind, left, right, label.target, orders];
  };
}

function addLookup(name: StringConstant, places: Places): number {
  return places.add(lookupEntries(fromConstant(name)));
}

/** The numbers are the positions of the operands. */
function attribute(kind: Kind, value: number, object: number, name: number): Packer {
  return (operands, places) => {
    if (operands[name].kind !== 'string') return undefined;
    const lookup = addLookup(operands[name], places);
    return [kind, sourceOf(operands[value], places), sourceOf(operands[object], places), lookup];
  };
}

const pass: Packer = (operands, places) => {
  const known = staticArguments(operands);
  if (known === undefined) return undefined;
  const { signature, positions } = known;
  const sources: number[] = [];
  for (const position of positions) sources.push(sourceOf(operands[1 + position], places));
  const place = places.add([signature]);
  if (sources.length > SHORT_VARIABLES.length || signature.names.length > 0) {
    return [Kind.PassList, places.add(sources), NONE, NONE, place];
  }
  while (sources.length < SHORT_VARIABLES.length) sources.push(places.addConstant(null));
  return [Kind.PassShort, sources[0], sources[1], sources[2], place];
};

function receive(role: Role): Packer {
  return (operands, places) => {
    const { flags } = operands[0] as SignatureOperand;
    const namesAt = namePositions(flags);
    const names: Str[] = [];
    const slots: number[] = [];
    for (let index = 0; index < flags.length; index++) {
      const operand = operands[1 + index];
      if (operand.kind === 'string') names.push(fromConstant(operand));
      else if (operand.kind === 'register' && !namesAt.includes(index)) slots.push(places.slotOf(operand));
      else return undefined;
    }
    const place = places.add([ParameterList.of(flags, role), names.length > 0 ? names : NO_NAMES]);
    places.add(slots);
    if (slots.length === 0) return [Kind.ReceiveNothing, NONE, NONE, place];
    if (slots.length > 2) return [Kind.Receive, NONE, NONE, place];
    return [Kind.Receive, slots[0], slots.at(1) ?? NONE, place];
  };
}

function call(position: number, isTail: boolean): Packer {
  return (operands, places) => [Kind.Call, sourceOf(operands[position], places), NONE, Number(isTail)];
}

function callMethod(isTail: boolean): Packer {
  return (operands, places) => {
    if (operands[1].kind !== 'string') return undefined;
    return [Kind.Call, sourceOf(operands[0], places), addLookup(operands[1], places), Number(isTail)];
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

    set_args_p: pass,
    set_returns_p: pass,
    get_params_p: receive('parameters'),
    get_results_p: receive('results'),
    invokecc_p: call(0, false),
    tailcall_p: call(0, true),
    callmethodcc_p_p: call(1, false),
    tailcallmethod_p_p: call(1, true),
    callmethodcc_p_s: callMethod(false),
    tailcallmethod_p_s: callMethod(true),
    returncc: (_, { routine }) => (routine.compiled.isCoroutine ? undefined : [Kind.Return]),
  }),
);

export function pack(operation: Operation, index: number, places: Places): Packed {
  const { op, operands } = operation;
  const packer = operands.some(isVariableKey) ? undefined : PACKERS.get(op.form.id);
  return packer?.(operands, places) ?? packAsTemplate(operation, index, places);
}
