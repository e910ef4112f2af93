import { setFlagsFromString } from 'node:v8';

export function tuneForParsing(): void {
  // V8 takes longer to optimise the lexer than that ever saves, and a process waits for it at exit.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
  // Each function is checked and compiled on its first call, which leaves nothing worth handing to a thread.
  setFlagsFromString('--wasm-lazy-validation');
  setFlagsFromString('--no-wasm-async-compilation');
}
