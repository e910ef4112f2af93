// The bytes behind a value, for the editor's memory view.
import { perInterpreter } from '../../vm/current';
import type { Pointer } from '../../vm/native/memory';
import { MappedByteArray } from '../../vm/pmc/native/mapped-byte-array';
import { Nci } from '../../vm/pmc/native/nci';
import { PointerHolder } from '../../vm/pmc/native/pointer-holder';
import { ObjectPmc } from '../../vm/pmc/objects/object';
import { Pmc } from '../../vm/pmc/pmc';
import { ByteBuffer } from '../../vm/pmc/strings/byte-buffer';
import { wrappedBy } from './summary';
import type { TypedValue } from './values';

export interface MemoryRegion {
  /** Of its first byte. It is 0 for a buffer, whose positions are more use than an address. */
  readonly address: number;
  /** Gives fewer bytes where the readable memory ends. */
  read(offset: number, count: number): Uint8Array;
}

/** No system has smaller pages, and a page is readable as a whole or not at all. */
const PAGE_SIZE = 4096;
const NO_BYTES = new Uint8Array(0);
const MOST_REMEMBERED = 20_000;

const shown = perInterpreter(() => ({ ids: new WeakMap<Pmc, number>(), pmcs: new Map<number, Pmc>() }));
/** It goes on counting in a replay, so that an old id never comes to mean another value. */
let lastId = 0;

/** As many bytes as can be read, up to the limit. */
export function peekUpTo(start: Pointer, limit: number): Uint8Array {
  if (start.block !== undefined) {
    return start.peek(Math.max(0, Math.min(limit, start.block.size - start.offset))) ?? NO_BYTES;
  }
  const bytes = new Uint8Array(limit);
  let filled = 0;
  while (filled < limit) {
    const next = start.plus(filled);
    const page = next.peek(Math.min(limit - filled, PAGE_SIZE - (next.address % PAGE_SIZE)));
    if (page === undefined) break;
    bytes.set(page, filled);
    filled += page.length;
  }
  return bytes.subarray(0, filled);
}

/** Undefined for a value with no bytes to show. An id lasts from stop to stop, as a memory view stays open. */
export function memoryIdOf({ value }: TypedValue): number | undefined {
  const pmc = value instanceof ObjectPmc ? wrappedBy(value) : value;
  if (!(pmc instanceof Pmc) || memoryOf(pmc) === undefined) return undefined;
  const { ids, pmcs } = shown();
  const id = ids.get(pmc) ?? ++lastId;
  ids.set(pmc, id);
  pmcs.delete(id);
  pmcs.set(id, pmc);
  const [oldest] = pmcs.keys();
  if (pmcs.size > MOST_REMEMBERED) pmcs.delete(oldest);
  return id;
}

export function memoryWithId(id: number): MemoryRegion {
  const pmc = shown().pmcs.get(id);
  const region = pmc && memoryOf(pmc);
  if (region === undefined) throw new Error('That memory is gone. Open it again from its variable.');
  return region;
}

function memoryOf(pmc: Pmc): MemoryRegion | undefined {
  if (pmc instanceof ByteBuffer || pmc instanceof MappedByteArray) {
    return { address: 0, read: (offset, count) => readBuffer(pmc, offset, count) };
  }
  if (!(pmc instanceof PointerHolder) || pmc instanceof Nci || pmc.pointer.isNull) return undefined;
  const { pointer } = pmc;
  return { address: pointer.address, read: (offset, count) => peekUpTo(pointer.plus(offset), count) };
}

function readBuffer(buffer: ByteBuffer | MappedByteArray, offset: number, count: number): Uint8Array {
  if (buffer instanceof ByteBuffer && buffer.block?.isNative)
    return peekUpTo(buffer.pointer.plus(offset), count);
  return offset < 0 ? NO_BYTES : buffer.bytes.subarray(offset, offset + count);
}
