// Every V8 flag that we set. Each only gains speed. V8 prints an error for a flag that it lacks, which JavaScript
// can't catch, so a flag is set only on the versions that are known to have it.
import { setFlagsFromString } from 'node:v8';

interface Flag {
  readonly text: string;
  /** The newest V8 that is known to have it, with 11.3 written as 113. */
  readonly through: number;
}

const V8_11_3 = 113;
const V8_14_6 = 146;
const V8_15_6 = 156;

const FLAGS: Readonly<Record<'parsing' | 'analysis' | 'running', readonly Flag[]>> = {
  parsing: [
    // V8 takes longer to optimise the lexer than that ever saves, and a process waits for it at exit.
    { text: '--no-wasm-dynamic-tiering', through: V8_15_6 },
    { text: '--no-wasm-tier-up', through: V8_15_6 },
    // Each function is checked and compiled on its first call, which leaves nothing worth handing to a thread.
    { text: '--wasm-lazy-validation', through: V8_14_6 },
    { text: '--no-wasm-async-compilation', through: V8_14_6 },
  ],
  // The front end is many small functions that see many kinds of statement. Left to itself, V8 spends as long
  // optimising them, over and over, as they take to run.
  analysis: [
    { text: '--no-turbo-inlining', through: V8_15_6 },
    { text: '--interrupt-budget=400000', through: V8_11_3 },
  ],
  running: [
    // A sub is one large function, whose nested loops take V8 twice as long to optimise with this on.
    { text: '--no-turbo-loop-peeling', through: V8_15_6 },
    // The VM's helpers are mostly a little over V8's own limit for a function that is always inlined.
    { text: '--max-inlined-bytecode-size-small=70', through: V8_15_6 },
    // The cases of a `switch` on `pc` lie far apart, and without a table they are tried one by one.
    { text: '--switch-table-spread-threshold=32', through: V8_15_6 },
    // Frames and argument lists die young, so a nursery that grows in one step is collected far less often.
    { text: '--semi-space-growth-factor=16', through: V8_15_6 },
  ],
};

/** Call it once, before anything else is loaded. The flags hold for every thread of the process. */
export function setEngineFlags(command: string | undefined): void {
  // Node's version says nothing about V8's, since Electron pairs a Node with a newer V8.
  const [major, minor] = process.versions.v8.split('.').map(Number);
  const flags = [...FLAGS.parsing];
  if (command === 'lsp') flags.push(...FLAGS.analysis);
  if (command === 'run' || command === 'debuggee') flags.push(...FLAGS.running);
  for (const { text, through } of flags) if (major * 10 + minor <= through) setFlagsFromString(text);
}
