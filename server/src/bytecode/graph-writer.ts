// Writes frozen PMCs as the images of a constant segment.
import { ImageError, ReferenceKind, type StoredString } from '../unit/image/format';
import { EmptyPmc, type FrozenPmc } from '../unit/image/graph';
import { type FieldReader, LAYOUTS } from '../unit/image/layouts';
import { ImageWriter } from '../unit/image/writer';
import { CORE_TYPE_NAMES } from '../unit/type-names';

/** In place of a string's index, says that the string itself follows. */
const INLINE_STRING = -1;

/** What the images of one segment share. */
export interface SharedConstants {
  /** For each PMC that an image holds: that image's index, and the PMC's own within it. */
  readonly places: Map<FrozenPmc, readonly [number, number]>;
  /** The PMCs to write in place of others. */
  readonly standIns: ReadonlyMap<FrozenPmc, FrozenPmc>;
  /** Undefined for a string that is not among the constants. */
  indexOfString(value: StoredString): number | undefined;
}

/** A layout asks for the fields in their order, so this answers from a PMC and writes each as it goes. */
class GraphWriter implements FieldReader {
  private readonly image = new ImageWriter();
  private readonly ids = new Map<FrozenPmc, number>();
  private readonly unwritten: FrozenPmc[] = [];
  private current: FrozenPmc = new EmptyPmc('');
  private taken = { I: 0, N: 0, S: 0, P: 0 };

  constructor(
    private readonly root: FrozenPmc | null,
    private readonly index: number,
    private readonly shared: SharedConstants,
  ) {}

  write(): Uint8Array {
    this.reference(this.root);
    // The list grows as references to new PMCs are written.
    for (const pmc of this.unwritten) {
      this.current = pmc;
      this.taken = { I: 0, N: 0, S: 0, P: 0 };
      LAYOUTS.get(pmc.typeName)?.(this);
      this.reference(pmc.properties);
    }
    return this.image.bytes;
  }

  fields(types: string): void {
    const { current, taken } = this;
    for (const type of types) {
      if (type === 'I') this.image.integer(current.integers[taken.I++]);
      else if (type === 'N') this.image.float(current.floats[taken.N++]);
      else if (type === 'S') this.string(current.strings[taken.S++]);
      else this.reference(current.pmcs[taken.P++]);
    }
  }

  natural(): number {
    this.fields('I');
    return Number(this.current.integers[this.taken.I - 1]);
  }

  count(): number {
    return this.natural();
  }

  corrupt(cause: string): Error {
    return new ImageError(cause);
  }

  private string(value: StoredString | null): void {
    const index = value === null ? undefined : this.shared.indexOfString(value);
    this.image.integer(index ?? INLINE_STRING);
    if (index === undefined) this.image.string(value);
  }

  private reference(given: FrozenPmc | null): void {
    const pmc = given && (this.shared.standIns.get(given) ?? given);
    const known = pmc === null ? 0 : this.ids.get(pmc);
    if (known !== undefined) this.image.integer(known * 4 + ReferenceKind.Seen);
    else if (pmc !== null) this.firstReference(pmc);
  }

  private firstReference(pmc: FrozenPmc): void {
    const id = this.ids.size + 1;
    this.ids.set(pmc, id);
    const place = this.shared.places.get(pmc);
    if (place !== undefined) {
      for (const word of [id * 4 + ReferenceKind.InOtherConstant, ...place]) this.image.integer(word);
      return;
    }
    this.image.integer(id * 4 + ReferenceKind.New);
    this.image.integer(CORE_TYPE_NAMES.indexOf(pmc.typeName));
    this.shared.places.set(pmc, [this.index, id - 1]);
    this.unwritten.push(pmc);
  }
}

/** The image of the constant with that index. Images must be written in order. */
export function writeGraph(root: FrozenPmc | null, index: number, shared: SharedConstants): Uint8Array {
  return new GraphWriter(root, index, shared).write();
}
