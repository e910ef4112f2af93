// Makes the file that a Parrot on another kind of machine would have written.
import { writeGraph } from '../../server/src/bytecode/graph-writer';
import { opNumber } from '../../server/src/bytecode/op-numbers';
import { readPackfile } from '../../server/src/bytecode/packfile';
import { storeText } from '../../server/src/bytecode/strings';
import { STORED_ENCODINGS } from '../../server/src/unit/image/format';
import { storedLibraryName } from '../../server/src/unit/packfile';

export const MACHINES = {
  'x86-64': { wordSize: 8, isBigEndian: false, floatType: 0 },
  'x86-64 with long doubles': { wordSize: 8, isBigEndian: false, floatType: 2 },
  i386: { wordSize: 4, isBigEndian: false, floatType: 0 },
  'i386 with 12-byte long doubles': { wordSize: 4, isBigEndian: false, floatType: 1 },
  'i386 with 16-byte long doubles': { wordSize: 4, isBigEndian: false, floatType: 2 },
  PowerPC: { wordSize: 4, isBigEndian: true, floatType: 0 },
  'PowerPC 64': { wordSize: 8, isBigEndian: true, floatType: 0 },
  'PowerPC 64 with long doubles': { wordSize: 8, isBigEndian: true, floatType: 2 },
};

const SEGMENT_TYPES = { constants: 2, code: 3, debug: 4, annotations: 5 };

const padded = (bytes, unit) => Buffer.concat([bytes], Math.ceil(bytes.length / unit) * unit);

function x87Bytes(value, size) {
  const double = Buffer.alloc(8);
  double.writeDoubleBE(value);
  const bits = double.readBigUInt64BE();
  const exponent = Number(bits >> 52n) & 0x7ff;
  const bytes = Buffer.alloc(size);
  const significand = BigInt.asUintN(52, bits) << 11n;
  bytes.writeBigUInt64LE(exponent === 0 ? significand : significand | (1n << 63n));
  const rebiased = exponent === 0x7ff ? 0x7fff : exponent === 0 ? 0 : exponent - 1023 + 16383;
  bytes.writeUInt16LE(rebiased | (Number(bits >> 63n) << 15), 8);
  return bytes;
}

/** Each function gives the bytes of a value on that machine. */
export function encoderFor({ wordSize, isBigEndian, floatType }) {
  const ordered = (littleEndian) => (isBigEndian ? littleEndian.reverse() : littleEndian);
  const word = (value) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64LE(BigInt(value));
    return ordered(bytes.subarray(0, wordSize));
  };
  const words = (...values) => Buffer.concat(values.map(word));
  const float = (value) => {
    const size = [8, 12, 16][floatType];
    if (floatType !== 0 && !isBigEndian) return x87Bytes(value, size);
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(value);
    return Buffer.concat([ordered(bytes)], size);
  };
  const string = (stored) => {
    if (stored === null) return word(-1);
    const bytes = Buffer.from(stored.bytes);
    if (isBigEndian && stored.encoding === 'ucs4') bytes.swap32();
    if (isBigEndian && ['ucs2', 'utf16'].includes(stored.encoding)) bytes.swap16();
    const flags = STORED_ENCODINGS.indexOf(stored.encoding) << 8;
    return Buffer.concat([words(flags, bytes.length), padded(bytes, wordSize)]);
  };
  const text = (value) => string(storeText(value));
  const signature = [0xfe, 0x50, 0x42, 0x43, 0x0d, 0x0a, 0x1a, 0x0a];
  const header = padded(
    Buffer.from([...signature, wordSize, +isBigEndian, floatType, 8, 2, 0, 13, 1, 0, 0]),
    16,
  );
  return { wordSize, header, word, words, float, string, text };
}

/** The programs of the tests have only small integers in their PMCs, so any large word is a float. */
function convertedImage(image, { word, float }) {
  const native = Buffer.from(image);
  const parts = [];
  for (let offset = 0; offset < native.length; offset += 8) {
    const value = native.readBigInt64LE(offset);
    parts.push(value === BigInt.asIntN(32, value) ? word(value) : float(native.readDoubleLE(offset)));
  }
  return Buffer.concat(parts);
}

const TABLES = {
  code({ mainSub, libraries, ops }, { words, text, wordSize }) {
    const opLibraries = [...new Set(ops.map(({ form }) => form.library))];
    const opTables = opLibraries.flatMap((library) => {
      const own = ops.filter(({ form }) => form.library === library);
      const name = padded(Buffer.from(`${storedLibraryName(library)}\0`), wordSize);
      return [name, words(13, 1, own.length, ...own.flatMap((op) => [ops.indexOf(op), opNumber(op)]))];
    });
    return [
      words(mainSub, libraries.length, ops.length, opLibraries.length),
      ...libraries.map(text),
      ...opTables,
    ];
  },
  constants({ numbers, strings, pmcs, tags }, encoder) {
    const { words, float, string } = encoder;
    const shared = { places: new Map(), standIns: new Map(), indexOfString: (each) => strings.indexOf(each) };
    const images = pmcs.map((pmc, index) => convertedImage(writeGraph(pmc, index, shared), encoder));
    return [
      words(numbers.length, strings.length, pmcs.length),
      ...numbers.map(float),
      ...strings.map(string),
      ...images.flatMap((image) => [words(image.length), image]),
      words(tags.length, ...tags.flatMap(({ name, pmc }) => [name, pmc])),
    ];
  },
  debug: ({ files }, { words }) => [
    words(files.length, ...files.flatMap(({ offset, name }) => [offset, name])),
  ],
  annotations: ({ keys }, { words }) => [
    words(keys.length, ...keys.flatMap(({ name, type, start, end }) => [name, type, start, end - start])),
  ],
};

function segmentBytes(data, tables, { words, wordSize }, sizeOfOthers = 0) {
  const bytes = padded(Buffer.concat([words(0, 0, 0, data.length, ...data), ...tables]), 16);
  words((bytes.length + sizeOfOthers) / wordSize).copy(bytes);
  return bytes;
}

/** `bytecode` is a file of ours. */
export function asWrittenOn(machine, bytecode) {
  const encoder = encoderFor(machine);
  const { words, text, wordSize, header } = encoder;
  const entries = [...readPackfile(bytecode).segments].map(([name, segment]) => {
    const data = Array.from({ length: segment.words?.length ?? 0 }, (_, index) =>
      segment.words.integerAt(index),
    );
    const bytes = segmentBytes(data, TABLES[segment.kind](segment, encoder), encoder);
    return { name, type: SEGMENT_TYPES[segment.kind], bytes };
  });
  const segments = Buffer.concat(entries.map(({ bytes }) => bytes));
  const directoryFor = (firstOffset) => {
    const tables = [words(entries.length)];
    let offset = firstOffset;
    for (const { name, type, bytes } of entries) {
      tables.push(words(type), text(name), words(offset / wordSize, bytes.length / wordSize));
      offset += bytes.length;
    }
    return segmentBytes([], tables, encoder, segments.length);
  };
  const start = Buffer.concat([header, words(1, 0, 0, 0)]);
  return Buffer.concat([start, directoryFor(start.length + directoryFor(0).length), segments]);
}
