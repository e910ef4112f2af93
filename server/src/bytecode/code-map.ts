// One quick pass over the code finds where the instructions and subs lie, and decodes nothing else.
import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import type { SignatureOperand } from '../unit/operand';
import type { CodeRange } from './frozen-sub';
import { findInstructionStarts } from './instruction-starts';
import { type OpShape, shapeOf } from './op-shape';
import type { ProgramSegments } from './program-segments';
import { lastAtMost } from './sorted';

/** The ops after which the next instruction does not run, unless a handler resumes. */
const LEAVING_OPS: ReadonlySet<string> = new Set(
  'branch die end exit jump local_return rethrow returncc tailcall tailcallmethod throw'.split(' '),
);

/** A sub's instructions, by their numbers in the whole segment. */
export interface SubExtent extends CodeRange {
  readonly index: number;
  readonly first: number;
  readonly count: number;
  /** Control can pass its last instruction, as it may in PASM. */
  readonly runsOn: boolean;
}

export interface CodePlace {
  readonly sub: number;
  readonly target: number;
}

export class CodeMap {
  readonly subs: readonly SubExtent[];
  /** For each sub that others lead into, the instructions that they lead to. */
  readonly sharedTargets = new Map<number, Set<number>>();
  /** Of each instruction, and then of the end of the code. */
  private readonly offsets: Int32Array;
  /** By offset: one more than the number of the instruction that starts there, or else 0. */
  private readonly ordinals: Int32Array;
  private readonly shapes: readonly OpShape[];
  private readonly signatures: (SignatureOperand | undefined)[];
  private readonly subsInOrder: readonly SubExtent[];

  constructor(
    private readonly file: ProgramSegments,
    ranges: readonly CodeRange[],
  ) {
    const { words, ops } = file.code;
    this.shapes = ops.map(shapeOf);
    this.signatures = file.constants.pmcs.map(() => undefined);
    const { offsets, ordinals, branches } = findInstructionStarts(words, this.shapes, file.constants.pmcs);
    this.offsets = offsets;
    this.ordinals = ordinals;
    this.subs = ranges.map((range, index) => this.extentOf(range, index));
    this.subsInOrder = this.subs.filter(({ count }) => count > 0).sort((a, b) => a.start - b.start);
    this.findSharedTargets(branches);
  }

  offsetOf(instruction: number): number {
    return this.offsets[instruction];
  }

  /** This and `signatureAt` take the offset of an instruction, whose op and signature the first pass has checked. */
  shapeAt(offset: number): OpShape {
    return this.shapes[this.file.code.words.at(offset)];
  }

  signatureAt(offset: number): SignatureOperand {
    const number = this.file.code.words.at(offset + 1);
    const { integers } = this.file.constants.pmcs[number] as FrozenPmc;
    // Its size comes first.
    return (this.signatures[number] ??= { kind: 'signature', flags: integers.slice(1).map(Number) });
  }

  /** The index within a sub of the instruction at an offset, if it is one of that sub's. */
  targetIn({ first, count }: SubExtent, offset: number): number | undefined {
    const instruction = this.instructionAt(offset) ?? -1;
    return instruction >= first && instruction < first + count ? instruction - first : undefined;
  }

  /** Undefined unless an instruction of some sub starts there. */
  placeAt(offset: number): CodePlace | undefined {
    const sub = this.subAt(offset);
    const instruction = this.instructionAt(offset);
    if (sub === undefined || instruction === undefined) return undefined;
    return { sub: sub.index, target: instruction - sub.first };
  }

  private extentOf({ start, end }: CodeRange, index: number): SubExtent {
    const first = this.instructionAt(start);
    const next = this.instructionAt(end);
    if (first === undefined || next === undefined || next < first) {
      throw new ImageError(
        `a sub claims the words from ${start} to ${end}, which are not whole instructions`,
      );
    }
    const runsOn = next === first || !LEAVING_OPS.has(this.shapeAt(this.offsets[next - 1]).op.form.name);
    return { index, start, end, first, count: next - first, runsOn };
  }

  private findSharedTargets(branches: Int32Array): void {
    const { length } = branches;
    let owner: SubExtent | undefined;
    for (let index = 0; index < length; index += 2) {
      if (owner === undefined || branches[index] >= owner.end) owner = this.subAt(branches[index]);
      const target = branches[index + 1];
      if (owner !== undefined && (target < owner.start || target >= owner.end)) this.share(target);
    }
    for (const { runsOn, end } of this.subs) if (runsOn) this.share(end);
  }

  private share(offset: number): void {
    const place = this.placeAt(offset);
    if (place === undefined) return;
    const targets = this.sharedTargets.get(place.sub) ?? new Set();
    this.sharedTargets.set(place.sub, targets.add(place.target));
  }

  private instructionAt(offset: number): number | undefined {
    const ordinal = offset >= 0 && offset < this.ordinals.length ? this.ordinals[offset] : 0;
    return ordinal === 0 ? undefined : ordinal - 1;
  }

  private subAt(offset: number): SubExtent | undefined {
    const subs = this.subsInOrder;
    const index = lastAtMost(offset, 0, subs.length, (each) => subs[each].start);
    return index >= 0 && offset < subs[index].end ? subs[index] : undefined;
  }
}
