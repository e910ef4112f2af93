// The ops that call, return and yield. They pass the values set by the ops in passing.ts.
import type { Signature } from '../calls/signature';
import { completeTailCall } from '../calls/tail-calls';
import { type OpDefinition, type OpSite, type OpTable, type Use } from '../codegen/op-implementation';
import { invalidOperation } from '../errors';
import { Frame } from '../frame';
import { Coroutine } from '../pmc/control/coroutine';
import type { Pmc } from '../pmc/pmc';
import type { Value } from '../values/value';
import { methodLookup } from './member-sites';
import { shortValues } from './passing';

/** A native frame that acts as the caller, and forwards the callee's results to a continuation. */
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
const returnToLastOperand: CallPart = (inputs, use) => `${use(callerFor)}(f, ${inputs[inputs.length - 1]})`;

function invocation(site: OpSite, callee: CallPart, caller: CallPart): string {
  const [called, calling] = [callee, caller].map((part) => part(site.inputs, site.use, site));
  const short = shortValues(site);
  return short === undefined
    ? `${called}.invoke(${calling}, s, v)`
    : `${called}.invokeShort(${calling}, s, ${short})`;
}

function call(callee: CallPart, caller: CallPart): OpDefinition {
  return { kind: 'transfer', emit: (site) => invocation(site, callee, caller) };
}

function tailCall(callee: CallPart): OpDefinition {
  const emit = (site: OpSite): string =>
    `${site.use(completeTailCall)}(f, ${invocation(site, callee, () => 'f.callerForTailCall()')})`;
  return { kind: 'transfer', emit };
}

function leaveCoroutine(frame: Frame, signature: Signature, values: Value[]): Frame {
  return frame.sub instanceof Coroutine
    ? frame.sub.finish(frame, signature, values)
    : frame.leave(signature, values);
}

export const callOps: OpTable = {
  invokecc_p: call(firstOperand, returnHere),
  invokecc_p_p: call(firstOperand, returnHere),
  invoke_p_p: call(firstOperand, returnToLastOperand),
  tailcall_p: tailCall(firstOperand),
  callmethodcc_p_s: call(namedMethod, returnHere),
  callmethodcc_p_p: call(secondOperand, returnHere),
  callmethod_p_s_p: call(namedMethod, returnToLastOperand),
  callmethod_p_p_p: call(secondOperand, returnToLastOperand),
  tailcallmethod_p_s: tailCall(namedMethod),
  tailcallmethod_p_p: tailCall(secondOperand),
  returncc: {
    kind: 'transfer',
    emit: (site) => {
      const short = shortValues(site);
      if (short !== undefined) return `f.leaveShort(s, ${short})`;
      return site.routine.compiled.isCoroutine ? `${site.use(leaveCoroutine)}(f, s, v)` : 'f.leave(s, v)';
    },
    isPure: true,
  },
  yield: {
    kind: 'transfer',
    emit: (site) => {
      const short = shortValues(site);
      const leave = short === undefined ? 'leave(s, v)' : `leaveShort(s, ${short})`;
      return `${site.use(suspend)}(f).${leave}`;
    },
  },
};
