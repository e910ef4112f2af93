// The PIR line and the annotations of each instruction.
import { ImageError } from '../unit/image/format';
import type { Constant } from '../unit/operand';
import {
  type AnnotationKey,
  type AnnotationSegment,
  AnnotationType,
  type DebugSegment,
} from '../unit/packfile';
import type { Annotations, Origin, SourceFile } from '../unit/unit';
import { isEndValue } from './annotation-changes';
import type { ConstantPool } from './constant-pool';
import { lastAtMost } from './sorted';

export class Origins {
  private readonly files = new Map<string, SourceFile>();
  private readonly fileNames: readonly string[];
  private latest: Origin | undefined;

  constructor(
    private readonly debug: DebugSegment | undefined,
    constants: ConstantPool,
    /** Stands in where the bytecode names no source. */
    private readonly bytecodeFile: SourceFile,
    private readonly sourceNamed: (name: string) => SourceFile,
  ) {
    this.fileNames = debug?.files.map(({ name }) => constants.string(name).value) ?? [];
  }

  /** Consecutive instructions of one source line share one origin object. */
  of(instruction: number, offset: number): Origin {
    const file = this.fileAt(offset);
    const lines = this.debug?.words;
    const line =
      lines !== undefined && instruction < lines.length ? Math.max(lines.at(instruction) - 1, 0) : 0;
    if (this.latest?.file !== file || this.latest.range.start.line !== line) {
      const start = { line, character: 0 };
      this.latest = { file, range: { start, end: start }, expansion: undefined };
    }
    return this.latest;
  }

  private fileAt(offset: number): SourceFile {
    const mappings = this.debug?.files ?? [];
    if (mappings.length === 0) return this.bytecodeFile;
    const index = lastAtMost(offset, 0, mappings.length, (each) => mappings[each].offset);
    const name = this.fileNames[Math.max(index, 0)];
    const file = this.files.get(name) ?? this.sourceNamed(name);
    this.files.set(name, file);
    return file;
  }
}

export class AnnotationTable {
  private latest: Annotations = new Map();
  /** The range of code offsets for which the cached `latest` is valid. */
  private from = 0;
  private until = 0;
  private readonly keyNames: readonly string[];

  constructor(
    private readonly segment: AnnotationSegment | undefined,
    private readonly constants: ConstantPool,
  ) {
    const keys = segment?.keys ?? [];
    if (keys.some(({ type }) => type === AnnotationType.Pmc)) {
      throw new ImageError('an annotation whose value is a PMC is not supported');
    }
    this.keyNames = keys.map(({ name }) => constants.string(name).value);
  }

  at(offset: number): Annotations {
    if (this.segment === undefined || (offset >= this.from && offset < this.until)) return this.latest;
    const { words: entries, keys } = this.segment;
    const annotations = new Map<string, Constant>();
    let until = Infinity;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const entry = lastAtMost(offset, key.start, key.end, (each) => entries.at(2 * each));
      if (entry >= key.start && !this.isEnd(this.segment, key, entry))
        annotations.set(this.keyNames[index], this.valueOf(this.segment, key, entry));
      if (entry + 1 < key.end) until = Math.min(until, entries.at(2 * (entry + 1)));
    }
    this.latest = annotations;
    this.from = offset;
    this.until = until;
    return annotations;
  }

  /** See `END_VALUES`. */
  private isEnd(segment: AnnotationSegment, key: AnnotationKey, entry: number): boolean {
    const { words: entries } = segment;
    if (entry === key.start || entries.at(2 * entry) !== entries.at(2 * (entry - 1))) return false;
    return [entry - 1, entry].every((each) => isEndValue(this.valueOf(segment, key, each)));
  }

  private valueOf({ words: entries }: AnnotationSegment, key: AnnotationKey, entry: number): Constant {
    if (key.type === AnnotationType.String) return this.constants.string(entries.at(2 * entry + 1));
    return { kind: 'int', value: entries.integerAt(2 * entry + 1) };
  }
}
