// Packs the instructions that pass values, call, return and receive.
import { ofType, type Operand, type SignatureOperand } from '../../../unit/operand';
import { type Operation, operationOf } from '../../../unit/unit';
import { NO_NAMES, ParameterList, type Role } from '../../calls/parameters';
import { TYPE_FLAGS } from '../../calls/signature';
import { staticArguments } from '../../ops/passing';
import { fromConstant, type Str } from '../../values/string';
import { isVariableKey } from '../operands';
import { CallStyle, Kind, NONE, type Packed, packed, Receiver, RECEIVER_BITS } from './instruction';
import { addLookup } from './lookup';
import { type Packer, type Places, sourceOf } from './places';
import { addEntry, addWords } from './store';

/** The list is that of the values, if the instruction is packed with the one that sets them. */
type Ending = (operands: readonly Operand[], places: Places, list: number) => Packed | undefined;

function styleOf(list: number, isTail: boolean): number {
  return (list === NONE ? 0 : CallStyle.Fused) | (isTail ? CallStyle.Tail : 0);
}

function call(position: number, isTail: boolean): Ending {
  return (operands, places, list) => {
    const callee = operands[position];
    if (callee.kind !== 'register') return undefined;
    return packed(Kind.Call, places.slotOf(callee), NONE, list, styleOf(list, isTail));
  };
}

function callMethod(isTail: boolean): Ending {
  return (operands, places, list) => {
    const invocant = operands[0];
    const name = operands[1];
    if (invocant.kind !== 'register' || name.kind !== 'string') return undefined;
    return packed(Kind.Call, places.slotOf(invocant), addLookup(name), list, styleOf(list, isTail));
  };
}

/** By `OpForm.id`. */
const ENDINGS: ReadonlyMap<string, Ending> = new Map(
  Object.entries<Ending>({
    invokecc_p: call(0, false),
    tailcall_p: call(0, true),
    callmethodcc_p_p: call(1, false),
    tailcallmethod_p_p: call(1, true),
    callmethodcc_p_s: callMethod(false),
    tailcallmethod_p_s: callMethod(true),
    returncc: (_, { routine }, list) =>
      routine.compiled.isCoroutine ? undefined : packed(Kind.Return, NONE, NONE, list, styleOf(list, true)),
  }),
);

/** These stand between the values and the call of a named sub, and write only their first operand. */
const SUB_LOOKUPS: ReadonlySet<string> = new Set(['set_p_p', 'find_sub_not_null_p_s', 'find_name_p_s']);

function operationAfter(index: number, { routine: { compiled } }: Places): Operation | undefined {
  return index + 1 < compiled.instructionCount ? operationOf(compiled, index + 1) : undefined;
}

/** The registers are read only at the call, so nothing may change them until then. */
const pass: Packer = (operands, places, index) => {
  const known = staticArguments(operands);
  const next = operationAfter(index, places);
  if (known === undefined || next === undefined || operands.some(isVariableKey)) return undefined;
  const { positions } = known;
  const sources: number[] = [];
  for (let each = 0; each < positions.length; each++)
    sources.push(sourceOf(operands[1 + positions[each]], places));
  const list = addWords([addEntry(known.signature)], sources);
  if (list === undefined) return undefined;

  const { id } = next.op.form;
  const ending = ENDINGS.get(id);
  if (ending !== undefined) return ending(next.operands, places, list) ?? packed(Kind.Pass, NONE, NONE, list);
  const isLookup = SUB_LOOKUPS.has(id) && !sources.includes(sourceOf(next.operands[0], places));
  const isCalledThen = isLookup && ENDINGS.has(operationAfter(index + 1, places)?.op.form.id ?? '');
  return isCalledThen ? packed(Kind.Pass, NONE, NONE, list) : undefined;
};

function receive(role: Role): Packer {
  return (operands, places) => {
    const list = ParameterList.of((operands[0] as SignatureOperand).flags, role);
    const { parameters } = list;
    const names: Str[] = [];
    const entries: number[] = [];
    let position = 1;
    for (let index = 0; index < parameters.length; index++) {
      const { type, hasFlag, nameIndex } = parameters[index];
      if (nameIndex >= 0) {
        const name = operands[position++];
        if (name.kind !== 'string') return undefined;
        names.push(fromConstant(name));
      }
      const bits = ofType(TYPE_FLAGS, type) | (hasFlag ? Receiver.HasFlag : 0);
      for (let left = hasFlag ? 2 : 1; left > 0; left--) {
        const register = operands[position++] as Operand | undefined;
        if (register?.kind !== 'register') return undefined;
        entries.push((places.slotOf(register) << RECEIVER_BITS) | bits);
      }
    }
    if (position !== operands.length) return undefined;
    const place = addEntry(list);
    addEntry(names.length > 0 ? names : NO_NAMES);
    const most = list.isPositional ? list.parameters.length : NONE;
    const receivers = addWords([place, list.countCheck, list.requiredCount, most], entries);
    if (receivers === undefined) return undefined;
    if (list.exactMatch === undefined || entries.length > 2)
      return packed(Kind.Receive, receivers, NONE, NONE, NONE);
    const first = entries.length > 0 ? entries[0] >> RECEIVER_BITS : NONE;
    const second = entries.length > 1 ? entries[1] >> RECEIVER_BITS : NONE;
    return packed(Kind.Receive, receivers, first, second, list.exactMatch.shape);
  };
}

/** By `OpForm.id`. */
export const CALL_PACKERS: Readonly<Record<string, Packer>> = {
  set_args_p: pass,
  set_returns_p: pass,
  get_params_p: receive('parameters'),
  get_results_p: receive('results'),
  ...Object.fromEntries(
    [...ENDINGS].map(([id, ending]): [string, Packer] => [
      id,
      (operands, places) => ending(operands, places, NONE),
    ]),
  ),
};
