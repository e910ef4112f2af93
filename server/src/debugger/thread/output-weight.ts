// Output is measured by the work of showing it. A character weighs 1, and a console spends far more on a line.
import type { Output } from './messages';

const LINE_WEIGHT = 50;
/** Each change of stream takes an event of its own. */
const STREAM_CHANGE_WEIGHT = 1000;

/** Output is joined into one event until it weighs this much. */
export const EVENT_WEIGHT = 32_000;
/** With this much on its way to the editor, the program waits. */
export const BACKLOG_LIMIT = 4 * EVENT_WEIGHT;
/** Longer text is cut into pieces of this length before it is joined. */
export const PIECE_LENGTH = 4096;

export function weightOf(text: string): number {
  let weight = text.length;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) weight += LINE_WEIGHT;
  return weight;
}

/** Weighs a run's output. The total does not depend on how it was joined, so both ends of the pipe agree on it. */
export class OutputMeter {
  private lastStream: Output['stream'] | undefined;

  weigh({ stream, text }: Output): number {
    const change = stream === this.lastStream ? 0 : STREAM_CHANGE_WEIGHT;
    this.lastStream = stream;
    return change + weightOf(text);
  }
}
