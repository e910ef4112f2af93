// Calls from C into PIR. As on Parrot, C passes the user's data, whose properties say which sub to run.
import { parseCallbackSignature } from '../../opcodes/callback-signature';
import { type Arguments, Signature } from '../calls/signature';
import { vm } from '../current';
import { Abandonment, invalidOperation } from '../errors';
import type { CallbackListener, MachineValue, NativeCall } from '../host/native-host';
import { openStreams } from '../io/descriptor-stream';
import { structAt } from '../pmc/native/structs';
import { PMCNULL } from '../pmc/null';
import { coreString } from '../pmc/objects/containers';
import { getProperty, setProperty } from '../pmc/objects/properties';
import type { Pmc } from '../pmc/pmc';
import { wrapInt } from '../values/int';
import { type Str, textOf } from '../values/string';
import { readCString } from './c-strings';
import { requireNativeCalls } from './libraries';
import { pmcWithHandle } from './handles';
import { type Block, Pointer } from './memory';
import { narrowed } from './numbers';
import { signatureFromLetters } from './signature';

export function newCallback(sub: Pmc, userData: Pmc, signature: Str): Pmc {
  const letters = textOf(signature);
  if ('fault' in parseCallbackSignature(letters))
    throw invalidOperation(`unhandled signature '${letters}' in make_cb`);
  requireNativeCalls();
  setProperty(userData, '_sub', sub);
  setProperty(userData, '_signature', coreString(signature));
  // One C function serves every callback that has the user's data in this position.
  const userDataPosition = letters.indexOf('U', 1) - 1;
  return structAt(Pointer.at(vm.host.callbackAddress(userDataPosition)));
}

function argumentsFor(userData: Pmc, word: MachineValue, blocks: readonly Block[]): Arguments {
  const signature = getProperty(userData, '_signature');
  if (signature === PMCNULL)
    throw invalidOperation('A callback was given data that new_callback has not seen');
  const letter = textOf(signature.getString()).slice(1).replace('U', '');
  if (letter === 'v') return { signature: Signature.of('P'), values: [userData] };
  if (letter === 'p' || letter === 't') {
    const pointer = Pointer.at(Number(word), blocks);
    if (letter === 't') return { signature: Signature.of('PS'), values: [userData, readCString(pointer)] };
    return { signature: Signature.of('PP'), values: [userData, structAt(pointer)] };
  }
  const value = wrapInt(narrowed(word, signatureFromLetters(letter).result));
  return { signature: Signature.of('PI'), values: [userData, value] };
}

/** C writes straight to the descriptor, so what PIR has printed must go first. */
function flushOutput(): void {
  openStreams().standardOutput?.flush();
}

/** A callback runs once the call has returned, or at once if its data has a true `_synchronous` property. */
export function callWithCallbacks(call: NativeCall, blocks: readonly Block[]): MachineValue {
  const deferred: (() => void)[] = [];
  const failures: unknown[] = [];

  const listener: CallbackListener = (userDataPosition, first, second) => {
    if (failures.length > 0) return;
    try {
      const [handle, word] = userDataPosition === 0 ? [first, second] : [second, first];
      const userData = pmcWithHandle(Number(handle));
      const { signature, values } = argumentsFor(userData, word, blocks);
      const run = (): unknown => vm.call(getProperty(userData, '_sub'), signature, values);
      const synchronous = getProperty(userData, '_synchronous');
      if (synchronous !== PMCNULL && synchronous.getBool()) run();
      else deferred.push(run);
      flushOutput();
    } catch (error) {
      // A debugger drops a run only where the call is a replay, with no C beneath it.
      if (error instanceof Abandonment) throw error;
      // Nothing can unwind through C's frames, so the function finishes first.
      failures.push(error);
    }
  };

  flushOutput();
  const returned = vm.host.callNative(call, listener);
  if (failures.length > 0) throw failures[0];
  for (const run of deferred) run();
  return returned;
}
