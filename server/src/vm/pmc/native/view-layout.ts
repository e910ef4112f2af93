// Lays out a `StructView` from its shape: a packing, the number of fields, and then each field.
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { alignUp, bitWidthOf, dataTypeNumbered } from '../../native/data-types';
import type { Pmc } from '../pmc';
import type { Field } from './field';
import type { StructLayout } from './struct-layout';

export interface ViewLayout extends StructLayout {
  /** The numbers that it was made from. */
  readonly shape: readonly number[];
}

type Packing = 'struct' | 'union' | 'sized';

/** A field that has no place yet. */
type Member = Pick<Field, 'type' | 'size'> & { readonly alignment: number };

const NOT_A_MEMBER: ReadonlySet<string> = new Set(['void', 'struct', 'struct_ptr', 'union']);

class ShapeReader {
  readonly shape: number[] = [];
  readonly packing: Packing;
  readonly fieldCount: number;

  constructor(private readonly source: Pmc) {
    const [packing, fieldCount] = [0, 1].map((index) => Number(source.getIntegerKeyedInt(index)));
    const name = dataTypeNumbered(packing)?.name ?? 'illegal';
    if (name !== 'struct' && name !== 'union' && name !== 'sized') {
      throw new ParrotError(ExceptionType.KeyNotFound, `Unknown struct type \`${name}'`);
    }
    this.packing = name;
    this.fieldCount = fieldCount;
    this.shape.push(packing, fieldCount);
  }

  next(): number {
    const length = Number(this.source.elements());
    if (this.shape.length >= length) {
      const message = `Initializer too short (${length}) for struct type \`${this.packing}' with ${this.fieldCount} elements`;
      throw new ParrotError(ExceptionType.BadBufferSize, message);
    }
    const number = Number(this.source.getIntegerKeyedInt(this.shape.length));
    this.shape.push(number);
    return number;
  }

  nextSize(): number {
    const size = this.next();
    if (size < 0) throw invalidOperation(`A struct's size, alignment or offset can't be negative (${size})`);
    return size;
  }

  /** A `sized` member is a run of bytes, whose size and alignment follow its type. */
  nextMember(index: number): Member {
    const number = this.next();
    const type = dataTypeNumbered(number);
    if (type === undefined) throw invalidOperation(`Invalid type flag for struct element (${number})`);
    if (NOT_A_MEMBER.has(type.name)) {
      throw invalidOperation(`Unknown struct element type \`${type.name}' (index ${index})`);
    }
    if (type.name === 'sized') return { type, size: this.nextSize(), alignment: this.nextSize() };
    return { type, size: type.size, alignment: type.size };
  }
}

export function layOutView(source: Pmc): ViewLayout {
  const reader = new ShapeReader(source);
  return { ...(reader.packing === 'sized' ? placeAsGiven(reader) : placeAsC(reader)), shape: reader.shape };
}

function placeAsC(reader: ShapeReader): StructLayout {
  const fields: Field[] = [];
  let endBit = 0;
  let alignment = 1;
  for (let index = 0; index < reader.fieldCount; index++) {
    const member = reader.nextMember(index);
    const { type, size } = member;
    const isBits = type.kind === 'bits';
    const firstFreeBit = reader.packing === 'union' ? 0 : endBit;
    const startBit = isBits ? firstFreeBit : alignUp(firstFreeBit, 8 * Math.max(1, member.alignment));
    fields.push({ type, size, count: 1, offset: Math.floor(startBit / 8), bitOffset: startBit % 8 });
    endBit = Math.max(endBit, startBit + (isBits ? bitWidthOf(type) : 8 * size));
    alignment = Math.max(alignment, member.alignment);
  }
  return { fields, size: Math.ceil(endBit / 8), alignment };
}

/** The shape gives the size and alignment, and a byte and a bit offset after each field's type. */
function placeAsGiven(reader: ShapeReader): StructLayout {
  const size = reader.nextSize();
  const alignment = reader.nextSize();
  const fields: Field[] = [];
  for (let index = 0; index < reader.fieldCount; index++) {
    const member = reader.nextMember(index);
    const { type } = member;
    const startBit = 8 * reader.nextSize() + reader.nextSize();
    const isAligned = member.alignment <= alignment && startBit % (8 * Math.max(1, member.alignment)) === 0;
    if (!isAligned && type.kind !== 'unsigned' && type.kind !== 'bits') {
      throw invalidOperation(`Unaligned access unsupported on type \`${type.name}' (index: ${index})`);
    }
    fields.push({
      type,
      size: member.size,
      count: 1,
      offset: Math.floor(startBit / 8),
      bitOffset: startBit % 8,
    });
  }
  return { fields, size, alignment };
}
