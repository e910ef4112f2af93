// The fields of a C struct. They are peeked at, so a bad pointer can't crash the program or enter its record.
import { stringFromC } from '../../vm/native/c-strings';
import { isInteger, POINTER_SIZE } from '../../vm/native/data-types';
import { beforeZero, type Pointer } from '../../vm/native/memory';
import { byteSpan, floatFrom, integerFrom } from '../../vm/native/numbers';
import { type Field, type Slot, writeFloat, writeInteger } from '../../vm/pmc/native/field';
import { pointing, Ptr } from '../../vm/pmc/native/pointers';
import { UnManagedStruct } from '../../vm/pmc/native/structs';
import { PMCNULL } from '../../vm/pmc/null';
import type { Pmc } from '../../vm/pmc/pmc';
import type { Int } from '../../vm/values/int';
import type { Children } from './children';
import { peekUpTo } from './memory';
import type { NamedValue } from './values';

type FieldValue = Omit<NamedValue, 'name'>;

const LONGEST_TEXT = 10_000;
const UNREADABLE: FieldValue = { type: 'S', value: '<not readable>' };

/** Each element of an array is a child of its own, such as `xs[2]`. */
export function structFieldsOf(pmc: Pmc): Children | undefined {
  if (!(pmc instanceof UnManagedStruct || pmc instanceof Ptr) || pmc.pointer.isNull) return undefined;
  const fields = pmc instanceof Ptr ? pmc.fields : (pmc.layout?.fields ?? []);
  if (fields.length === 0) return undefined;
  return {
    kind: 'entries',
    count: () => fields.reduce((sum, { count }) => sum + count, 0),
    between: (start, end) => fieldsBetween(pmc.pointer, fields, start, end),
  };
}

function fieldsBetween(struct: Pointer, fields: readonly Field[], start: number, end: number): NamedValue[] {
  const children: NamedValue[] = [];
  let position = 0;
  for (const [index, field] of fields.entries()) {
    const name = field.name ?? String(index);
    const elementEnd = Math.min(field.count, end - position);
    for (let element = Math.max(0, start - position); element < elementEnd; element++) {
      const pointer = struct.plus(field.offset + element * field.size);
      children.push({ name: field.count > 1 ? `${name}[${element}]` : name, ...valueIn({ field, pointer }) });
    }
    position += field.count;
  }
  return children;
}

function valueIn(slot: Slot): FieldValue {
  const { pointer, field } = slot;
  const { type, nested } = field;
  if (isInteger(type) || type.kind === 'bits' || (type.kind === 'float' && type.size <= 8))
    return numberIn(slot);
  if (type.name === 'struct' && nested !== undefined) return { type: 'P', value: nested.viewAt(pointer) };
  // What has no value in PIR is shown by its place, for the memory view.
  if (type.size !== POINTER_SIZE) return { type: 'P', value: pointing(new Ptr(), pointer) };

  const bytes = pointer.peek(POINTER_SIZE);
  if (bytes === undefined) return UNREADABLE;
  const target = pointer.pointerFrom(bytes);
  if (target.isNull) return { type: 'P', value: PMCNULL };
  if (type.name !== 'cstr')
    return { type: 'P', value: nested?.viewAt(target) ?? pointing(new Ptr(), target) };
  const text = peekUpTo(target, LONGEST_TEXT);
  return text.length === 0 ? UNREADABLE : { type: 'S', value: stringFromC(beforeZero(text)) };
}

function numberIn(slot: Slot): FieldValue {
  const { pointer, field } = slot;
  const { type, bitOffset } = field;
  const bytes = pointer.peek(byteSpan(type, bitOffset));
  if (bytes === undefined) return UNREADABLE;
  const number: FieldValue =
    type.kind === 'float'
      ? { type: 'N', value: floatFrom(bytes, type), set: (value) => writeFloat(slot, value as number) }
      : {
          type: 'I',
          value: integerFrom(bytes, type, bitOffset),
          set: (value) => writeInteger(slot, value as Int),
        };
  // A write to native memory could not be taken back by going back.
  return pointer.block?.isNative === false ? number : { ...number, set: undefined };
}
