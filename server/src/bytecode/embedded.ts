import { MAGIC } from '../unit/image/format';

/** What `pbc_to_exe` makes, Parrot's or ours, holds a packfile whole. Other bytes are left for the reader to refuse. */
export function embeddedBytecode(bytes: Uint8Array): Uint8Array {
  for (let start = bytes.indexOf(MAGIC[0]); start >= 0; start = bytes.indexOf(MAGIC[0], start + 1)) {
    // A copy starts on a word, as the reader's typed arrays need.
    if (MAGIC.every((byte, offset) => bytes[start + offset] === byte))
      return start === 0 ? bytes : bytes.slice(start);
  }
  return bytes;
}
