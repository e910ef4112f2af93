// Collects a test's output, and stops the test if it takes too long or prints too much.
import type { Ending, OutputListener, OutputStream, Supervision } from './execution';

const MOST_CHARACTERS = 16_000_000;
const MOST_LINES = 250_000;
/** Reading all of a flood as TAP would hold up the other tests. */
const CHARACTERS_KEPT_OF_FLOOD = 20_000;

export interface LimitedRun {
  readonly ending:
    Exclude<Ending, { kind: 'stopped' }> | { readonly kind: 'overLimit'; readonly reason: string };
  readonly output: Readonly<Record<OutputStream, string>>;
  readonly milliseconds: number;
}

/** Gives nothing if the user stopped the program. */
export async function runWithinLimits(
  start: (supervision: Supervision) => Promise<Ending>,
  { signal, onOutput }: Supervision,
  timeoutSeconds: number | undefined,
): Promise<LimitedRun | undefined> {
  if (signal.aborted) return undefined;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  let reason: string | undefined;
  const stopBecause = (why: string): void => {
    reason ??= why;
    stop();
  };

  const output = new CollectedOutput();
  const collect: OutputListener = (stream, text) => {
    if (output.excess !== undefined) return;
    onOutput(stream, text);
    output.add(stream, text);
    if (output.excess !== undefined) stopBecause(`The test was stopped for printing over ${output.excess}.`);
  };
  const timeOut = (): void => stopBecause(`The test timed out after ${timeoutSeconds} s.`);
  const timer = timeoutSeconds === undefined ? undefined : setTimeout(timeOut, 1000 * timeoutSeconds);
  signal.addEventListener('abort', stop);
  try {
    const startTime = performance.now();
    const ending = await start({ signal: stopper.signal, onOutput: collect });
    const run = { output: output.text, milliseconds: performance.now() - startTime };
    if (signal.aborted) return undefined;
    if (reason !== undefined) return { ...run, ending: { kind: 'overLimit', reason } };
    return ending.kind === 'stopped' ? undefined : { ...run, ending };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
  }
}

class CollectedOutput {
  readonly text = { stdout: '', stderr: '' };
  /** The limit that was passed, in words. */
  excess: string | undefined;
  private lineCount = 0;

  add(stream: OutputStream, piece: string): void {
    const { text } = this;
    text[stream] += piece;
    this.lineCount += piece.split('\n').length - 1;
    if (this.lineCount > MOST_LINES) this.cutShort(MOST_LINES, 'lines');
    else if (text.stdout.length + text.stderr.length > MOST_CHARACTERS)
      this.cutShort(MOST_CHARACTERS, 'characters');
  }

  private cutShort(limit: number, unit: string): void {
    this.excess = `${limit.toLocaleString('en')} ${unit}`;
    this.text.stdout = firstLines(this.text.stdout);
    this.text.stderr = firstLines(this.text.stderr);
  }
}

/** Whole lines only, since part of one might read as another result. */
function firstLines(text: string): string {
  return text.slice(0, text.lastIndexOf('\n', CHARACTERS_KEPT_OF_FLOOD) + 1);
}
