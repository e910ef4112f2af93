import { Buffer } from '../source/platform/bytes';
import { BYTECODE_VERSION, WORD_SIZE } from '../unit/image/format';
import { ImageWriter } from '../unit/image/writer';
import type { ConstantValues } from '../unit/loader';
import type { Int } from '../unit/operand';
import type { Unit } from '../unit/unit';
import { annotationChanges } from './annotation-changes';
import { CodeWriter, type PlacedInstruction, unwritable } from './code-writer';
import { ConstantWriter } from './constant-writer';
import { ALIGNMENT, AnnotationType, CORE_LIBRARY, DIRECTORY_FORMAT, SegmentType } from './format';
import { placeSub } from './frozen-sub';
import { opNumber } from './op-numbers';
import { storeConstant, storeText } from './strings';

interface Segment {
  readonly data: readonly Int[];
  readonly tables: Uint8Array;
}

interface DirectoryEntry extends Segment {
  readonly type: number;
  readonly name: string;
}

/** A segment starts with its size, two unused words and the size of its data. */
const SEGMENT_HEADER_WORDS = 4;

/** Throws `CompileError` for a unit with something that bytecode can't hold. */
export function writeBytecode(unit: Unit, values: ConstantValues): Uint8Array {
  refuseUnwritable(unit);
  const constants = new ConstantWriter(unit.subs);
  const code = new CodeWriter(unit.subs, constants, values);
  unit.subs.forEach(({ registerCounts }, index) => {
    const counts = { ...registerCounts };
    for (const type of code.scratchTypes) counts[type]++;
    placeSub(constants.subs[index], code.ranges[index], counts);
  });
  const debug = debugSegment(code.placed, constants);
  const annotations = annotationSegment(code.placed, constants);
  // Parrot pairs segments by these names.
  const name = `BYTECODE_${unit.file.name}`;
  return packfileOf([
    { type: SegmentType.Code, name, data: code.words, tables: codeTables(unit, code) },
    { type: SegmentType.Constants, name: `CONSTANT_${unit.file.name}`, data: [], tables: constants.finish() },
    { type: SegmentType.Debug, name: `${name}_DB`, ...debug },
    ...(annotations.data.length > 0
      ? [{ type: SegmentType.Annotations, name: `${name}_ANN`, ...annotations }]
      : []),
  ]);
}

function refuseUnwritable({ subs, hllMaps = [] }: Unit): void {
  if (hllMaps.length > 0) throw unwritable(hllMaps[0].origin, '.HLL_map');
  for (const { instanceOf, outerName, origin } of subs) {
    if (instanceOf !== undefined) throw unwritable(origin, ':instanceof');
    if (outerName !== undefined) throw unwritable(origin, 'a sub whose :outer is in another file');
  }
}

function writeWords(writer: ImageWriter, words: readonly Int[]): ImageWriter {
  for (const word of words) writer.integer(word);
  return writer;
}

function codeTables({ subs, libraries }: Unit, { ops }: CodeWriter): Uint8Array {
  const opLibraries = [...new Set(ops.items.map(({ form }) => form.library))];
  // A program may use a standard library's ops without the `.loadlib` that Parrot needs.
  const needed = new Set([...libraries, ...opLibraries.filter((library) => library !== 'core')]);
  const main = subs.findIndex(({ flags }) => flags.has('main'));
  const mainSub = main < 0 && subs.length > 0 ? 0 : main;
  const tables = writeWords(new ImageWriter(), [mainSub, needed.size, ops.items.length, opLibraries.length]);
  for (const library of needed) tables.string(storeText(library));
  for (const library of opLibraries) {
    const own = ops.items.filter(({ form }) => form.library === library);
    tables.padded(Buffer.from(`${library === 'core' ? CORE_LIBRARY : library}\0`));
    writeWords(tables, [BYTECODE_VERSION.major, BYTECODE_VERSION.minor, own.length]);
    for (const op of own) writeWords(tables, [ops.numberOf(op), opNumber(op) as number]);
  }
  return tables.bytes;
}

function debugSegment(placed: readonly PlacedInstruction[], constants: ConstantWriter): Segment {
  const nameAt = (index: number): string => placed[index].instruction.origin.file.name;
  const files = placed.flatMap(({ offset }, index) =>
    index > 0 && nameAt(index) === nameAt(index - 1) ? [] : [[offset, constants.text(nameAt(index))]],
  );
  return {
    data: placed.map(({ instruction }) => instruction.origin.range.start.line + 1),
    tables: writeWords(new ImageWriter(), [files.length, ...files.flat()]).bytes,
  };
}

function annotationSegment(placed: readonly PlacedInstruction[], constants: ConstantWriter): Segment {
  const changesByName = annotationChanges(placed);
  const data: Int[] = [];
  const tables = writeWords(new ImageWriter(), [changesByName.size]);
  for (const [name, changes] of changesByName) {
    const { kind } = changes[0].value;
    const type = kind === 'string' ? AnnotationType.String : AnnotationType.Integer;
    writeWords(tables, [constants.text(name), type, data.length / 2, changes.length]);
    for (const { offset, instruction, value } of changes) {
      if (value.kind === 'num' || value.kind !== kind) {
        throw unwritable(
          instruction.origin,
          'an annotation that is not always an integer or always a string',
        );
      }
      data.push(offset, value.kind === 'string' ? constants.string(storeConstant(value)) : value.value);
    }
  }
  return { data, tables: tables.bytes };
}

function sizeInWords({ data, tables }: Segment): number {
  const size = (SEGMENT_HEADER_WORDS + data.length) * WORD_SIZE + tables.length;
  return (Math.ceil(size / ALIGNMENT) * ALIGNMENT) / WORD_SIZE;
}

function directoryOf(entries: readonly DirectoryEntry[], firstOffset: number): Segment {
  const tables = writeWords(new ImageWriter(), [entries.length]);
  let offset = firstOffset;
  for (const entry of entries) {
    tables.integer(entry.type);
    tables.string(storeText(entry.name));
    writeWords(tables, [offset, sizeInWords(entry)]);
    offset += sizeInWords(entry);
  }
  return { data: [], tables: tables.bytes };
}

function packfileOf(entries: readonly DirectoryEntry[]): Uint8Array {
  const file = new ImageWriter();
  file.header();
  writeWords(file, [DIRECTORY_FORMAT, 0, 0, 0]);
  // The directory says where the segments start, which depends on its own size.
  const ownSize = sizeInWords(directoryOf(entries, 0));
  const directory = directoryOf(entries, file.bytes.length / WORD_SIZE + ownSize);
  writeSegment(
    file,
    directory,
    entries.reduce((size, entry) => size + sizeInWords(entry), ownSize),
  );
  for (const entry of entries) writeSegment(file, entry, sizeInWords(entry));
  return file.bytes;
}

function writeSegment(file: ImageWriter, { data, tables }: Segment, size: number): void {
  writeWords(file, [size, 0, 0, data.length]);
  writeWords(file, data).padded(tables);
  if (file.bytes.length % ALIGNMENT !== 0) file.integer(0);
}
