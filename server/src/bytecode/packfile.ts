// Reads the header, the directory and the tables of each segment.
import type { OpVariant } from '../opcodes/op';
import { BYTECODE_VERSION, ImageError, paddedSize, type StoredString, WORD_SIZE } from '../unit/image/format';
import { type FrozenPmc, readGraph } from '../unit/image/graph';
import { ImageReader } from '../unit/image/reader';
import { CORE_TYPE_NAMES } from '../unit/type-names';
import { ALIGNMENT, AnnotationType, CORE_LIBRARY, DIRECTORY_FORMAT, SegmentType } from './format';
import { numberedOps } from './op-numbers';
import { storedText } from './strings';
import { itemOf, Words } from './words';

export interface ConstantSegment {
  readonly numbers: readonly number[];
  readonly strings: readonly (StoredString | null)[];
  readonly pmcs: readonly (FrozenPmc | null)[];
  readonly tags: readonly { readonly name: string; readonly pmc: FrozenPmc | null }[];
}

export interface CodeSegment {
  readonly words: Words;
  /** The main sub's index among the PMC constants; negative if there is none. */
  readonly mainSub: number;
  readonly libraries: readonly string[];
  /** By the numbers that this segment's code uses. */
  readonly ops: readonly OpVariant[];
}

export interface DebugSegment {
  /** One for each instruction. */
  readonly lines: Words;
  /** Source file names. Each applies from its code offset up to the next one's. */
  readonly files: readonly { readonly offset: number; readonly name: string }[];
}

export interface AnnotationKey {
  readonly name: string;
  readonly isString: boolean;
  /** The range of annotation entries that belong to this key. */
  readonly start: number;
  readonly end: number;
}

export interface AnnotationSegment {
  /** Pairs of an offset in the code and a value. */
  readonly entries: Words;
  readonly keys: readonly AnnotationKey[];
}

export interface Packfile {
  readonly constants: ConstantSegment;
  readonly code: CodeSegment;
  readonly debug: DebugSegment | undefined;
  readonly annotations: AnnotationSegment | undefined;
}

/** A segment's data, and a reader at the tables that follow it. */
interface Segment {
  readonly bytes: Uint8Array;
  readonly data: Words;
  readonly tables: ImageReader;
}

const MINOR_VERSION_OFFSET = 15;
const UUID_SIZE_OFFSET = 17;

export function readPackfile(bytes: Uint8Array): Packfile {
  const segments = readDirectory(bytes);
  const constantSegment = segments.get(SegmentType.Constants);
  const codeSegment = segments.get(SegmentType.Code);
  if (constantSegment === undefined) throw new ImageError('it has no constant segment');
  if (codeSegment === undefined) throw new ImageError('it has no code segment');
  const constants = readConstants(constantSegment);
  const debug = segments.get(SegmentType.Debug);
  const annotations = segments.get(SegmentType.Annotations);
  return {
    constants,
    code: readCode(codeSegment),
    debug: debug && readDebug(debug, constants),
    annotations: annotations && readAnnotations(annotations, constants),
  };
}

function readHeader(bytes: Uint8Array): ImageReader {
  const reader = new ImageReader(bytes);
  reader.header();
  const { major, minor } = BYTECODE_VERSION;
  if (bytes[MINOR_VERSION_OFFSET] !== minor) {
    throw new ImageError(`its format is ${major}.${bytes[MINOR_VERSION_OFFSET]}, not ${major}.${minor}`);
  }
  reader.offset = Math.ceil((UUID_SIZE_OFFSET + 1 + bytes[UUID_SIZE_OFFSET]) / ALIGNMENT) * ALIGNMENT;
  if (reader.integer() !== DIRECTORY_FORMAT) throw reader.corrupt('its directory is of an unknown format');
  reader.offset += 3 * WORD_SIZE;
  return reader;
}

/** The segments of the types that we use, by type. */
function readDirectory(bytes: Uint8Array): Map<number, Segment> {
  const directory = segmentAt(bytes, readHeader(bytes).offset).tables;
  const usedTypes: readonly number[] = Object.values(SegmentType);
  const segments = new Map<number, Segment>();
  for (let left = directory.count(); left > 0; left--) {
    const type = directory.natural();
    directory.string();
    const start = directory.natural() * WORD_SIZE;
    const size = directory.natural() * WORD_SIZE;
    if (!usedTypes.includes(type)) continue;
    if (segments.has(type)) throw new ImageError('more than one segment of a kind is not supported');
    const segment = segmentAt(bytes, start);
    if (segment.bytes.length !== start + size) {
      throw directory.corrupt('a segment differs in size from its entry in the directory');
    }
    segments.set(type, segment);
  }
  return segments;
}

