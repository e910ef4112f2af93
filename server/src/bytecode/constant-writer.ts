import { Buffer } from '../source/platform/bytes';
import type { StoredString } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { ImageWriter } from '../unit/image/writer';
import { Numbering } from '../unit/numbering';
import type { FrozenConstant } from '../unit/operand';
import type { CompiledSub } from '../unit/unit';
import { freezeSub, setOuter } from './frozen-sub';
import { type SharedConstants, writeGraph } from './graph-writer';
import { storeText } from './strings';

function keyOfString(stored: StoredString | null): string {
  return stored === null ? '' : `${stored.encoding}:${Buffer.from(stored.bytes).toString('base64')}`;
}

/** Collects the constants of a unit. Its subs are the first PMCs, so each keeps its index. */
export class ConstantWriter implements SharedConstants {
  readonly subs: readonly FrozenPmc[];
  readonly places = new Map<FrozenPmc, readonly [number, number]>();
  readonly standIns = new Map<FrozenPmc, FrozenPmc>();
  private readonly numbers = new Numbering<number>();
  private readonly strings = new Numbering<StoredString>();
  private readonly pmcs = new Numbering<FrozenPmc>();

  constructor(private readonly compiled: readonly CompiledSub[]) {
    this.subs = compiled.map(freezeSub);
    compiled.forEach(({ outer }, index) => {
      this.pmc(this.subs[index]);
      if (outer !== undefined) setOuter(this.subs[index], this.subs[outer]);
    });
  }

  number(value: number): number {
    // A Map treats 0 and -0 as the same key.
    return this.numbers.numberOf(value, Object.is(value, -0) ? '-0' : value);
  }

  string(value: StoredString): number {
    return this.strings.numberOf(value, keyOfString(value));
  }

  text(value: string): number {
    return this.string(storeText(value));
  }

  pmc(pmc: FrozenPmc): number {
    return this.pmcs.numberOf(pmc);
  }

  /** Interns a key or a signature. */
  flatPmc(pmc: FrozenPmc): number {
    return this.pmcs.numberOf(pmc, [pmc.typeName, ...pmc.integers, ...pmc.strings.map(keyOfString)].join());
  }

  frozen({ root, subs }: FrozenConstant): number {
    for (const [pmc, index] of subs) this.standIns.set(pmc, this.subs[index]);
    return this.pmc(this.standIns.get(root) ?? root);
  }

  /** The tables of the segment. Nothing may be added afterwards. */
  finish(): Uint8Array {
    const images = this.pmcs.items.map((pmc, index) => writeGraph(pmc, index, this));
    const tags = this.tags();
    const tables = new ImageWriter();
    for (const { items } of [this.numbers, this.strings, this.pmcs]) tables.integer(items.length);
    for (const number of this.numbers.items) tables.float(number);
    for (const string of this.strings.items) tables.string(string);
    for (const image of images) {
      tables.integer(image.length);
      tables.padded(image);
    }
    for (const word of [tags.length, ...tags.flat()]) tables.integer(word);
    return tables.bytes;
  }

  /** Parrot does a binary search of the tags, and expects them in descending order of name. */
  private tags(): [name: number, sub: number][] {
    return this.compiled
      .flatMap(({ tags }, sub) => tags.map((tag) => ({ name: storeText(tag), sub })))
      .sort((a, b) => Buffer.compare(b.name.bytes, a.name.bytes))
      .map(({ name, sub }) => [this.string(name), sub]);
  }
}
