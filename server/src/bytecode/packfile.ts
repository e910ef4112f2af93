// Reads the header, the directory and the tables of each segment.
import type { OpVariant } from '../opcodes/op';
import { BYTECODE_VERSION, ImageError } from '../unit/image/format';
import { type FrozenPmc, readGraph } from '../unit/image/graph';
import { ImageReader } from '../unit/image/reader';
import { itemOf, type Words } from '../unit/image/words';
import {
  type AnnotationSegment,
  AnnotationType,
  type CodeSegment,
  type ConstantSegment,
  type DebugSegment,
  type Packfile,
  type Segment,
  SegmentType,
} from '../unit/packfile';
import { CORE_TYPE_NAMES } from '../unit/type-names';
import { DIRECTORY_FORMAT } from './format';
import { opsOfStoredLibrary } from './op-numbers';
import { storedText } from './strings';

/** A segment's data, and a reader at the tables that follow it. */
interface SegmentBody {
  readonly words: Words;
  readonly tables: ImageReader;
}

/** Throws `ImageError`. What one segment says of another is checked by whoever uses it. */
export function readPackfile(bytes: Uint8Array): Packfile {
  const file = new ImageReader(bytes);
  const header = file.header();
  const { major, minor } = BYTECODE_VERSION;
  if (header.bytecodeVersion.minor !== minor) {
    throw new ImageError(`its format is ${major}.${header.bytecodeVersion.minor}, not ${major}.${minor}`);
  }
  const [directoryFormat] = repeat(4, () => file.integer());
  if (directoryFormat !== DIRECTORY_FORMAT) throw file.corrupt('its directory is of an unknown format');
  return { header, segments: readDirectory(file, header.wordSize) };
}

function readDirectory(file: ImageReader, wordSize: number): Map<string, Segment> {
  const directory = bodyAt(file, file.offset, wordSize).tables;
  const segments = new Map<string, Segment>();
  let room = file.end;
  for (let left = directory.count(); left > 0; left--) {
    const type = directory.natural();
    const name = storedText(directory.string());
    const start = directory.natural() * wordSize;
    const size = directory.natural() * wordSize;
    const body = bodyAt(file, start, wordSize);
    if (body.tables.end !== start + size) {
      throw directory.corrupt('a segment differs in size from its entry in the directory');
    }
    // Otherwise a small file could list one large segment many times.
    room -= size;
    if (room < 0) throw directory.corrupt('its segments overlap');
    if (segments.has(name)) throw directory.corrupt('two segments have the same name');
    segments.set(name, readSegment(type, body));
  }
  return segments;
}

/** A segment starts with its size, two unused words and the size of its data. */
function bodyAt(file: ImageReader, start: number, wordSize: number): SegmentBody {
  const end = start + file.between(start, file.end).natural() * wordSize;
  if (end > file.end) {
    throw new ImageError(`it is truncated: it has ${file.end} bytes, and a segment ends at byte ${end}`);
  }
  const tables = file.between(start + 3 * wordSize, end);
  return { words: tables.words(tables.count()), tables };
}

function readSegment(type: number, body: SegmentBody): Segment {
  switch (type) {
    case SegmentType.Constants:
      return readConstants(body);
    case SegmentType.Code:
      return readCode(body);
    case SegmentType.Debug:
      return readDebug(body);
    case SegmentType.Annotations:
      return readAnnotations(body);
    default:
      return { kind: 'raw', type, words: body.words };
  }
}

function repeat<Item>(count: number, read: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(read());
  return items;
}

function readConstants({ tables }: SegmentBody): ConstantSegment {
  const [numberCount, stringCount, pmcCount] = repeat(3, () => tables.count());
  const numbers = repeat(numberCount, () => tables.float());
  const strings = repeat(stringCount, () => tables.string());
  const graphs: FrozenPmc[][] = [];
  const earlier = { strings, graphs };
  while (graphs.length < pmcCount)
    graphs.push(readGraph(tables.part(tables.count(1)), CORE_TYPE_NAMES, earlier));
  const pmcs = graphs.map((graph) => graph.at(0) ?? null);
  const tags = repeat(tables.count(), () => ({ name: tables.natural(), pmc: tables.natural() }));
  return { kind: 'constants', numbers, strings, pmcs, tags };
}

function readCode({ words, tables }: SegmentBody): CodeSegment {
  const mainSub = Number(tables.integer());
  const [libraryCount, opCount, opLibraryCount] = repeat(3, () => tables.count());
  const libraries = repeat(libraryCount, () => storedText(tables.string()));
  const ops = new Map<number, OpVariant>();
  for (let left = opLibraryCount; left > 0; left--) readOpLibrary(tables, ops);
  const numbered = Array.from({ length: opCount }, (_, number) => {
    const op = ops.get(number);
    if (op === undefined) throw tables.corrupt(`the op map has no entry ${number}`);
    return op;
  });
  return { kind: 'code', words, mainSub, libraries, ops: numbered };
}

function readOpLibrary(tables: ImageReader, ops: Map<number, OpVariant>): void {
  const name = storedText({ encoding: 'binary', bytes: tables.terminatedBytes() });
  const library = opsOfStoredLibrary(name);
  if (library === undefined) {
    throw new ImageError(`it uses ops of the native library ${JSON.stringify(name)}, which is not supported`);
  }
  const [major, minor] = repeat(2, () => tables.natural());
  if (major !== BYTECODE_VERSION.major || minor !== BYTECODE_VERSION.minor) {
    throw new ImageError(`it numbers the ops of ${name} as format ${major}.${minor} does`);
  }
  for (let left = tables.count(); left > 0; left--) {
    ops.set(tables.natural(), itemOf(library, tables.natural(), `op in ${name}`));
  }
}

function readDebug({ words, tables }: SegmentBody): DebugSegment {
  const files = repeat(tables.count(), () => ({ offset: tables.natural(), name: tables.natural() }));
  return { kind: 'debug', words, files };
}

function readAnnotations({ words, tables }: SegmentBody): AnnotationSegment {
  let unclaimed = words.length / 2;
  const keys = repeat(tables.count(), () => {
    const [name, type, start, count] = repeat(4, () => tables.natural());
    if (type < AnnotationType.Integer || type > AnnotationType.Pmc) {
      throw tables.corrupt('an annotation is of an unknown type');
    }
    unclaimed -= count;
    if (unclaimed < 0 || (start + count) * 2 > words.length) {
      throw tables.corrupt('an annotation has entries that are missing');
    }
    return { name, type, start, end: start + count };
  });
  return { kind: 'annotations', words, keys };
}
