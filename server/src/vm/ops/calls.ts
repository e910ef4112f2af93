// Generated code passes values in `s` and `v`, which the op that sets them and the op that calls share.
import { CallFlag, type SignatureOperand } from '../../unit/operand';
import { buildArguments } from '../calls/arguments';
import { CountCheck, isNameFlag, ParameterList } from '../calls/parameters';
import { Signature, typeOfFlags } from '../calls/signature';
import { final, type OpDefinition, type OpSite, type OpTable, type Use } from '../codegen/op-implementation';
import { invalidOperation } from '../errors';
import { Frame } from '../frame';
import { Coroutine } from '../pmc/control/coroutine';
import type { Pmc } from '../pmc/pmc';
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

const MOST_SHORT_ARGUMENTS = 3;
const SHORT_VARIABLES = ['x', 'y', 'z'];
const SHORT_FIELDS = ['first', 'second', 'third'];
export const PASSING_OPS: ReadonlySet<string> = new Set(['set_args', 'set_returns']);

/**
 * The instruction that sets the values for the call or return which ends the site's block, if they can go
 * in `x`, `y` and `z`.
 */
function shortPassing({
  routine: { compiled },
  block,
}: OpSite): { index: number; count: number } | undefined {
  const { instructions, isCoroutine } = compiled;
  const ending = instructions[block.end - 1].op.form.name;
  const isReturn = ending === (isCoroutine ? 'yield' : 'returncc');
  if (!(isReturn || /^(invoke|tailcall|callmethod)/.test(ending))) return undefined;
  for (let index = block.end - 2; index >= block.start; index--) {
    const { op, operands } = instructions[index];
    if (!PASSING_OPS.has(op.form.name)) continue;
    const { flags } = operands[0] as SignatureOperand;
    const isPlain = flags.every(
      (flag) => (flag & (CallFlag.Named | CallFlag.Spread | CallFlag.CallSig)) === 0,
    );
    return isPlain && flags.length <= (isReturn ? 1 : MOST_SHORT_ARGUMENTS)
      ? { index, count: flags.length }
      : undefined;
  }
  return undefined;
}

function shortValues(count: number, wanted: number): string {
  return SHORT_VARIABLES.slice(0, wanted)
    .map((name, index) => (index < count ? name : 'null'))
    .join(', ');
}

const passValues: OpDefinition = {
  kind: 'statement',
  emit: (site) => {
    const { inputs, use } = site;
    const known = staticArguments(site);
    if (known !== undefined && shortPassing(site)?.index === site.index) {
      return [
        `s = ${use(known.signature)};`,
        ...known.values.map((value, index) => `${SHORT_VARIABLES[index]} = ${value};`),
      ].join(' ');
    }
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
      const bind = `${use(list)}.bindFrame(f${namesArgument})`;
      if (outputs.length === 0) return `if (f.errorFlags & ${CountCheck[role]}) ${bind};`;
      const fromArray = `t = ${bind}; ${outputs.map((output, index) => `${output} = t[${index}];`).join(' ')}`;
      if (list.exactMatch === undefined || outputs.length > SHORT_FIELDS.length) return fromArray;
      const fromFields = outputs.map((output, index) => `${output} = f.${SHORT_FIELDS[index]};`).join(' ');
      return `if (f.signature === ${use(list.exactMatch)} && f.passed === null) { ${fromFields} } else { ${fromArray} }`;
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

function suspend(frame: Frame): Frame {
  if (!(frame.sub instanceof Coroutine)) throw invalidOperation('Only a coroutine can yield');
  return frame.sub.suspend(frame);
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
    emit: (site) => {
      const [called, calling] = [callee, caller].map((part) => part(site.inputs, site.use, site));
      const short = shortPassing(site);
      if (short === undefined) return `${called}.invoke(${calling}, s, v)`;
      return `${called}.invokeShort(${calling}, s, ${shortValues(short.count, MOST_SHORT_ARGUMENTS)})`;
    },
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
    emit: (site) => {
      const short = shortPassing(site);
      if (short !== undefined) return `f.leaveShort(s, ${shortValues(short.count, 1)})`;
      return site.routine.compiled.isCoroutine ? 'f.sub.finish(f, s, v)' : 'f.leave(s, v)';
    },
    isPure: true,
    isFinal: true,
  },
  yield: {
    kind: 'transfer',
    emit: (site) => {
      const short = shortPassing(site);
      const leave = short === undefined ? 'leave(s, v)' : `leaveShort(s, ${shortValues(short.count, 1)})`;
      return `${site.use(suspend)}(f).${leave}`;
    },
  },
};
