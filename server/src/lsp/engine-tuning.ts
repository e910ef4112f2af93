import { setFlagsFromString } from 'node:v8';

/**
 * The front end is many small functions that see many kinds of statement. Left to itself, V8 spends as
 * long optimising them, over and over, as they take to run. The flags hold for the index thread too.
 */
export function tuneEngineForAnalysis(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later versions lack this flag, and complain of it.
  if (parseInt(process.versions.node) === 20) setFlagsFromString('--interrupt-budget=400000');
}
