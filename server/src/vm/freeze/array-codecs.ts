import { ImageError } from '../../unit/image/format';
import { ImageReader } from '../../unit/image/reader';
import { ImageWriter } from '../../unit/image/writer';
import type { Sequence } from '../pmc/collections/sequence';
import { coreString } from '../pmc/objects/containers';
import type { Pmc } from '../pmc/pmc';
import { decodeBytes, encodeString } from '../strings/encodings';
import type { Int } from '../values/int';
import type { Str } from '../values/string';
import { tabulate } from '../values/tabulate';
import type { Value } from '../values/value';
import type { Codec, Codecs, Fields, FieldSink } from './codec';

function listOf<Element extends Value>(
  write: (sink: FieldSink, element: Element) => void,
  elementsIn: (fields: Fields) => readonly Element[],
): Codec<Sequence<Element>> {
  return {
    freeze(pmc, sink) {
      sink.pushInteger(pmc.elements());
      for (const element of pmc.toArray()) write(sink, element);
    },
    thaw: (pmc, fields) => pmc.setContents(elementsIn(fields)),
  };
}

const integers = listOf<Int>(
  (sink, element) => sink.pushInteger(element),
  (fields) => fields.integers.slice(1),
);
const strings = listOf<Str>(
  (sink, element) => sink.pushString(element),
  (fields) => fields.strings,
);
const pmcs = listOf<Pmc>(
  (sink, element) => sink.pushPmc(element),
  (fields) => fields.pmcs,
);

/** The format has the elements of a resizable array twice over. */
const repeatedPmcs: Codec<Sequence<Pmc>> = {
  freeze(pmc, sink) {
    pmcs.freeze?.(pmc, sink);
    for (const element of pmc.toArray()) sink.pushPmc(element);
  },
  thaw: (pmc, fields) => pmc.setContents(fields.pmcs.slice(0, Number(fields.integers[0]))),
};

/** The first element is the lowest bit. */
function packBits(bits: readonly number[], byteCount: number): Str {
  const bytes = new Uint8Array(byteCount);
  bits.forEach((bit, index) => (bytes[index >> 3] |= bit << (index & 7)));
  return decodeBytes(bytes, 'binary');
}

function unpackBits(packed: Str, start: number, end: number): number[] {
  const bytes = encodeString(packed);
  if (start < 0 || end < start || end > bytes.length * 8) {
    throw new ImageError('a boolean array has fewer bits than elements');
  }
  const bits: number[] = [];
  for (let index = start; index < end; index++) bits.push((bytes[index >> 3] >> (index & 7)) & 1);
  return bits;
}

const fixedBooleans: Codec<Sequence<number>> = {
  freeze(pmc, sink) {
    sink.pushInteger(pmc.elements());
    sink.pushString(packBits(pmc.toArray(), Math.ceil(pmc.elements() / 8)));
  },
  thaw: (pmc, fields) => pmc.setContents(unpackBits(fields.strings[0], 0, Number(fields.integers[0]))),
};

/** Parrot wants whole blocks of this many bits, with room left in the last. */
const BLOCK_BITS = 64;

const resizableBooleans: Codec<Sequence<number>> = {
  freeze(pmc, sink) {
    sink.pushInteger(0);
    sink.pushInteger(pmc.elements());
    const blocks = Math.floor(pmc.elements() / BLOCK_BITS) + 1;
    sink.pushString(packBits(pmc.toArray(), (blocks * BLOCK_BITS) / 8));
  },
  thaw(pmc, fields) {
    const [start, end] = fields.integers.map(Number);
    pmc.setContents(unpackBits(fields.strings[0], start, end));
  },
};

const floats: Codec<Sequence<number>> = {
  contents: {
    save(pmc) {
      const writer = new ImageWriter();
      writer.integer(pmc.elements());
      for (const element of pmc.toArray()) writer.float(element);
      return coreString(decodeBytes(writer.bytes, 'binary'));
    },
    restore(pmc, saved) {
      const reader = new ImageReader(encodeString(saved.getString()));
      pmc.setContents(tabulate(reader.count(), () => reader.float()));
    },
  },
};

export const arrayCodecs: Codecs = {
  FixedBooleanArray: fixedBooleans,
  ResizableBooleanArray: resizableBooleans,
  FixedIntegerArray: integers,
  ResizableIntegerArray: integers,
  FixedFloatArray: floats,
  ResizableFloatArray: floats,
  FixedStringArray: strings,
  ResizableStringArray: strings,
  FixedPMCArray: pmcs,
  ResizablePMCArray: repeatedPmcs,
  MultiSub: repeatedPmcs,
  PMCList: pmcs,
};
