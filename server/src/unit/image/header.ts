// The header that starts a bytecode file or a frozen PMC.
import {
  ALIGNMENT,
  BYTECODE_VERSION,
  ImageError,
  MAGIC,
  paddedSize,
  PARROT_VERSION,
  WORD_SIZE,
} from './format';

export const FloatType = { Double: 0, LongDouble12: 1, LongDouble16: 2 } as const;

/** Data is stored as the machine that wrote it holds it, and the reader converts. */
export interface DataFormat {
  readonly wordSize: number;
  readonly isBigEndian: boolean;
  readonly floatType: number;
}

export interface Version {
  readonly major: number;
  readonly minor: number;
}

/** What the header says of who made the data. */
export interface Provenance {
  /** Major, minor and patch. */
  readonly parrotVersion: readonly number[];
  readonly uuidType: number;
  readonly uuid: Uint8Array;
}

export interface Header extends DataFormat, Provenance {
  readonly bytecodeVersion: Version;
}

/** That of a 64-bit, little-endian Parrot 8.2. All that we write has its data format. */
export const OUR_HEADER: Header = {
  wordSize: WORD_SIZE,
  isBigEndian: false,
  floatType: FloatType.Double,
  parrotVersion: PARROT_VERSION,
  bytecodeVersion: BYTECODE_VERSION,
  uuidType: 0,
  uuid: new Uint8Array(0),
};

/** The signature and ten fields of one byte. The last is the size of the UUID, which follows. */
const FIXED_SIZE = MAGIC.length + 10;
const MAX_BYTE = 0xff;

export function headerSize({ uuid }: Provenance): number {
  return paddedSize(FIXED_SIZE + uuid.length, ALIGNMENT);
}

/** Throws unless the data is of a kind that we can read. */
export function readHeader(bytes: Uint8Array): Header {
  if (bytes.length < FIXED_SIZE) throw new ImageError('the data ends too soon');
  if (MAGIC.some((byte, index) => bytes[index] !== byte)) {
    throw new ImageError('it does not start with the signature of Parrot data');
  }
  const fields = [...bytes.subarray(MAGIC.length, FIXED_SIZE)];
  const [wordSize, byteOrder, floatType] = fields;
  const [major, minor, uuidType, uuidSize] = fields.slice(6);
  if (wordSize !== 4 && wordSize !== 8) throw new ImageError(`its words have ${wordSize} bytes, not 4 or 8`);
  if (byteOrder > 1) throw new ImageError('it is neither little-endian nor big-endian');
  if (floatType > FloatType.LongDouble16) {
    throw new ImageError(`its floats are of type ${floatType}, which is not supported`);
  }
  if (major !== BYTECODE_VERSION.major) {
    throw new ImageError(`its format is ${major}.${minor}, not ${BYTECODE_VERSION.major}`);
  }
  return {
    wordSize,
    isBigEndian: byteOrder === 1,
    floatType,
    parrotVersion: fields.slice(3, 6),
    bytecodeVersion: { major, minor },
    uuidType,
    uuid: bytes.subarray(FIXED_SIZE, FIXED_SIZE + uuidSize),
  };
}

export function headerBytes(provenance: Provenance): Uint8Array {
  const { parrotVersion, uuidType, uuid } = provenance;
  if (uuid.length > MAX_BYTE) throw new ImageError(`its UUID is longer than ${MAX_BYTE} bytes`);
  const { major, minor } = BYTECODE_VERSION;
  const fields = [WORD_SIZE, 0, FloatType.Double, ...parrotVersion, major, minor, uuidType, uuid.length];
  const bytes = new Uint8Array(headerSize(provenance));
  bytes.set([...MAGIC, ...fields, ...uuid]);
  return bytes;
}
