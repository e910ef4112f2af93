import { arrayCodecs } from './array-codecs';
import type { Codec } from './codec';
import { hashCodecs } from './hash-codecs';
import { nativeCodecs } from './native-codecs';
import { objectCodecs } from './object-codecs';
import { scalarCodecs } from './scalar-codecs';
import { subCodecs } from './sub-codecs';
import { taskCodecs } from './task-codecs';

const codecs = new Map(
  Object.entries({
    ...scalarCodecs,
    ...arrayCodecs,
    ...hashCodecs,
    ...subCodecs,
    ...objectCodecs,
    ...taskCodecs,
    ...nativeCodecs,
  }),
);

/** A type without a codec stores nothing, and thaws as a new instance. */
export function codecFor(typeName: string): Codec {
  return codecs.get(typeName) ?? {};
}
