// The places that a record is read from and written to: strings, ByteBuffers and handles.
import type { Input } from '../../../layouts/reader';
import { MAX_BYTES } from '../../../layouts/types';
import type { Written } from '../../../layouts/writer';
import { invalidOperation, notSupported, outOfBounds } from '../../errors';
import { DescriptorStream } from '../../io/descriptor-stream';
import type { Stream } from '../../io/stream';
import { encodeString } from '../../strings/encodings';
import type { Int } from '../../values/int';
import { encodingOf, isSingleByte, type NonNullStr, sliceString } from '../../values/string';
import { type Handle, handleType } from '../io/handle';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { ByteBuffer } from '../strings/byte-buffer';
import { asByteBuffer, isString } from './values';

export interface Source extends Input {
  /** Takes the bytes of a record that has been read, where reading uses them up. */
  consume?(size: number): void;
}

export interface Target {
  /** Where the record will start, for messages. */
  readonly origin: number;
  put(written: Written): void;
}

export function sourceFor(pmc: Pmc, offset: Int | undefined): Source {
  const handle = asHandle(pmc, offset);
  if (handle !== undefined) return streamSource(handle.readableStream());
  const buffer = asByteBuffer(pmc);
  if (buffer !== undefined) return bytesSource(buffer.bytes, offset);
  if (isString(pmc)) return stringSource(pmc.getString() ?? '', offset);
  throw invalidOperation(`A layout reads a string, a ByteBuffer or a built-in handle, not ${kindOf(pmc)}`);
}

export function targetFor(pmc: Pmc, offset: Int | undefined): Target {
  const handle = asHandle(pmc, offset);
  if (handle !== undefined) return handleTarget(handle);
  const buffer = asByteBuffer(pmc);
  if (buffer !== undefined) return bufferTarget(buffer, offset ?? buffer.elements());
  throw invalidOperation(`A layout writes to a ByteBuffer or a built-in handle, not ${kindOf(pmc)}`);
}

function kindOf(pmc: Pmc): string {
  return pmc === PMCNULL ? 'null' : `a PMC of type ${pmc.type.name}`;
}

function asHandle(pmc: Pmc, offset: Int | undefined): Handle | undefined {
  const handle = pmc === PMCNULL ? undefined : (pmc.asBuiltIn(handleType) as Handle | undefined);
  if (handle === undefined) return undefined;
  if (handle.isa('GzipHandle')) throw notSupported('A layout on a GzipHandle');
  if (offset !== undefined) throw invalidOperation('A layout takes no offset with a handle; seek first');
  handle.catchUp();
  return handle;
}

function checkedOffset(offset: Int, greatest: number): number {
  if (offset < 0 || offset > greatest)
    throw outOfBounds(`The offset ${offset} is not between 0 and ${greatest}`);
  return Number(offset);
}

function bytesSource(bytes: Uint8Array, offset: Int = 0): Source {
  const origin = checkedOffset(offset, bytes.length);
  return { origin, peek: () => bytes.subarray(origin) };
}

/** Only about as much as the record needs is turned into bytes, so that a loop over a long string stays linear. */
function stringSource(string: NonNullStr, offset: Int = 0): Source {
  if (!isSingleByte(encodingOf(string))) return bytesSource(encodeString(string), offset);
  const origin = checkedOffset(offset, string.length);
  const peek = (count: number): Uint8Array =>
    encodeString(sliceString(string, origin, Math.min(origin + 2 * count, string.length)));
  return { origin, peek };
}

/** Nothing is taken until the whole record is there, so a task that has to wait for the rest can start again. */
function streamSource(stream: Stream): Source {
  return {
    origin: positionOf(stream),
    peek: (count) => {
      const bytes = stream.peekBytes(count);
      // As with any read that finds nothing, the handle is then at its end.
      return bytes.length === 0 ? stream.readBytes(count) : bytes;
    },
    consume: (size) => {
      // Reading no bytes would mark the end of the input.
      if (size > 0) stream.readBytes(size);
    },
  };
}

/** A pipe or a socket has no `tell`. */
function positionOf(stream: Stream): number {
  return stream instanceof DescriptorStream ? stream.position : stream.tell();
}

function handleTarget(handle: Handle): Target {
  return {
    origin: handle.stream instanceof DescriptorStream ? handle.stream.position : 0,
    put: ({ bytes }) => {
      const buffer = new ByteBuffer();
      buffer.setBytes(bytes);
      handle.writeBytes(buffer, bytes.length);
    },
  };
}

/** Bytes that lie between a record's fields and its strings are left as they are. */
function bufferTarget(buffer: ByteBuffer, offset: Int): Target {
  const origin = checkedOffset(offset, Math.max(buffer.elements(), MAX_BYTES));
  return {
    origin,
    put: ({ bytes, ranges }) => {
      buffer.setIntegerNative(Math.max(buffer.elements(), origin + bytes.length));
      for (const { start, end } of ranges) buffer.bytes.set(bytes.subarray(start, end), origin + start);
    },
  };
}
