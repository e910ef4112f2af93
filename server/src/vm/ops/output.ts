import type { OpTable } from '../codegen/op-implementation';
import { ExceptionType, ParrotError } from '../errors';
import { writeTo } from '../io/any-handle';
import { standardHandles } from '../io/standard-streams';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { byteLengthOf } from '../strings/encodings';
import type { Int } from '../values/int';
import { numToText } from '../values/number-text';
import { concatenate, type Str } from '../values/string';

/** Parrot joins a shorter string to its newline, which then takes the string's encoding. */
const JOINED_LINE_LIMIT = 80;

function print(value: Str): void {
  writeTo(standardHandles().output, value);
}

function say(value: Str): void {
  if (typeof value !== 'string' && byteLengthOf(value) < JOINED_LINE_LIMIT) {
    print(concatenate(value, '\n'));
  } else {
    print(value);
    print('\n');
  }
}

/** Only `print` and `say` without a handle spell `inf` and `nan` as C does. */
function printedNum(value: number): string {
  return Number.isFinite(value) ? numToText(value) : numToText(value).toLowerCase();
}

export const outputOps: OpTable = {
  print_i: (value: Int) => print(String(value)),
  print_n: (value: number) => print(printedNum(value)),
  print_s: print,
  print_p: (value: Pmc) => print(value.getString()),

  say_i: (value: Int) => say(String(value)),
  say_n: (value: number) => say(printedNum(value)),
  say_s: say,
  say_p: (value: Pmc) => {
    if (value === PMCNULL) throw new ParrotError(ExceptionType.UnexpectedNull, 'Null PMC in say');
    say(value.getString());
  },

  print_p_i: (handle: Pmc, value: Int) => writeTo(handle, String(value)),
  print_p_n: (handle: Pmc, value: number) => writeTo(handle, numToText(value)),
  print_p_s: writeTo,
  print_p_p: (handle: Pmc, value: Pmc) => writeTo(handle, value.getString()),

  getstdin_p: () => standardHandles().input,
  getstdout_p: () => standardHandles().output,
  getstderr_p: () => standardHandles().error,
};
