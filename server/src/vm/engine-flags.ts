import { tuneEngineFor } from '../engine/flags';

let isTunedForLargeProgram = false;

/** Sets V8 up for generated code. This undoes `tuneForLargeProgram`. */
export function tuneForRunning(): void {
  isTunedForLargeProgram = false;
  tuneEngineFor('running');
}

export function tuneForLargeProgram(): void {
  isTunedForLargeProgram = true;
  tuneEngineFor('large-program');
}

/** For when the launcher has set the flags for running, in the middle of a program. */
export function restoreTuning(): void {
  if (isTunedForLargeProgram) tuneForLargeProgram();
}
