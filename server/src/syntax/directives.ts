/** The directives that Parrot 8 reads as keywords. Any other `.word` may be a macro. */
export const DIRECTIVES: ReadonlySet<string> = new Set([
  ...['.sub', '.end', '.pcc_sub', '.param', '.local', '.lex', '.const', '.globalconst'],
  ...['.namespace', '.HLL', '.loadlib', '.annotate', '.return', '.yield', '.tailcall', '.get_results'],
  ...['.begin_call', '.set_arg', '.invocant', '.call', '.get_result', '.end_call'],
  ...['.begin_return', '.set_return', '.end_return', '.begin_yield', '.set_yield', '.end_yield'],
]);

export const PREPROCESSOR_DIRECTIVES: ReadonlySet<string> = new Set([
  '.include',
  '.macro',
  '.endm',
  '.macro_const',
  '.macro_local',
  '.label',
]);

/** Old spellings that mean just what the modern one does. */
export const RENAMED_DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ['.arg', '.set_arg'],
  ['.result', '.get_result'],
  ['.sym', '.local'],
  ['.pcc_begin', '.begin_call'],
  ['.pcc_end', '.end_call'],
  ['.pcc_call', '.call'],
  ['.meth_call', '.call'],
  ['.nci_call', '.call'],
  ['.pcc_begin_return', '.begin_return'],
  ['.pcc_end_return', '.end_return'],
  ['.pcc_begin_yield', '.begin_yield'],
  ['.pcc_end_yield', '.end_yield'],
]);

export const OLD_DIRECTIVES: ReadonlySet<string> = new Set([
  ...RENAMED_DIRECTIVES.keys(),
  ...['.emit', '.eom', '.HLL_map', '.pragma', '.file', '.line', '.endnamespace', '.constant'],
]);
