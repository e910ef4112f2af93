import { ReferenceKind } from '../../unit/image/format';
import { ImageWriter } from '../../unit/image/writer';
import { notSupported } from '../errors';
import { PMCNULL } from '../pmc/null';
import { entriesOf, hashOf } from '../pmc/objects/containers';
import type { Pmc } from '../pmc/pmc';
import { TYPE_NUMBERS } from '../../unit/type-names';
import { decodeBytes } from '../strings/encodings';
import type { Int } from '../values/int';
import type { NonNullStr, Str } from '../values/string';
import { type Codec, CONTENTS_PROPERTY, type FieldSink } from './codec';
import { codecFor } from './codecs';
import { toStored } from './stored-strings';

export function storedProperties(pmc: Pmc, { contents }: Codec): Pmc {
  if (contents === undefined) return pmc.properties ?? PMCNULL;
  const own = pmc.properties === undefined ? [] : entriesOf(pmc.properties);
  return hashOf([...own, [CONTENTS_PROPERTY, contents.save(pmc)]]);
}

/** Writes the image of a PMC and of all that it reaches, breadth first. */
export class Freezer implements FieldSink {
  private readonly writer = new ImageWriter();
  private readonly ids = new Map<Pmc, number>();

  imageOf(root: Pmc): NonNullStr {
    this.writer.header();
    this.pushPmc(root);
    // The map grows as new PMCs are pushed.
    for (const pmc of this.ids.keys()) {
      const codec = codecFor(pmc.type.name);
      codec.freeze?.(pmc, this);
      this.pushPmc(storedProperties(pmc, codec));
    }
    return decodeBytes(this.writer.bytes, 'binary');
  }

  pushInteger(value: Int): void {
    this.writer.integer(value);
  }

  pushFloat(value: number): void {
    this.writer.float(value);
  }

  pushString(value: Str): void {
    this.writer.string(toStored(value));
  }

  pushPmc(pmc: Pmc): void {
    const known = pmc === PMCNULL ? 0 : this.ids.get(pmc);
    if (known !== undefined) {
      this.writer.integer(known * 4 + ReferenceKind.Seen);
      return;
    }
    const typeNumber = TYPE_NUMBERS.get(pmc.type.name);
    if (typeNumber === undefined) throw notSupported(`Freezing a ${pmc.type.name}`);
    this.ids.set(pmc, this.ids.size + 1);
    this.writer.integer(this.ids.size * 4 + ReferenceKind.New);
    this.writer.integer(typeNumber);
  }
}

export function freeze(root: Pmc): NonNullStr {
  return new Freezer().imageOf(root);
}
