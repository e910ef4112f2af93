import { ImageError } from '../../unit/image/format';
import type { FrozenPmc } from '../../unit/image/graph';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import type { Str } from '../values/string';

/** Where a PMC writes its fields, in the order that `unit/image/layouts.ts` reads them. */
export type FieldSink = Pick<Pmc, 'pushInteger' | 'pushFloat' | 'pushString' | 'pushPmc'>;

/** The fields of one frozen PMC. Those in `pmcs` exist, but only earlier stages have their contents. */
export interface Fields {
  readonly integers: readonly Int[];
  readonly floats: readonly number[];
  readonly strings: readonly Str[];
  readonly pmcs: readonly Pmc[];
}

/** PMCs get their contents in this order, so that each finds complete what it must look into. */
export const Stage = { Plain: 0, Class: 1, Object: 2, Keyed: 3 } as const;

/** How the PMCs of one type are frozen and thawed. */
export interface Codec<Instance extends Pmc = Pmc> {
  freeze?(pmc: Instance, sink: FieldSink): void;
  /** In place of a new instance of the type. */
  create?(frozen: FrozenPmc): Pmc;
  stage?(frozen: FrozenPmc): number;
  thaw?(pmc: Instance, fields: Fields): void;
  /** For a type whose contents the format has no field for. They travel as a property. */
  readonly contents?: {
    save(pmc: Instance): Pmc;
    restore(pmc: Instance, saved: Pmc): void;
  };
}

export type Codecs = Readonly<Record<string, Codec>>;

/** The property that carries `Codec.contents`. */
export const CONTENTS_PROPERTY = '\0contents';

/** An image can put any PMC in any field. */
export function expectInstance<Instance extends Pmc>(
  pmc: Pmc,
  constructor: abstract new (...parameters: never[]) => Instance,
  what: string,
): Instance {
  if (pmc instanceof constructor) return pmc;
  throw new ImageError(`a ${pmc.type.name} stands in place of ${what}`);
}
