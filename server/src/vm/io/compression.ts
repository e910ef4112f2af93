const CRC_POLYNOMIAL = 0xedb88320;
let crcTable: Uint32Array | undefined;

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
}

/** Carries on the checksum `previous`. Node's own `crc32` is missing before 20.15. */
export function crc32(previous: number, bytes: Uint8Array): number {
  crcTable ??= Uint32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));
  let crc = ~previous;
  for (const byte of bytes) crc = crcTable[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
