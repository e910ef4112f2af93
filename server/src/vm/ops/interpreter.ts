import { loadLanguage, loadLibrary, loadUninitialized } from '../code/libraries';
import { type OpImplementation, type OpTable, pure, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { Trace, traceText } from '../exceptions/backtrace';
import { callChain, type Frame } from '../frame';
import { writeError } from '../io/standard-streams';
import { CallContext, contextOf } from '../pmc/introspection/call-context';
import { compilers } from '../pmc/introspection/compiler';
import { interpreterPmc } from '../pmc/introspection/interpreter';
import { integerInfo, pmcInfo, stringInfo } from '../pmc/introspection/interpreter-info';
import { loadDynamicLibrary } from '../pmc/introspection/library';
import { viewOf } from '../pmc/introspection/packfile-view';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import { fromText, type Str } from '../values/string';
import { warningBits } from '../warnings';

/** These steer Parrot's collector, run core or diagnostics, and change no result. */
const WITHOUT_EFFECT = [
  ...['sweep_i', 'sweepoff', 'sweepon', 'collect', 'collectoff', 'collecton', 'needs_destroy_p'],
  ...['register_p', 'unregister_p', 'gc_debug_i', 'debug_i', 'bounds_i', 'profile_i', 'trace_i'],
  ...['set_runcore_s', 'debug_init'],
];

function resultInfo(): Pmc {
  const caller = contextOf(callChain(vm.frame.previous).next().value ?? null);
  const flags = caller === PMCNULL ? PMCNULL : caller.getAttrStr('return_flags');
  return flags === PMCNULL ? vm.newPmc('FixedIntegerArray') : flags;
}

/** The frame is left and entered again, so that it can give way if the library has made the first task. */
function loading(load: (name: Str) => void): OpImplementation {
  return transfer((frame: Frame, name: Str) => {
    load(name);
    return frame;
  });
}

export const interpreterOps: OpTable = {
  ...Object.fromEntries(WITHOUT_EFFECT.map((id) => [id, pure(() => '0')])),
  getinterp_p: interpreterPmc,
  interpinfo_i_i: integerInfo,
  interpinfo_s_i: stringInfo,
  interpinfo_p_i: pmcInfo,
  get_context_p: () => contextOf(vm.frame),
  new_call_context_p: () => new CallContext(),
  set_result_info_p: (flags: Pmc) => contextOf(vm.frame).setAttrStr('return_flags', flags),
  result_info_p: resultInfo,

  compreg_s_p: (name: Str, compiler: Pmc) => compilers().setPmcKeyedStr(name, compiler),
  compreg_p_s: (name: Str) => compilers().getPmcKeyedStr(name),
  load_bytecode_s: loading(loadLibrary),
  load_bytecode_p_s: (name: Str) => viewOf(loadUninitialized(name)),
  load_language_s: loading(loadLanguage),
  loadlib_p_s: loadDynamicLibrary,
  loadlib_p_s_p: loadDynamicLibrary,

  errorson_i: (flags: Int) => (vm.frame.errorFlags |= Number(flags)),
  errorsoff_i: (flags: Int) => (vm.frame.errorFlags &= ~Number(flags)),
  warningson_i: (flags: Int) => (vm.frame.errorFlags |= warningBits(Number(flags))),
  warningsoff_i: (flags: Int) => (vm.frame.errorFlags &= ~warningBits(Number(flags))),

  backtrace: () => writeError(`${traceText(new Trace(vm.frame))}\n`),
  getfile_s: () => fromText(vm.frame.instruction?.origin.file.name ?? ''),
  getline_i: () => (vm.frame.instruction?.origin.range.start.line ?? -1) + 1,
};
