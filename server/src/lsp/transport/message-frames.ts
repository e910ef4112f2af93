// Splits a byte stream into message bodies. The library's reader can't resynchronise after a bad header.
const HEADER_END = '\r\n\r\n';
const CONTENT_LENGTH = /content-length: *(\d+) *(?:\r\n|$)/i;

export class MessageFrames {
  private chunks: Buffer[] = [];
  private byteCount = 0;
  /** Undefined while a header is awaited. */
  private bodyLength: number | undefined;

  /** Gives each body that is now complete, and undefined for each header that has no length. */
  *add(chunk: Buffer): Iterable<string | undefined> {
    this.chunks.push(chunk);
    this.byteCount += chunk.length;
    for (;;) {
      if (this.bodyLength !== undefined) {
        if (this.byteCount < this.bodyLength) return;
        const body = this.take(this.bodyLength);
        this.bodyLength = undefined;
        yield body.toString('utf8');
      }
      const end = this.joined().indexOf(HEADER_END);
      if (end === -1) return;
      // Anything before the header, such as the body of a bad message, is passed over.
      const length = CONTENT_LENGTH.exec(this.take(end + HEADER_END.length).toString('latin1'))?.[1];
      if (length === undefined) yield undefined;
      else this.bodyLength = Number(length);
    }
  }

  private joined(): Buffer {
    if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0];
  }

  private take(count: number): Buffer {
    const bytes = this.joined();
    this.chunks = [bytes.subarray(count)];
    this.byteCount -= count;
    return bytes.subarray(0, count);
  }
}
