import type { StoredString } from '../../unit/image/format';
import { decodeBytes, encodeString } from '../strings/encodings';
import { encodingOf, type Str } from '../values/string';

export function toStored(value: Str): StoredString | null {
  return value === null ? null : { encoding: encodingOf(value), bytes: encodeString(value) };
}

export function fromStored(stored: StoredString | null): Str {
  return stored === null ? null : decodeBytes(stored.bytes, stored.encoding);
}
