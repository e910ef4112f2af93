// Generated code passes values in `s` and `v`, which the op that sets them and the op that calls share.
import { CallFlag, type SignatureOperand } from '../../unit/operand';
import { buildArguments } from '../calls/arguments';
import { isNameFlag, ParameterList } from '../calls/parameters';
import { Signature, typeOfFlags } from '../calls/signature';
import { final, type OpDefinition, type OpSite, type OpTable, type Use } from '../codegen/op-implementation';
import { invalidOperation } from '../errors';
import { Frame } from '../frame';
import { Coroutine } from '../pmc/control/coroutine';
import type { Pmc } from '../pmc/pmc';
import type { Value } from '../values/value';
import { methodLookup } from './member-sites';

function flagsAt({ instruction }: OpSite): readonly number[] {
  return (instruction.operands[0] as SignatureOperand).flags;
}

/** The signature and the values of a call, if its shape is known before it runs. */
function staticArguments(site: OpSite): { signature: Signature; values: string[] } | undefined {
  const flags = flagsAt(site);
  const names: string[] = [];
  const valueIndexes: number[] = [];
  for (let index = 0; index < flags.length; index++) {
    if (isNameFlag(flags[index])) {
      const name = site.instruction.operands[1 + index++];
      if (name.kind !== 'string' || names.includes(name.value) || index === flags.length) return undefined;
      names.push(name.value);
    } else if (names.length > 0) {
      return undefined;
    }
    if (flags[index] & (CallFlag.Spread | CallFlag.CallSig)) return undefined;
    valueIndexes.push(index);
  }
  const types = valueIndexes.map((index) => typeOfFlags(flags[index]));
  const signature = names.length > 0 ? new Signature(types, names) : Signature.of(types.join(''));
  return { signature, values: valueIndexes.map((index) => site.inputs[index]) };
}

const passValues: OpDefinition = {
  kind: 'statement',
  emit: (site) => {
    const { inputs, use } = site;
    const known = staticArguments(site);
    if (known !== undefined) return `s = ${use(known.signature)}; v = [${known.values.join(', ')}];`;
    return `t = ${use(buildArguments)}(${use(flagsAt(site))}, [${inputs.join(', ')}]); s = t.signature; v = t.values;`;
  },
};

function receiveValues(role: 'parameters' | 'results'): OpDefinition {
  return {
    kind: 'statement',
    emit: (site) => {
      const { inputs: names, outputs, use } = site;
      const list = new ParameterList(flagsAt(site), role);
      const namesArgument = names.length > 0 ? `, [${names.join(', ')}]` : '';
      const bind = `${use(list)}.bind(f.signature, f.values${namesArgument})`;
      const bound = list.exactMatch ? `f.signature === ${use(list.exactMatch)} ? f.values : ${bind}` : bind;
      return `t = ${bound}; ${outputs.map((output, index) => `${output} = t[${index}];`).join(' ')}`;
    },
  };
}

/** The caller of a frame, made ready for another callee to return to it in that frame's place. */
function tailCaller(frame: Frame): Frame {
  const caller = frame.caller as Frame;
  caller.pc = frame.returnPc;
  return caller;
}

/** A caller that passes whatever is returned to it on to a continuation. */
function callerFor(frame: Frame, continuation: Pmc): Frame {
  const relay: Frame = Frame.native(frame, () => continuation.invoke(relay, relay.signature, relay.values));
  relay.ensureExtras().isRelay = true;
  return relay;
}

function yieldFrom(frame: Frame, signature: Signature, values: Value[]): Frame {
  if (!(frame.sub instanceof Coroutine)) throw invalidOperation('Only a coroutine can yield');
  return frame.sub.suspend(frame, signature, values);
}

type CallPart = (inputs: string[], use: Use, site: OpSite) => string;

const firstOperand: CallPart = ([sub]) => sub;
const secondOperand: CallPart = ([, method]) => method;
const namedMethod: CallPart = (_inputs, _use, site) => methodLookup(site);

const returnHere: CallPart = () => 'f';
const returnToCaller: CallPart = (_, use) => `${use(tailCaller)}(f)`;
const returnToLastOperand: CallPart = (inputs, use) => `${use(callerFor)}(f, ${inputs[inputs.length - 1]})`;

function call(callee: CallPart, caller: CallPart): OpDefinition {
  return {
    kind: 'transfer',
    emit: (site) =>
      `${callee(site.inputs, site.use, site)}.invoke(${caller(site.inputs, site.use, site)}, s, v)`,
  };
}

export const callOps: OpTable = {
  set_args_p: passValues,
  set_returns_p: passValues,
  get_params_p: receiveValues('parameters'),
  get_results_p: receiveValues('results'),
  invokecc_p: call(firstOperand, returnHere),
  invokecc_p_p: call(firstOperand, returnHere),
  invoke_p_p: call(firstOperand, returnToLastOperand),
  tailcall_p: final(call(firstOperand, returnToCaller)),
  callmethodcc_p_s: call(namedMethod, returnHere),
  callmethodcc_p_p: call(secondOperand, returnHere),
  callmethod_p_s_p: call(namedMethod, returnToLastOperand),
  callmethod_p_p_p: call(secondOperand, returnToLastOperand),
  tailcallmethod_p_s: final(call(namedMethod, returnToCaller)),
  tailcallmethod_p_p: final(call(secondOperand, returnToCaller)),
  returncc: {
    kind: 'transfer',
    emit: ({ routine }) => (routine.compiled.isCoroutine ? 'f.sub.finish(f, s, v)' : 'f.leave(s, v)'),
    isPure: true,
    isFinal: true,
  },
  yield: { kind: 'transfer', emit: ({ use }) => `${use(yieldFrom)}(f, s, v)` },
};
