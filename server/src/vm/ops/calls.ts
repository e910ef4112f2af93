// The ops that call, return and yield, with the values that those of passing.ts have set.
import { callReusing, leaveReusing } from '../calls/reused-frames';
import { final, type OpDefinition, type OpSite, type OpTable, type Use } from '../codegen/op-implementation';
import { invalidOperation } from '../errors';
import { Frame } from '../frame';
import { Coroutine } from '../pmc/control/coroutine';
import type { Pmc } from '../pmc/pmc';
import { methodLookup } from './member-sites';
import { shortValues } from './passing';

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
const returnToCaller: CallPart = () => 'f.tailCaller()';
const returnToLastOperand: CallPart = (inputs, use) => `${use(callerFor)}(f, ${inputs[inputs.length - 1]})`;

function call(callee: CallPart, caller: CallPart): OpDefinition {
  const isPlain = caller !== returnToLastOperand;
  return {
    kind: 'transfer',
    accountsForFrame: isPlain,
    emit: (site) => {
      const [called, calling] = [callee, caller].map((part) => part(site.inputs, site.use, site));
      const short = shortValues(site);
      if (site.reusesFrames && isPlain) {
        const values = short === undefined ? 'v, null, null, null' : `null, ${short}`;
        return `${site.use(callReusing)}(f, ${called}, ${caller === returnToCaller}, s, ${values})`;
      }
      if (short === undefined) return `${called}.invoke(${calling}, s, v)`;
      return `${called}.invokeShort(${calling}, s, ${short})`;
    },
  };
}

export const callOps: OpTable = {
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
      const short = shortValues(site);
      if (site.reusesFrames)
        return `${site.use(leaveReusing)}(f, s, ${short === undefined ? 'v, null' : `null, ${short}`})`;
      if (short !== undefined) return `f.leaveShort(s, ${short})`;
      return site.routine.compiled.isCoroutine ? 'f.sub.finish(f, s, v)' : 'f.leave(s, v)';
    },
    accountsForFrame: true,
    isPure: true,
    isFinal: true,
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
