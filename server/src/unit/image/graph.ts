// Reads frozen PMCs as plain data. They are stored breadth first, so depth costs no stack.
import type { Int } from '../operand';
import { ReferenceKind, type StoredString } from './format';
import { type FieldReader, LAYOUTS } from './layouts';
import type { ImageReader } from './reader';

/** One frozen PMC. Its fields are sorted by type, each list in the order of `LAYOUTS`. */
export interface FrozenPmc {
  readonly typeName: string;
  readonly integers: Int[];
  readonly floats: number[];
  readonly strings: (StoredString | null)[];
  readonly pmcs: (FrozenPmc | null)[];
  properties: FrozenPmc | null;
}

/** What an image inside a bytecode file may refer to. */
export interface ConstantTable {
  readonly strings: readonly (StoredString | null)[];
  /** What `readGraph` gave for each earlier constant. */
  readonly graphs: readonly (readonly FrozenPmc[])[];
}

/** A class, because V8 allocates an object literal with nested array literals slowly. */
export class EmptyPmc implements FrozenPmc {
  readonly integers: Int[] = [];
  readonly floats: number[] = [];
  readonly strings: (StoredString | null)[] = [];
  readonly pmcs: (FrozenPmc | null)[] = [];
  properties: FrozenPmc | null = null;

  constructor(readonly typeName: string) {}
}

/** The roots and all that they lead to, each once. `replace` may give a PMC to visit in place of another. */
export function reachableFrom(
  roots: readonly (FrozenPmc | null)[],
  replace = (pmc: FrozenPmc): FrozenPmc => pmc,
): FrozenPmc[] {
  const reached = new Set<FrozenPmc>();
  const reach = (pmc: FrozenPmc | null): void => {
    if (pmc !== null) reached.add(replace(pmc));
  };
  roots.forEach(reach);
  // The set grows as it is walked.
  for (const { pmcs, properties } of reached) {
    pmcs.forEach(reach);
    reach(properties);
  }
  return [...reached];
}

const NO_PMC = new EmptyPmc('');

class GraphReader implements FieldReader {
  private readonly numbered: FrozenPmc[] = [];
  private readonly unread: FrozenPmc[] = [];
  private current: FrozenPmc = NO_PMC;

  constructor(
    private readonly image: ImageReader,
    private readonly typeNames: readonly string[],
    private readonly constants: ConstantTable | undefined,
  ) {}

  readAll(): FrozenPmc[] {
    this.reference();
    // The list grows as references to new PMCs are read.
    for (const pmc of this.unread) {
      this.current = pmc;
      LAYOUTS.get(pmc.typeName)?.(this);
      pmc.properties = this.reference();
    }
    return this.numbered;
  }

  fields(types: string): void {
    for (let index = 0; index < types.length; index++) {
      const type = types[index];
      if (type === 'I') this.current.integers.push(this.image.integer());
      else if (type === 'N') this.current.floats.push(this.image.float());
      else if (type === 'S') this.current.strings.push(this.string());
      else this.current.pmcs.push(this.reference());
    }
  }

  natural(): number {
    return this.kept(this.image.natural());
  }

  count(): number {
    return this.kept(this.image.count());
  }

  corrupt(cause: string): Error {
    return this.image.corrupt(cause);
  }

  private kept(value: number): number {
    this.current.integers.push(value);
    return value;
  }

  private string(): StoredString | null {
    if (this.constants === undefined) return this.image.string();
    const index = Number(this.image.integer());
    return index < 0 ? this.image.string() : this.itemOf(this.constants.strings, index, 'string constant');
  }

  private reference(): FrozenPmc | null {
    const word = this.image.natural();
    const id = Math.floor(word / 4);
    const kind = word % 4;
    if (kind === ReferenceKind.Seen) return id === 0 ? null : this.itemOf(this.numbered, id - 1, 'PMC');
    if (id !== this.numbered.length + 1) throw this.corrupt(`PMC ${id} is out of order`);
    const pmc = kind === ReferenceKind.New ? this.newPmc() : this.pmcOfOtherConstant(kind);
    this.numbered.push(pmc);
    return pmc;
  }

  private newPmc(): FrozenPmc {
    const pmc = new EmptyPmc(this.itemOf(this.typeNames, this.image.natural(), 'PMC type'));
    this.unread.push(pmc);
    return pmc;
  }

  private pmcOfOtherConstant(kind: number): FrozenPmc {
    if (kind !== ReferenceKind.InOtherConstant || this.constants === undefined) {
      throw this.corrupt('a reference is of an unknown kind');
    }
    const graph = this.itemOf(this.constants.graphs, this.image.natural(), 'PMC constant');
    return this.itemOf(graph, this.image.natural(), 'PMC');
  }

  private itemOf<Item>(items: readonly Item[], index: number, noun: string): Item {
    if (index >= items.length) throw this.corrupt(`there is no ${noun} at index ${index}`);
    return items[index];
  }
}

/**
 * The PMCs of one image, the root first; none if the root is null. The reader must be past the header.
 * `typeNames` is indexed by type number.
 */
export function readGraph(
  image: ImageReader,
  typeNames: readonly string[],
  constants?: ConstantTable,
): FrozenPmc[] {
  return new GraphReader(image, typeNames, constants).readAll();
}
