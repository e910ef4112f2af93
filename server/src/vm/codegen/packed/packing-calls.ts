// Packs the instructions that pass and receive values. Work that depends only on the signature is cached.
import type { Operand, SignatureOperand } from '../../../unit/operand';
import { type Operation, operationOf } from '../../../unit/unit';
import { isNameFlag, ParameterList, type Role } from '../../calls/parameters';
import { perInterpreter } from '../../current';
import { staticArguments } from '../../ops/passing';
import { fromConstant, type Str } from '../../values/string';
import { isVariableKey } from '../operands';
import type { Receivers } from './calling';
import { ENDINGS } from './common-ops';
import { At, CallStyle, Kind, KIND_BITS, ValueList } from './instruction';
import { type Places, sourceOf } from './places';
import { follow } from './recipe';

interface PassingPlan {
  /** The place of the `Signature` in the table. */
  readonly place: number;
  /** The position of each value among the operands that follow the signature. */
  readonly positions: readonly number[];
}

/** Plans without named values, cached by signature operand. In a bytecode file, many instructions share one. */
const passingPlans = perInterpreter(() => new Map<Operand, PassingPlan>());

/** Ops that find the callee between `set_args` and the call. They write only their first operand. */
const SUB_LOOKUPS: ReadonlySet<string> = new Set(['set_p_p', 'find_sub_not_null_p_s', 'find_name_p_s']);

function newPassingPlan(operands: readonly Operand[], { store }: Places): PassingPlan | undefined {
  const known = staticArguments(operands);
  if (known === undefined) return undefined;
  const plan = { place: store.addEntry(known.signature), positions: known.positions };
  if (known.signature.names.length === 0) passingPlans().set(operands[0], plan);
  return plan;
}

/** Writes a `ValueList` and returns its address. Undefined if the values need run-time work or the store is full. */
function addValueList(operands: readonly Operand[], places: Places): number | undefined {
  const plan = passingPlans().get(operands[0]) ?? newPassingPlan(operands, places);
  if (plan === undefined) return undefined;
  const { positions } = plan;
  const { words } = places.store;
  const list = places.store.reserve(ValueList.Sources + positions.length);
  if (list === undefined) return undefined;
  words[list + ValueList.Signature] = plan.place;
  for (let index = 0; index < positions.length; index++) {
    const operand = operands[1 + positions[index]];
    if (isVariableKey(operand)) return undefined;
    words[list + ValueList.Sources + index] = sourceOf(operand, places);
  }
  return list;
}

/** Whether `lookup`, at `index`, only finds the sub that the next instruction calls, and overwrites no argument. */
function findsCallee(lookup: Operation, index: number, values: readonly Operand[], places: Places): boolean {
  const { compiled } = places.routine;
  if (!SUB_LOOKUPS.has(lookup.op.form.id) || index + 1 === compiled.instructionCount) return false;
  const written = sourceOf(lookup.operands[0], places);
  if (values.some((value) => value.kind === 'register' && places.slotOf(value) === written)) return false;
  return ENDINGS.has(operationOf(compiled, index + 1).op.form.id);
}

/**
 * Packs `set_args` or `set_returns`, fused with the call or return after it into a superinstruction if possible. The
 * registers are read only at the call, so this returns false if anything could change them before then.
 */
function pass(operands: readonly Operand[], index: number, places: Places, at: number): boolean {
  const {
    routine,
    store: { words },
  } = places;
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
  words[at + At.C] = list;
  return true;
}

function receive(operands: readonly Operand[], role: Role, places: Places, at: number): boolean {
  const { flags } = operands[0] as SignatureOperand;
  const names: Str[] = [];
  const slots: number[] = [];
  for (let index = 0; index < flags.length; index++) {
    const operand = operands[index + 1];
    const isName = isNameFlag(flags[index]) && operand.kind === 'string';
    if (isName) names.push(fromConstant(operand));
    else if (operand.kind === 'register' && !isNameFlag(flags[index])) slots.push(places.slotOf(operand));
    else return false;
  }
  const receivers: Receivers = { list: ParameterList.of(flags, role), names, slots };
  places.store.words[at] = Kind.Receive;
  places.store.words[at + At.A] = places.store.addEntry(receivers);
  return true;
}

/** Packs an op whose first operand is a signature. Returns false if the instruction needs a template instead. */
export function packPassing({ op, operands }: Operation, index: number, places: Places, at: number): boolean {
  const { name } = op.form;
  if (name === 'get_results') return receive(operands, 'results', places, at);
  if (name === 'get_params') return receive(operands, 'parameters', places, at);
  return pass(operands, index, places, at);
}
