import { loadLanguage, loadLibrary } from '../code/libraries';
import type { OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import type { Int } from '../values/int';

export const interpreterOps: OpTable = {
  load_bytecode_s: loadLibrary,
  load_language_s: loadLanguage,
  errorson_i: (flags: Int) => (vm.frame.errorFlags |= Number(flags)),
  errorsoff_i: (flags: Int) => (vm.frame.errorFlags &= ~Number(flags)),
};
