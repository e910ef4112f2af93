// A program that comes from a descriptor, which can be read only once, and not from a file.
import { decodeSource } from '../source/decode';
import type { SourceFile } from '../source/origin';
import { checkSourceSize } from '../source/platform/disk';
import { CompileError } from '../unit/loader';
import { NodeDescriptor } from '../vm/host/node-descriptor';

const CHUNK_BYTES = 64 * 1024;

/** For `-` and `/dev/stdin`, and for the name that a shell gives to `<(command)`. */
export function descriptorNamed(name: string): number | undefined {
  if (name === '-' || name === '/dev/stdin') return 0;
  const number = /^\/dev\/fd\/(\d{1,9})$/.exec(name)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Waits for the end of the input, also if another process has made it non-blocking. Throws `CompileError`. */
export function readPipedSource(descriptor: number, name: string): SourceFile {
  const input = new NodeDescriptor(descriptor);
  const chunks: Buffer[] = [];
  try {
    let size = 0;
    for (let chunk = input.read(CHUNK_BYTES); chunk.length > 0; chunk = input.read(CHUNK_BYTES)) {
      // A copy, as a short read would keep its whole buffer alive.
      chunks.push(Buffer.from(chunk));
      size += chunk.length;
      checkSourceSize(size);
    }
  } catch (error) {
    throw new CompileError(`Can't read ${name}: ${(error as Error).message}`, { cause: error });
  }
  return { path: name, name, ...decodeSource(Buffer.concat(chunks)) };
}
