// Places a struct's members as a C compiler does. All positions and sizes here are in bits.
import type { Platform } from '../platforms';
import { type Field, type FieldType, type RecordType, recordType, roundUp } from '../types';
import type { SizedType } from './scalars';

export interface Member {
  /** Only a bit-field can lack one. */
  readonly name: string | undefined;
  readonly declared: SizedType;
  /** Of a bit-field. */
  readonly width: number | undefined;
}

export interface Struct extends SizedType {
  readonly type: RecordType;
}

interface Placement {
  /** Of each member. */
  readonly offsets: readonly number[];
  readonly end: number;
  readonly alignment: number;
}

export function layOutStruct(members: readonly Member[], { bitFieldRules }: Platform): Struct {
  const { offsets, end, alignment } =
    bitFieldRules === 'microsoft' ? placeAsMicrosoft(members) : placeAsSystemV(members, bitFieldRules);
  const bits = roundUp(end, alignment);
  const fields: Field[] = [];
  let filled = 0;
  for (const [index, { name, declared, width }] of members.entries()) {
    if (name === undefined) continue;
    if (offsets[index] > filled) fields.push({ kind: 'padding', bits: offsets[index] - filled });
    fields.push({ kind: 'named', name, type: narrowed(declared.type, width) });
    filled = offsets[index] + (width ?? declared.bits);
  }
  if (bits > filled) fields.push({ kind: 'padding', bits: bits - filled });
  return { kind: 'sized', type: recordType(fields), bits, alignment };
}

function narrowed(type: FieldType, width: number | undefined): FieldType {
  return width !== undefined && type.kind === 'integer' ? { ...type, bits: width } : type;
}

/** A bit-field takes the next free bits, unless it would then cross a boundary of its declared type. */
function placeAsSystemV(members: readonly Member[], variant: 'systemV' | 'arm'): Placement {
  const offsets: number[] = [];
  let end = 0;
  let alignment = 8;
  for (const { name, declared, width } of members) {
    const boundary = roundUp(end, declared.alignment);
    const fitsBeforeBoundary = width !== undefined && width > 0 && end + width <= boundary;
    const offset = fitsBeforeBoundary ? end : boundary;
    offsets.push(offset);
    end = offset + (width ?? declared.bits);
    // Only on ARM does an unnamed bit-field align its struct.
    if (name !== undefined || variant === 'arm') alignment = Math.max(alignment, declared.alignment);
  }
  return { offsets, end, alignment };
}

/** A bit-field takes a whole unit of its declared type, which only bit-fields of that size can share. */
function placeAsMicrosoft(members: readonly Member[]): Placement {
  const offsets: number[] = [];
  let end = 0;
  let alignment = 8;
  let unit: { readonly bits: number; free: number } | undefined;
  for (const { declared, width } of members) {
    if (width === 0 && unit === undefined) {
      // With no unit to close, it has no effect.
      offsets.push(end);
    } else if (width && unit?.bits === declared.bits && width <= unit.free) {
      offsets.push(end - unit.free);
      unit.free -= width;
    } else {
      const offset = roundUp(end, declared.alignment);
      offsets.push(offset);
      end = width === 0 ? offset : offset + declared.bits;
      alignment = Math.max(alignment, declared.alignment);
      unit = width ? { bits: declared.bits, free: declared.bits - width } : undefined;
    }
  }
  return { offsets, end, alignment };
}
