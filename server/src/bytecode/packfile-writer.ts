// Writes what `readPackfile` reads, always with 8-byte, little-endian words.
import { Buffer } from '../source/platform/bytes';
import {
  ALIGNMENT,
  BYTECODE_VERSION,
  ImageError,
  paddedSize,
  type StoredString,
  WORD_SIZE,
} from '../unit/image/format';
import { itemOf, Words } from '../unit/image/words';
import { ImageWriter } from '../unit/image/writer';
import type { Int } from '../unit/operand';
import {
  type AnnotationSegment,
  type CodeSegment,
  type ConstantSegment,
  type DebugSegment,
  type Packfile,
  type Segment,
  SegmentType,
  storedLibraryName,
  type Tag,
} from '../unit/packfile';
import { DIRECTORY_FORMAT } from './format';
import { type SharedConstants, writeGraph } from './graph-writer';
import { opNumber } from './op-numbers';
import { keyOfString, storeText } from './strings';

interface SegmentBody {
  readonly type: number;
  readonly words: Words;
  readonly tables: Uint8Array;
}

interface DirectoryEntry extends SegmentBody {
  readonly name: string;
}

/** A segment starts with its size, two unused words and the size of its data. */
const SEGMENT_HEADER_WORDS = 4;
const NO_WORDS = Words.of([]);

/** Parrot must meet the code first and then its constants, whatever else there is. */
const KIND_ORDER: readonly Segment['kind'][] = ['code', 'constants', 'debug', 'annotations', 'raw'];

/** Throws `ImageError`. */
export function writePackfile({ header, segments }: Packfile): Uint8Array {
  const entries = [...segments]
    .sort(([, a], [, b]) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind))
    .map(([name, segment]) => ({ name, ...bodyOf(segment) }));
  const file = new ImageWriter();
  file.header(header);
  writeWords(file, [DIRECTORY_FORMAT, 0, 0, 0]);
  // The directory says where the segments start, which depends on its own size.
  const ownSize = sizeInWords(directoryOf(entries, 0));
  const directory = directoryOf(entries, file.bytes.length / WORD_SIZE + ownSize);
  const sizeWithSegments = entries.reduce((size, entry) => size + sizeInWords(entry), ownSize);
  writeSegment(file, directory, sizeWithSegments);
  for (const entry of entries) writeSegment(file, entry, sizeInWords(entry));
  return file.bytes;
}

function writeWords(writer: ImageWriter, words: readonly Int[]): ImageWriter {
  for (const word of words) writer.integer(word);
  return writer;
}

function sizeInWords({ words, tables }: SegmentBody): number {
  return paddedSize((SEGMENT_HEADER_WORDS + words.length) * WORD_SIZE + tables.length, ALIGNMENT) / WORD_SIZE;
}

function directoryOf(entries: readonly DirectoryEntry[], firstOffset: number): SegmentBody {
  const tables = writeWords(new ImageWriter(), [entries.length]);
  let offset = firstOffset;
  for (const entry of entries) {
    tables.integer(entry.type);
    tables.string(storeText(entry.name));
    writeWords(tables, [offset, sizeInWords(entry)]);
    offset += sizeInWords(entry);
  }
  return { type: SegmentType.Directory, words: NO_WORDS, tables: tables.bytes };
}

function writeSegment(file: ImageWriter, { words, tables }: SegmentBody, size: number): void {
  const { buffer, byteOffset, byteLength } = words.halves;
  writeWords(file, [size, 0, 0, words.length]);
  file.padded(new Uint8Array(buffer, byteOffset, byteLength));
  file.padded(tables);
  if (file.bytes.length % ALIGNMENT !== 0) file.integer(0);
}

function bodyOf(segment: Segment): SegmentBody {
  switch (segment.kind) {
    case 'code':
      return { type: SegmentType.Code, words: segment.words, tables: codeTables(segment) };
    case 'constants':
      return { type: SegmentType.Constants, words: NO_WORDS, tables: constantTables(segment) };
    case 'debug':
      return { type: SegmentType.Debug, words: segment.words, tables: debugTables(segment) };
    case 'annotations':
      return { type: SegmentType.Annotations, words: segment.words, tables: annotationTables(segment) };
    case 'raw':
      if (segment.type === SegmentType.Directory) throw new ImageError('a nested directory is not supported');
      return { type: segment.type, words: segment.words, tables: new Uint8Array(0) };
  }
}

function codeTables({ mainSub, libraries, ops }: CodeSegment): Uint8Array {
  const opLibraries = [...new Set(ops.map(({ form }) => form.library))];
  // A program may use a standard library's ops without the `.loadlib` that Parrot needs.
  const needed = new Set([...libraries, ...opLibraries.filter((library) => library !== 'core')]);
  const tables = writeWords(new ImageWriter(), [mainSub, needed.size, ops.length, opLibraries.length]);
  for (const library of needed) tables.string(storeText(library));
  for (const library of opLibraries) {
    const own = [...ops.entries()].filter(([, { form }]) => form.library === library);
    tables.padded(Buffer.from(`${storedLibraryName(library)}\0`));
    writeWords(tables, [BYTECODE_VERSION.major, BYTECODE_VERSION.minor, own.length]);
    for (const [number, op] of own) writeWords(tables, [number, opNumber(op) as number]);
  }
  return tables.bytes;
}

function constantTables(segment: ConstantSegment): Uint8Array {
  const { numbers, strings, pmcs, standIns = new Map() } = segment;
  const indexes = new Map(strings.map((string, index) => [keyOfString(string), index]));
  const shared: SharedConstants = {
    places: new Map(),
    standIns,
    indexOfString: (value) => indexes.get(keyOfString(value)),
  };
  const tables = writeWords(new ImageWriter(), [numbers.length, strings.length, pmcs.length]);
  for (const number of numbers) tables.float(number);
  for (const string of strings) tables.string(string);
  pmcs.forEach((pmc, index) => {
    const image = writeGraph(pmc, index, shared);
    tables.integer(image.length);
    tables.padded(image);
  });
  const tags = sortedTags(segment);
  return writeWords(tables, [tags.length, ...tags.flatMap(({ name, pmc }) => [name, pmc])]).bytes;
}

/** Parrot does a binary search of the tags, and expects them in descending order of name. */
function sortedTags({ tags, strings, pmcs }: ConstantSegment): Tag[] {
  const named = tags.map((tag) => {
    itemOf(pmcs, tag.pmc, 'PMC constant');
    const name: StoredString = itemOf(strings, tag.name, 'string constant') ?? storeText('');
    return { tag, name };
  });
  return named.sort((a, b) => Buffer.compare(b.name.bytes, a.name.bytes)).map(({ tag }) => tag);
}

function debugTables({ files }: DebugSegment): Uint8Array {
  const tables = writeWords(new ImageWriter(), [files.length]);
  for (const { offset, name } of files) writeWords(tables, [offset, name]);
  return tables.bytes;
}

function annotationTables({ keys }: AnnotationSegment): Uint8Array {
  const tables = writeWords(new ImageWriter(), [keys.length]);
  for (const { name, type, start, end } of keys) writeWords(tables, [name, type, start, end - start]);
  return tables.bytes;
}
