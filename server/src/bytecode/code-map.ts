// One quick pass over the code finds where the instructions and subs lie, and decodes nothing else.
import type { OpVariant } from '../opcodes/op';
import { SIGNATURE_OPS } from '../opcodes/signature-ops';
import { ImageError } from '../unit/image/format';
import type { SignatureOperand } from '../unit/operand';
import type { CodeRange } from './frozen-sub';
import type { Packfile } from './packfile';
import { lastAtMost } from './sorted';
import { itemOf } from './words';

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

interface OpShape {
  readonly size: number;
  readonly hasSignature: boolean;
  /** The place of its label among its words, or 0. */
  readonly labelPosition: number;
}

function shapeOf({ form, isConstant }: OpVariant): OpShape {
  return {
    size: 1 + form.parameters.length,
    hasSignature: SIGNATURE_OPS.has(form.name),
    labelPosition: 1 + form.parameters.findIndex(({ type }, index) => type === 'LABEL' && isConstant[index]),
  };
}

export class CodeMap {
  readonly subs: readonly SubExtent[];
  /** For each sub that others lead into, the instructions that they lead to. */
  readonly sharedTargets = new Map<number, Set<number>>();
  /** Of each instruction, and then of the end of the code. */
  private readonly offsets: Int32Array;
  private readonly signatures = new Map<number, SignatureOperand>();
  private readonly subsInOrder: readonly SubExtent[];

  constructor(
    private readonly file: Packfile,
    ranges: readonly CodeRange[],
  ) {
    const branches: number[] = [];
    this.offsets = this.scan(branches);
    this.subs = ranges.map((range, index) => this.extentOf(range, index));
    this.subsInOrder = this.subs.filter(({ count }) => count > 0).sort((a, b) => a.start - b.start);
    this.findSharedTargets(branches);
  }

  offsetOf(instruction: number): number {
    return this.offsets[instruction];
  }

  opAt(offset: number): OpVariant {
    return itemOf(this.file.code.ops, this.file.code.words.at(offset), 'op');
  }

  signatureAt(offset: number): SignatureOperand {
    const number = this.file.code.words.at(offset + 1);
    let signature = this.signatures.get(number);
    if (signature === undefined) {
      const pmc = itemOf(this.file.constants.pmcs, number, 'PMC constant');
      if (pmc?.typeName !== 'FixedIntegerArray')
        throw new ImageError(`the call at word ${offset} has no signature`);
      // Its size comes first.
      signature = { kind: 'signature', flags: pmc.integers.slice(1).map(Number) };
      this.signatures.set(number, signature);
    }
    return signature;
  }

  /** The index within a sub of the instruction at an offset, if it is one of that sub's. */
  targetIn({ first, count }: SubExtent, offset: number): number | undefined {
    const instruction = this.instructionAt(offset, first, first + count);
    return instruction === undefined ? undefined : instruction - first;
  }

  /** Undefined unless an instruction of some sub starts there. */
  placeAt(offset: number): CodePlace | undefined {
    const sub = this.subAt(offset);
    const instruction = this.instructionAt(offset);
    if (sub === undefined || instruction === undefined) return undefined;
    return { sub: sub.index, target: instruction - sub.first };
  }

  /** Adds the offset of each branch and that of its target to `branches`. */
  private scan(branches: number[]): Int32Array {
    const { words, ops } = this.file.code;
    const shapes = ops.map(shapeOf);
    const offsets = new Int32Array(words.length + 1);
    let count = 0;
    let offset = 0;
    while (offset < words.length) {
      const { size, hasSignature, labelPosition } = itemOf(shapes, words.at(offset), 'op');
      offsets[count++] = offset;
      if (labelPosition > 0) branches.push(offset, offset + words.at(offset + labelPosition));
      offset += hasSignature ? size + this.signatureAt(offset).flags.length : size;
    }
    if (offset > words.length) throw new ImageError('its last instruction is cut short');
    offsets[count++] = offset;
    return offsets.subarray(0, count);
  }

  private extentOf({ start, end }: CodeRange, index: number): SubExtent {
    const first = this.instructionAt(start);
    const next = this.instructionAt(end);
    if (first === undefined || next === undefined || next < first) {
      throw new ImageError(
        `a sub claims the words from ${start} to ${end}, which are not whole instructions`,
      );
    }
    const runsOn = next === first || !LEAVING_OPS.has(this.opAt(this.offsets[next - 1]).form.name);
    return { index, start, end, first, count: next - first, runsOn };
  }

  private findSharedTargets(branches: readonly number[]): void {
    let owner: SubExtent | undefined;
    for (let index = 0; index < branches.length; index += 2) {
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

  private instructionAt(offset: number, start = 0, end = this.offsets.length): number | undefined {
    const index = lastAtMost(offset, start, end, (each) => this.offsets[each]);
    return index >= start && this.offsets[index] === offset ? index : undefined;
  }

  private subAt(offset: number): SubExtent | undefined {
    const subs = this.subsInOrder;
    const index = lastAtMost(offset, 0, subs.length, (each) => subs[each].start);
    return index >= 0 && offset < subs[index].end ? subs[index] : undefined;
  }
}
