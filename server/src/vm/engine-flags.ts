import { setFlagsFromString } from 'node:v8';

let isTunedForLargeProgram = false;

/** Sets V8 up for generated code. This undoes `tuneForLargeProgram`. */
export function tuneForRunning(): void {
  isTunedForLargeProgram = false;
  // A sub is one large function, whose nested loops take V8 twice as long to optimise with this on.
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=3000');
  // The VM's helpers are mostly a little over V8's own limit for a function that is always inlined.
  setFlagsFromString('--max-inlined-bytecode-size-small=70');
  setFlagsFromString('--baseline-batch-compilation');
  // The cases of a `switch` on `pc` lie far apart, and without a table they are tried one by one.
  setFlagsFromString('--switch-table-spread-threshold=32');
  // Frames and argument lists die young, so a nursery that grows in one step is collected far less often.
  setFlagsFromString('--semi-space-growth-factor=16');
}

/**
 * Where the time is spread over hundreds of functions, inlining any but the smallest costs more than it saves.
 * V8 reads this limit once for each function. It aborts if the limit on one callee's size changes while it optimises.
 */
export function tuneForLargeProgram(): void {
  isTunedForLargeProgram = true;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // Its functions warm up one by one, and each would wait for a batch to fill.
  setFlagsFromString('--no-baseline-batch-compilation');
}

/** For when the launcher, which has its own copy of this module, has called `tuneForRunning`. */
export function restoreTuning(): void {
  if (isTunedForLargeProgram) tuneForLargeProgram();
}
