import { StringDecoder } from 'node:string_decoder';
import { type Buffering, openStreams } from '../../vm/io/descriptor-stream';
import { standardHandles } from '../../vm/io/standard-streams';
import type { Channel } from './channel';
import { PIECE_LENGTH } from './output-weight';

/** A message for each line would make a program that prints more than this several times slower. */
const LINE_BUFFERED_WRITES = 5000;

function bufferStandardOutput(buffering: Buffering): void {
  // The stream is made on first use.
  standardHandles();
  const { standardOutput } = openStreams();
  if (standardOutput !== undefined) standardOutput.buffering = buffering;
}

/** Sends standard output and error as events, which keeps them in order with the stops. */
export class OutputCapture {
  private readonly streams = {
    1: { name: 'stdout', decoder: new StringDecoder() },
    2: { name: 'stderr', decoder: new StringDecoder() },
  } as const;
  private lineBufferedWritesLeft = 0;

  /**
   * Output can be held back only where the controller comes by to flush it. A write may wait for the editor, so
   * `afterPiece` runs after each piece of one.
   */
  constructor(
    private readonly channel: Channel,
    private readonly mayHoldBack: boolean,
    private readonly afterPiece: () => void,
  ) {}

  readonly write = (descriptor: 1 | 2, bytes: Uint8Array): void => {
    const stream = this.streams[descriptor];
    for (let start = 0; start < bytes.length; start += PIECE_LENGTH) {
      this.send(stream.name, stream.decoder.write(bytes.subarray(start, start + PIECE_LENGTH)));
      this.afterPiece();
    }
    if (!this.mayHoldBack) this.channel.flush();
    if (--this.lineBufferedWritesLeft === 0) bufferStandardOutput('full-buffered');
  };

  /** For a run without debugging, where the VM sees no terminal and would keep its output until the end. */
  showLinesAtOnce(): void {
    this.lineBufferedWritesLeft = LINE_BUFFERED_WRITES;
    bufferStandardOutput('line-buffered');
  }

  /** Sends any last bytes that looked like the start of a character. */
  endOutput(): void {
    for (const { name, decoder } of Object.values(this.streams)) this.send(name, decoder.end());
  }

  private send(stream: 'stdout' | 'stderr', text: string): void {
    if (text !== '') this.channel.send({ kind: 'output', stream, text });
  }
}
