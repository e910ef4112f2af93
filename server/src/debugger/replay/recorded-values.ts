// How the record holds a value, and how much memory that takes.
import { Buffer } from '../../vm/host/platform';

// In bytes, for a 64-bit V8, rounded up.
const WORD = 8;
const STRING_HEADER = 24;
const OBJECT_HEADER = 24;
const ARRAY_HEADER = 48;
const BOXED_NUMBER = 16;
const ERROR_WITH_TRACE = 1500;

/** Bytes as Latin-1 text. Most writes are short, and a typed array takes some 200 bytes even when it is empty. */
class RecordedBytes {
  constructor(readonly text: string) {}
}

/** Copies a buffer, since the VM and the host both reuse theirs. */
export function snapshot(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return new RecordedBytes(Buffer.from(value.buffer, value.byteOffset, value.length).toString('latin1'));
}

export function restored(value: unknown): unknown {
  return value instanceof RecordedBytes ? Buffer.from(value.text, 'latin1') : value;
}

/** Of the value's snapshot. An object's fields are taken for numbers: a compiled unit is held by the debugger anyway. */
export function sizeOf(value: unknown): number {
  if (value instanceof Uint8Array) return OBJECT_HEADER + WORD + STRING_HEADER + value.length;
  if (typeof value === 'string') return STRING_HEADER + 2 * value.length;
  if (typeof value === 'number') return BOXED_NUMBER;
  if (typeof value !== 'object' || value === null) return 0;
  if (value instanceof Error) return ERROR_WITH_TRACE;
  if (Array.isArray(value))
    return value.reduce<number>((sum, item) => sum + WORD + sizeOf(item), ARRAY_HEADER);
  return OBJECT_HEADER + Object.keys(value).length * (WORD + BOXED_NUMBER);
}
