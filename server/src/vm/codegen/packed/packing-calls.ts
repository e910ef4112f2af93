// Packs the instructions that pass and receive values. What follows from a signature alone is worked out once for it.
import { ofType, type Operand, type SignatureOperand } from '../../../unit/operand';
import { type Operation, operationOf } from '../../../unit/unit';
import { NO_NAMES, ParameterList, type Role } from '../../calls/parameters';
import { TYPE_FLAGS } from '../../calls/signature';
import { perInterpreter } from '../../current';
import { staticArguments } from '../../ops/passing';
import { fromConstant, type Str } from '../../values/string';
import { isVariableKey } from '../operands';
import { ENDINGS } from './common-ops';
import {
  CallStyle,
  Kind,
  KIND_BITS,
  NONE,
  Receiver,
  RECEIVER_BITS,
  Receivers,
  ValueList,
} from './instruction';
import { type Places, sourceOf } from './places';
import { follow } from './recipe';
import { addEntry, fieldA, fieldB, fieldC, reserve, words } from './store';

interface PassingPlan {
  /** Of the `Signature`. */
  readonly place: number;
  /** Of the values, among the operands after the first. */
  readonly positions: readonly number[];
}

interface ReceivingPlan {
  readonly list: ParameterList;
  /** Of the list, which its names follow. */
  readonly place: number;
  /** Of the registers among the operands, and the `Receiver` bits of each. */
  readonly positions: readonly number[];
  readonly bits: readonly number[];
}

/** For the signatures without names. Many instructions of a bytecode file share each. */
const plans = perInterpreter(() => ({
  passing: new Map<Operand, PassingPlan>(),
  parameters: new Map<Operand, ReceivingPlan>(),
  results: new Map<Operand, ReceivingPlan>(),
}));

/** These stand between the values and the call of a named sub, and write only their first operand. */
const SUB_LOOKUPS: ReadonlySet<string> = new Set(['set_p_p', 'find_sub_not_null_p_s', 'find_name_p_s']);

function newPassingPlan(operands: readonly Operand[]): PassingPlan | undefined {
  const known = staticArguments(operands);
  if (known === undefined) return undefined;
  const plan = { place: addEntry(known.signature), positions: known.positions };
  if (known.signature.names.length === 0) plans().passing.set(operands[0], plan);
  return plan;
}

/** Gives the address of the `ValueList`, unless the values have to be worked out as the instruction runs. */
function addValueList(operands: readonly Operand[], places: Places): number | undefined {
  const plan = plans().passing.get(operands[0]) ?? newPassingPlan(operands);
  if (plan === undefined) return undefined;
  const { positions } = plan;
  const list = reserve(ValueList.Sources + positions.length);
  if (list === undefined) return undefined;
  words[list + ValueList.Signature] = plan.place;
  for (let index = 0; index < positions.length; index++) {
    const operand = operands[1 + positions[index]];
    if (isVariableKey(operand)) return undefined;
    words[list + ValueList.Sources + index] = sourceOf(operand, places);
  }
  return list;
}

/** Whether the instruction at an index only finds the sub that the next one calls, and leaves the values alone. */
function findsCallee(lookup: Operation, index: number, values: readonly Operand[], places: Places): boolean {
  const { compiled } = places.routine;
  if (!SUB_LOOKUPS.has(lookup.op.form.id) || index + 1 === compiled.instructionCount) return false;
  const written = sourceOf(lookup.operands[0], places);
  if (values.some((value) => value.kind === 'register' && places.slotOf(value) === written)) return false;
  return ENDINGS.has(operationOf(compiled, index + 1).op.form.id);
}

/** The registers are read only at the call, so nothing may change them until then. */
function pass(operands: readonly Operand[], index: number, places: Places, at: number): boolean {
  const { routine } = places;
  if (index + 1 === routine.compiled.instructionCount) return false;
  const next = operationOf(routine.compiled, index + 1);
  const ending = ENDINGS.get(next.op.form.id);
  if (ending === undefined && !findsCallee(next, index + 1, operands, places)) return false;
  const list = addValueList(operands, places);
  if (list === undefined) return false;
  const recipe = ending?.(next.operands, routine);
  if (recipe === undefined) {
    words[at] = Kind.Pass;
  } else {
    follow(recipe, next.operands, places, at);
    words[at] |= CallStyle.Fused << KIND_BITS;
  }
  fieldC[at] = list;
  return true;
}

function newReceivingPlan(operands: readonly Operand[], role: Role): ReceivingPlan | undefined {
  const list = ParameterList.of((operands[0] as SignatureOperand).flags, role);
  const names: Str[] = [];
  const positions: number[] = [];
  const bits: number[] = [];
  let position = 1;
  for (const { type, hasFlag, nameIndex } of list.parameters) {
    if (nameIndex >= 0) {
      const name = operands[position++];
      if (name.kind !== 'string') return undefined;
      names.push(fromConstant(name));
    }
    for (let left = hasFlag ? 2 : 1; left > 0; left--) {
      positions.push(position++);
      bits.push(ofType(TYPE_FLAGS, type) | (hasFlag ? Receiver.HasFlag : 0));
    }
  }
  if (position !== operands.length) return undefined;
  const plan = { list, place: addEntry(list), positions, bits };
  addEntry(names.length > 0 ? names : NO_NAMES);
  if (names.length === 0) plans()[role].set(operands[0], plan);
  return plan;
}

function receive(operands: readonly Operand[], role: Role, places: Places, at: number): boolean {
  const plan = plans()[role].get(operands[0]) ?? newReceivingPlan(operands, role);
  if (plan === undefined) return false;
  const { list, positions, bits } = plan;
  const count = positions.length;
  const receivers = reserve(Receivers.Entries + count);
  if (receivers === undefined) return false;
  words[receivers + Receivers.List] = plan.place;
  words[receivers + Receivers.CountCheck] = list.countCheck;
  words[receivers + Receivers.Least] = list.requiredCount;
  words[receivers + Receivers.Most] = list.isPositional ? list.parameters.length : NONE;
  const entries = receivers + Receivers.Entries;
  for (let index = 0; index < count; index++) {
    const register = operands[positions[index]];
    if (register.kind !== 'register') return false;
    words[entries + index] = (places.slotOf(register) << RECEIVER_BITS) | bits[index];
  }
  const shape = list.exactMatch === undefined || count > 2 ? NONE : list.exactMatch.shape;
  words[at] = Kind.Receive | (shape << KIND_BITS);
  fieldA[at] = receivers;
  fieldB[at] = count > 0 ? words[entries] >> RECEIVER_BITS : NONE;
  fieldC[at] = count > 1 ? words[entries + 1] >> RECEIVER_BITS : NONE;
  return true;
}

/** For the ops that have a signature. False if the instruction needs a template. */
export function packPassing({ op, operands }: Operation, index: number, places: Places, at: number): boolean {
  const { name } = op.form;
  if (name === 'get_results') return receive(operands, 'results', places, at);
  if (name === 'get_params') return receive(operands, 'parameters', places, at);
  return pass(operands, index, places, at);
}