function segmentAt(file: Uint8Array, start: number): Segment {
  const end = start + new ImageReader(file, start).natural() * WORD_SIZE;
  if (end > file.length) {
    throw new ImageError(`it is truncated: it has ${file.length} bytes, and a segment ends at byte ${end}`);
  }
  const bytes = file.subarray(0, end);
  const tables = new ImageReader(bytes, start + 3 * WORD_SIZE);
  const data = new Words(take(bytes, tables, tables.count() * WORD_SIZE));
  return { bytes, data, tables };
}

function take(bytes: Uint8Array, reader: ImageReader, size: number): Uint8Array {
  reader.offset += size;
  return bytes.subarray(reader.offset - size, reader.offset);
}

function repeat<Item>(count: number, read: () => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(read());
  return items;
}

function textAt({ strings }: Pick<ConstantSegment, 'strings'>, index: number): string {
  return storedText(itemOf(strings, index, 'string constant'));
}

function readConstants({ tables }: Segment): ConstantSegment {
  const [numberCount, stringCount, pmcCount] = repeat(3, () => tables.count());
  const numbers = repeat(numberCount, () => tables.float());
  const strings = repeat(stringCount, () => tables.string());
  const graphs: FrozenPmc[][] = [];
  const earlier = { strings, graphs };
  while (graphs.length < pmcCount)
    graphs.push(readGraph(tables.part(tables.count(1)), CORE_TYPE_NAMES, earlier));
  const pmcs = graphs.map((graph) => graph.at(0) ?? null);
  const tags = repeat(tables.count(), () => ({
    name: textAt({ strings }, tables.natural()),
    pmc: itemOf(pmcs, tables.natural(), 'PMC constant'),
  }));
  return { numbers, strings, pmcs, tags };
}

function readCode(segment: Segment): CodeSegment {
  const { data, tables } = segment;
  const mainSub = Number(tables.integer());
  const [libraryCount, opCount, opLibraryCount] = repeat(3, () => tables.count());
  const libraries = repeat(libraryCount, () => storedText(tables.string()));
  const ops = new Map<number, OpVariant>();
  for (let left = opLibraryCount; left > 0; left--) readOpLibrary(segment, ops);
  const numbered = Array.from({ length: opCount }, (_, number) => {
    const op = ops.get(number);
    if (op === undefined) throw tables.corrupt(`the op map has no entry ${number}`);
    return op;
  });
  return { words: data, mainSub, libraries, ops: numbered };
}

function readOpLibrary({ bytes, tables }: Segment, ops: Map<number, OpVariant>): void {
  const nameSize = bytes.subarray(tables.offset).indexOf(0);
  if (nameSize < 0) throw tables.corrupt('the name of an op library has no end');
  const padded = take(bytes, tables, paddedSize(nameSize + 1));
  const name = storedText({ encoding: 'binary', bytes: padded.subarray(0, nameSize) });
  const library = numberedOps(name === CORE_LIBRARY ? 'core' : name);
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

function readDebug({ data, tables }: Segment, constants: ConstantSegment): DebugSegment {
  const files = repeat(tables.count(), () => ({
    offset: tables.natural(),
    name: textAt(constants, tables.natural()),
  }));
  return { lines: data, files };
}

function readAnnotations({ data, tables }: Segment, constants: ConstantSegment): AnnotationSegment {
  const keys = repeat(tables.count(), () => {
    const name = textAt(constants, tables.natural());
    const [type, start, count] = repeat(3, () => tables.natural());
    if (type !== AnnotationType.Integer && type !== AnnotationType.String) {
      throw tables.corrupt('an annotation is of a type that is not supported');
    }
    if ((start + count) * 2 > data.length) throw tables.corrupt('an annotation has entries that are missing');
    return { name, isString: type === AnnotationType.String, start, end: start + count };
  });
  return { entries: data, keys };
}
