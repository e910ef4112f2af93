// A bytecode file as plain data. The reader gives it, the writer takes it, and the Packfile PMCs turn it to and
// from what a program sees. A segment names a constant by its index in the constant segment.
import type { OpVariant } from '../opcodes/op';
import type { StoredString } from './image/format';
import type { FrozenPmc } from './image/graph';
import type { Header } from './image/header';
import type { Words } from './image/words';

export const SegmentType = {
  Directory: 0,
  Unknown: 1,
  Constants: 2,
  Code: 3,
  Debug: 4,
  Annotations: 5,
} as const;

export const AnnotationType = { Integer: 1, String: 2, Pmc: 3 } as const;

export interface Packfile {
  readonly header: Header;
  /** By name, in the order of the directory. */
  readonly segments: ReadonlyMap<string, Segment>;
}

export type Segment = ConstantSegment | CodeSegment | DebugSegment | AnnotationSegment | RawSegment;

export interface Tag {
  /** The index of a string. */
  readonly name: number;
  readonly pmc: number;
}

export interface ConstantSegment {
  readonly kind: 'constants';
  readonly numbers: readonly number[];
  readonly strings: readonly (StoredString | null)[];
  readonly pmcs: readonly (FrozenPmc | null)[];
  readonly tags: readonly Tag[];
  /** PMCs to write in place of others that `pmcs` lead to. */
  readonly standIns?: ReadonlyMap<FrozenPmc, FrozenPmc>;
}

export interface CodeSegment {
  readonly kind: 'code';
  readonly words: Words;
  /** The main sub's index among the PMC constants; negative if there is none. */
  readonly mainSub: number;
  /** The names given to `.loadlib`. */
  readonly libraries: readonly string[];
  /** By the numbers that this segment's code uses. */
  readonly ops: readonly OpVariant[];
}

/** A source file applies from its code offset up to the next one's. */
export interface SourceMapping {
  readonly offset: number;
  /** The index of a string. */
  readonly name: number;
}

export interface DebugSegment {
  readonly kind: 'debug';
  /** The line of each instruction. */
  readonly words: Words;
  readonly files: readonly SourceMapping[];
}

export interface AnnotationKey {
  /** The index of a string. */
  readonly name: number;
  /** An `AnnotationType`. */
  readonly type: number;
  /** The range of the entries that belong to this key. */
  readonly start: number;
  readonly end: number;
}

export interface AnnotationSegment {
  readonly kind: 'annotations';
  /** The entries: pairs of an offset in the code and a value. */
  readonly words: Words;
  readonly keys: readonly AnnotationKey[];
}

/** A segment of a type whose words mean nothing to us. */
export interface RawSegment {
  readonly kind: 'raw';
  readonly type: number;
  readonly words: Words;
}

/** The file that a unit was read from. */
export interface UnitPackfile {
  readonly packfile: Packfile;
  /** For each frozen sub in it, the index in `Unit.subs`. */
  readonly subIndexes: ReadonlyMap<FrozenPmc, number>;
}

export function segmentsOfKind<Kind extends Segment['kind']>(
  { segments }: Packfile,
  kind: Kind,
): Extract<Segment, { kind: Kind }>[] {
  return [...segments.values()].filter(
    (segment): segment is Extract<Segment, { kind: Kind }> => segment.kind === kind,
  );
}

const CORE_LIBRARY = 'core_ops';

/** What bytecode calls a library of the op catalogue. */
export function storedLibraryName(library: string): string {
  return library === 'core' ? CORE_LIBRARY : library;
}
