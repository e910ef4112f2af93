// Finds where each instruction starts. This visits all the code of a file before V8 has optimised anything, so the
// loop reads only typed arrays and calls nothing.
import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { itemOf, type Words } from '../unit/image/words';
import type { OpShape } from './op-shape';

export interface InstructionStarts {
  /** Of each instruction, and then of the end of the code. */
  readonly offsets: Int32Array;
  /** By offset: one more than the number of the instruction that starts there, or else 0. */
  readonly ordinals: Int32Array;
  /** The offset of each branch, and after each that of its target. */
  readonly branches: Int32Array;
}

/** Lookup tables for the scan. An index that is out of range reads as undefined. */
interface Tables {
  /** By op: its size in words, without the values of a signature. Negative if it has those. */
  readonly sizes: Int8Array;
  readonly labelPositions: Int8Array;
  /** For each PMC constant that is a signature, how many values it lists. */
  readonly valueCounts: Int32Array;
}

const NO_SIGNATURE = -1;

function sizeOf({ operands, hasSignature }: OpShape): number {
  return (hasSignature ? -1 : 1) * (1 + operands.length);
}

/** A signature is stored as its size, and then the flags of each value. */
function valueCountOf(pmc: FrozenPmc | null): number {
  return pmc?.typeName === 'FixedIntegerArray' ? pmc.integers.length - 1 : NO_SIGNATURE;
}

/** Stops at the end of the code, or at an instruction whose size it cannot tell. */
function walk(
  halves: Int32Array,
  { sizes, labelPositions, valueCounts }: Tables,
  { offsets, ordinals, branches }: InstructionStarts,
): { offset: number; branchCount: number } {
  const length = halves.length >> 1;
  let offset = 0;
  let count = 0;
  let branchCount = 0;
  for (;;) {
    offsets[count] = offset;
    ordinals[offset] = ++count;
    if (offset >= length) break;
    const half = 2 * offset;
    const op = halves[half];
    let size = sizes[op] as number | undefined;
    if (size === undefined || halves[half + 1] !== 0) break;
    if (size < 0) {
      const valueCount = valueCounts[halves[half + 2]] ?? NO_SIGNATURE;
      if (valueCount === NO_SIGNATURE || halves[half + 3] !== 0) break;
      size = valueCount - size;
    }
    if (labelPositions[op] > 0) {
      // A label that is too large for its low half is refused when its instruction is decoded.
      branches[branchCount++] = offset;
      branches[branchCount++] = offset + halves[half + 2 * labelPositions[op]];
    }
    offset += size;
  }
  return { offset, branchCount };
}

export function findInstructionStarts(
  words: Words,
  shapes: readonly OpShape[],
  pmcs: readonly (FrozenPmc | null)[],
): InstructionStarts {
  const tables = {
    sizes: new Int8Array(shapes.map(sizeOf)),
    labelPositions: new Int8Array(shapes.map(({ labelPosition }) => labelPosition)),
    valueCounts: new Int32Array(pmcs.map(valueCountOf)),
  };
  const room = words.length + 1;
  const starts = {
    offsets: new Int32Array(room),
    ordinals: new Int32Array(room),
    branches: new Int32Array(room),
  };
  const { offset, branchCount } = walk(words.halves, tables, starts);
  if (offset > words.length) throw new ImageError('its last instruction is cut short');
  if (offset < words.length) {
    itemOf(shapes, words.at(offset), 'op');
    itemOf(pmcs, words.at(offset + 1), 'PMC constant');
    throw new ImageError(`the call at word ${offset} has no signature`);
  }
  return { ...starts, branches: starts.branches.subarray(0, branchCount) };
}
