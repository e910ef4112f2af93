// Picks the packed form of an instruction. The commonest have a kind of their own, and all others a closure.
import type { Operand, Register, SignatureOperand, StringConstant } from '../../../unit/operand';
import { namePositions } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import { NO_NAMES, ParameterList } from '../../calls/parameters';
import type { Routine } from '../../code/routine';
import { staticArguments } from '../../ops/passing';
import { isConstant } from '../../ops/site-cache';
import { PMCNULL } from '../../pmc/null';
import { fromConstant, type Str } from '../../values/string';
import type { Value } from '../../values/value';
import { constantValue } from '../operands';
import { SHORT_VARIABLES } from '../passing-variables';
import { Kind, NONE, type Packed } from './instruction';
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
  return operand.kind === 'register' ? places.slotOf(operand) : places.addConstant(constantValue(places.routine, operand));
}

/** A key with a register in it has to be built each time. */
function isSource(operand: Operand): boolean {
  return operand.kind !== 'key' || isConstant(operand);
}

const move: Packer = ([target, value], places) =>
  isSource(value) ? [Kind.Move, sourceOf(target, places), sourceOf(value, places)] : undefined;

function clearTo(value: () => Value): Packer {
  return ([target], places) => [Kind.Move, sourceOf(target, places), places.addConstant(value())];
}

/** For the forms with one, two and three operands. */
function arithmetic(kind: Kind): Packer {
  return (operands, places) => {
    const [target, ...inputs] = operands.map((operand) => sourceOf(operand, places));
    if (inputs.length === 2) return [kind, target, inputs[0], inputs[1]];
    return [kind, target, target, inputs.at(0) ?? places.addConstant(1)];
  };
}

/** A comparison with only one operand before its label is with zero. */
function branch(kind: Kind): Packer {
  return (operands, places) => {
    const count = operands.length - 1;
    const label = operands[count];
    if (label.kind !== 'label' || label.sub !== undefined || !operands.every(isSource)) return undefined;
    const left = count > 0 ? sourceOf(operands[0], places) : NONE;
    const right = count > 1 ? sourceOf(operands[1], places) : places.addConstant(0);
    return [kind, left, right, label.target];
  };
}

function addLookup(name: StringConstant, places: Places): number {
  return places.add([fromConstant(name), null, NONE, null]);
}

function attribute(kind: Kind, value: Operand, object: Operand, name: Operand, places: Places): Packed | undefined {
  if (value.kind !== 'register' || object.kind !== 'register' || name.kind !== 'string') return undefined;
  return [kind, places.slotOf(value), places.slotOf(object), addLookup(name, places)];
}

const pass: Packer = (operands, places) => {
  const known = staticArguments(operands);
  if (known === undefined || !operands.every(isSource)) return undefined;
  const { signature, positions } = known;
  const sources = positions.map((position) => sourceOf(operands[1 + position], places));
  if (sources.length > SHORT_VARIABLES.length || signature.names.length > 0) {
    return [Kind.PassList, NONE, NONE, NONE, places.add([signature, ...sources])];
  }
  const nothing = places.addConstant(null);
  const [first = nothing, second = nothing, third = nothing] = sources;
  return [Kind.PassShort, first, second, third, places.add([signature])];
};

function receive(role: 'parameters' | 'results'): Packer {
  return (operands, places) => {
    const { flags } = operands[0] as SignatureOperand;
    const namesAt = namePositions(flags);
    const names: Str[] = [];
    const slots: number[] = [];
    for (let index = 0; index < flags.length; index++) {
      const operand = operands[1 + index];
      if (!namesAt.includes(index) && operand.kind === 'register') slots.push(places.slotOf(operand));
      else if (namesAt.includes(index) && operand.kind === 'string') names.push(fromConstant(operand));
      else return undefined;
    }
    const place = places.add([ParameterList.of(flags, role), names.length > 0 ? names : NO_NAMES, ...slots]);
    const [first = NONE, second = NONE] = slots.length > 2 ? [] : slots;
    return [Kind.Receive, first, second, place];
  };
}

function call(position: number, isTail: boolean): Packer {
  return (operands, places) =>
    isSource(operands[position])
      ? [Kind.Call, sourceOf(operands[position], places), NONE, Number(isTail)]
      : undefined;
}

function callMethod(isTail: boolean): Packer {
  return ([invocant, name], places) =>
    invocant.kind === 'register' && name.kind === 'string'
      ? [Kind.Call, places.slotOf(invocant), addLookup(name, places), Number(isTail)]
      : undefined;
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

    inc_i: arithmetic(Kind.Add),
    add_i_i: arithmetic(Kind.Add),
    add_i_i_i: arithmetic(Kind.Add),
    dec_i: arithmetic(Kind.Subtract),
    sub_i_i: arithmetic(Kind.Subtract),
    sub_i_i_i: arithmetic(Kind.Subtract),

    branch_i: branch(Kind.Branch),
    if_null_p_i: branch(Kind.IfNull),
    unless_null_p_i: branch(Kind.UnlessNull),
    if_i_i: branch(Kind.IfUnequal),
    unless_i_i: branch(Kind.IfEqual),
    eq_i_i_i: branch(Kind.IfEqual),
    ne_i_i_i: branch(Kind.IfUnequal),
    lt_i_i_i: branch(Kind.IfLess),
    le_i_i_i: branch(Kind.IfLessOrEqual),
    jump_i: ([address], places) => [Kind.Jump, sourceOf(address, places)],

    getattribute_p_p_s: ([value, object, name], places) => attribute(Kind.GetAttribute, value, object, name, places),
    setattribute_p_s_p: ([object, name, value], places) => attribute(Kind.SetAttribute, value, object, name, places),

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

export function pack(instruction: Operation, index: number, places: Places): Packed {
  return PACKERS.get(instruction.op.form.id)?.(instruction.operands, places) ?? packAsTemplate(instruction, index, places);
}
