/** The first operand of each of these is a list of flags, and a value follows for every flag. */
export const SIGNATURE_OPS: ReadonlySet<string> = new Set([
  'set_args',
  'get_params',
  'set_returns',
  'get_results',
]);
