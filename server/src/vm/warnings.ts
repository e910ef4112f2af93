import { vm } from './current';
import { describeEntry } from './exceptions/backtrace';
import { writeError } from './io/standard-streams';

/** The categories of `warnings.pasm`. */
export const Warning = { Undef: 1, Dynext: 8, All: 0xff } as const;

/** Warnings share `Frame.errorFlags` with the checks of `errorson`, as a callee inherits both. */
export function warningBits(categories: number): number {
  return (categories & Warning.All) << 8;
}

export function warn(category: number, message: string): void {
  const { frame } = vm;
  if ((frame.errorFlags & warningBits(category)) === 0) return;
  writeError(`${message}\ncurrent instr.: ${describeEntry({ frame, pc: frame.pc - 1 })}\n`);
}
