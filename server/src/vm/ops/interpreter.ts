import { loadLanguage, loadLibrary } from '../code/libraries';
import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { notSupported } from '../errors';
import type { Frame } from '../frame';
import { Continuation } from '../pmc/control/continuation';
import { CallContext, contextOf } from '../pmc/introspection/call-context';
import { compilers } from '../pmc/introspection/compiler';
import { interpreterPmc } from '../pmc/introspection/interpreter';
import { lexPadOf } from '../pmc/introspection/lex-pad';
import type { Pmc } from '../pmc/pmc';
import type { Str } from '../values/string';
import type { Int } from '../values/int';

/** By the numbers of `interpinfo.pasm`. */
const FRAME_INFO = new Map<Int, (frame: Frame) => Pmc>([
  [21, contextOf],
  [22, (frame) => frame.sub],
  [23, (frame) => Continuation.returningFrom(frame)],
  [24, lexPadOf],
]);

function frameInfo(what: Int): Pmc {
  const find = FRAME_INFO.get(what);
  if (find === undefined) throw notSupported(`interpinfo ${what}`);
  return find(vm.frame);
}

export const interpreterOps: OpTable = {
  getinterp_p: interpreterPmc,
  interpinfo_p_i: frameInfo,
  get_context_p: () => contextOf(vm.frame),
  new_call_context_p: () => new CallContext(),
  compreg_s_p: (name: Str, compiler: Pmc) => compilers().setPmcKeyedStr(name, compiler),
  compreg_p_s: (name: Str) => compilers().getPmcKeyedStr(name),
  load_bytecode_s: loadLibrary,
  load_language_s: loadLanguage,
  errorson_i: (flags: Int) => (vm.frame.errorFlags |= Number(flags)),
  errorsoff_i: (flags: Int) => (vm.frame.errorFlags &= ~Number(flags)),
};
