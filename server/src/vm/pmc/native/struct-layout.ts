// Lays out a struct from its initializer: a type, a count and an offset for each field.
import { invalidOperation } from '../../errors';
import { alignUp, type DataType, dataTypeNamed, dataTypeNumbered } from '../../native/data-types';
import { OrderedHash } from '../collections/ordered-hash';
import { PMCNULL } from '../null';
import { getProperty } from '../objects/properties';
import type { Pmc } from '../pmc';
import type { Field } from './field';
import type { UnManagedStruct } from './structs';

export interface StructLayout {
  readonly fields: readonly Field[];
  /** As on Parrot, it ends with the last field, where C's `sizeof` would add padding. */
  readonly size: number;
  readonly alignment: number;
}

const ITEMS_PER_FIELD = 3;

/** Parrot reads these with a sign. */
const READ_AS: Readonly<Record<string, string | undefined>> = { uint16: 'int16', uint32: 'int32' };

function fieldTypeOf(typePmc: Pmc): DataType {
  const number = typePmc.getInteger();
  const type = dataTypeNumbered(Number(number));
  if (type === undefined) throw invalidOperation(`Illegal type (${number}) in initializer for struct`);
  const substitute = READ_AS[type.name];
  return substitute === undefined ? type : dataTypeNamed(substitute);
}

/** It writes each count and offset that it works out into the initializer, where programs read them. */
export function layOutStruct(
  initializer: Pmc,
  nestedStructOf: (typePmc: Pmc, type: DataType) => UnManagedStruct | undefined,
): StructLayout {
  const itemCount = Number(initializer.elements());
  if (itemCount % ITEMS_PER_FIELD !== 0) throw invalidOperation('Illegal initializer for struct');
  const fields: Field[] = [];
  let end = 0;
  let alignment = 1;
  for (let item = 0; item < itemCount; item += ITEMS_PER_FIELD) {
    const typePmc = initializer.getPmcKeyedInt(item);
    const type = fieldTypeOf(typePmc);
    const nested = nestedStructOf(typePmc, type);
    const inline = type.name === 'struct' ? nested : undefined;
    const size = inline?.size ?? type.size;
    const fieldAlignment = inline?.layout?.alignment ?? type.size;
    const count = positiveItem(initializer, item + 1, 1);
    const offset = positiveItem(initializer, item + 2, alignUp(end, fieldAlignment));
    const name = initializer instanceof OrderedHash ? initializer.nameAt(item) : undefined;
    const letters = getProperty(typePmc, '_signature');
    const signature = letters === PMCNULL ? undefined : letters;
    fields.push({ name, type, offset, bitOffset: 0, count, size, nested, signature });
    end = offset + count * size;
    alignment = Math.max(alignment, fieldAlignment);
  }
  return { fields, size: end, alignment };
}

function positiveItem(initializer: Pmc, index: number, fallback: number): number {
  const given = Number(initializer.getIntegerKeyedInt(index));
  if (given > 0) return given;
  initializer.setIntegerKeyedInt(index, fallback);
  return fallback;
}
