import { setFlagsFromString } from 'node:v8';

/** V8 takes longer to optimise the lexer than that ever saves, and a process waits for it at exit. */
export function tuneForParsing(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}
