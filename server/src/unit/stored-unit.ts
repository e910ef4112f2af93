// A unit in a form that survives a structured clone. Instructions are encoded as numbers, which clone much faster
// than objects, and each sub decodes its own lazily.
import { foldedVariantsNamed, variantsNamed } from '../opcodes/catalogue';
import type { OpVariant } from '../opcodes/op';
import type { Expansion, Origin, SourceFile } from '../source/origin';
import { Numbering } from './numbering';
import type { Operand } from './operand';
import type { Annotations, CompiledSub, HllMap, Instruction, Unit } from './unit';

/** An item whose origin is replaced by an index into the table of origins. */
type Placed<Item> = Omit<Item, 'origin'> & { readonly origin: number };

interface StoredSub {
  readonly header: Placed<Omit<CompiledSub, 'instructions'>>;
  /** Where the sub's instructions start in `StoredUnit.code`. */
  readonly start: number;
}

export interface StoredUnit {
  readonly header: Omit<Unit, 'subs' | 'hllMaps'>;
  readonly subs: readonly StoredSub[];
  readonly hllMaps: readonly Placed<HllMap>[];
  /** For each instruction: the numbers of its op, origin and annotations, its count of operands, and their numbers. */
  readonly code: Int32Array;
  /** For each: the numbers of its file and expansion, then the line and character of its start and of its end. */
  readonly origins: Int32Array;
  readonly ops: readonly OpVariant[];
  readonly operands: readonly Operand[];
  readonly annotations: readonly Annotations[];
  readonly files: readonly SourceFile[];
  readonly expansions: readonly (Expansion | undefined)[];
}

const NUMBERS_PER_ORIGIN = 6;

/** The commonest kinds of operand are interned. */
function identityOf(operand: Operand): unknown {
  switch (operand.kind) {
    case 'register':
      return operand.type + operand.index;
    case 'int':
      return operand.value;
    case 'string':
      return `${operand.encoding} ${operand.value}`;
    case 'signature':
      return `(${operand.flags.join()})`;
    default:
      return operand;
  }
}

/** Copies an expansion to plain data, since a structured clone drops the getters of its site. */
function plainCopy(expansion: Expansion | undefined): Expansion | undefined {
  if (expansion === undefined) return undefined;
  const { kind, name, site } = expansion;
  return { kind, name, site: { file: site.file, range: site.range, expansion: plainCopy(site.expansion) } };
}

function storeOrigins(origins: readonly Origin[]): Pick<StoredUnit, 'origins' | 'files' | 'expansions'> {
  const files = new Numbering<SourceFile>();
  const expansions = new Numbering<Expansion | undefined>();
  const numbers: number[] = [];
  for (const { file, expansion, range } of origins) {
    const { start, end } = range;
    numbers.push(
      files.numberOf(file),
      expansions.numberOf(expansion),
      start.line,
      start.character,
      end.line,
      end.character,
    );
  }
  return {
    origins: new Int32Array(numbers),
    files: files.items,
    expansions: expansions.items.map(plainCopy),
  };
}

/** Serialises a unit that was compiled from source. Objects that instructions share stay shared when restored. */
export function storeUnit({ subs, hllMaps = [], ...header }: Unit): StoredUnit {
  const ops = new Numbering<OpVariant>();
  const origins = new Numbering<Origin>();
  const annotations = new Numbering<Annotations>();
  const operands = new Numbering<Operand>();
  const code: number[] = [];
  const storeSub = ({ instructions, ...sub }: CompiledSub): StoredSub => {
    const start = code.length;
    for (const each of instructions) {
      code.push(
        ops.numberOf(each.op),
        origins.numberOf(each.origin),
        annotations.numberOf(each.annotations),
        each.operands.length,
      );
      for (const operand of each.operands) code.push(operands.numberOf(operand, identityOf(operand)));
    }
    return { header: { ...sub, origin: origins.numberOf(sub.origin) }, start };
  };
  return {
    header,
    subs: subs.map(storeSub),
    hllMaps: hllMaps.map((map) => ({ ...map, origin: origins.numberOf(map.origin) })),
    code: new Int32Array(code),
    ops: ops.items,
    operands: operands.items,
    annotations: annotations.items,
    ...storeOrigins(origins.items),
  };
}

/** The catalogue's own object, by which bytecode finds the op's number. An older op has no number. */
function catalogued(copy: OpVariant): OpVariant {
  const { name, library } = copy.form;
  const isSame = ({ fullName, form }: OpVariant): boolean =>
    fullName === copy.fullName && form.library === library;
  return variantsNamed(name).find(isSame) ?? foldedVariantsNamed(name).find(isSame) ?? copy;
}

class UnitReader {
  private readonly ops: readonly OpVariant[];
  private readonly origins = new Map<number, Origin>();

  constructor(private readonly stored: StoredUnit) {
    this.ops = stored.ops.map(catalogued);
  }

  origin(number: number): Origin {
    let origin = this.origins.get(number);
    if (origin === undefined) {
      const { origins, files, expansions } = this.stored;
      const at = number * NUMBERS_PER_ORIGIN;
      const start = { line: origins[at + 2], character: origins[at + 3] };
      const end = { line: origins[at + 4], character: origins[at + 5] };
      origin = { file: files[origins[at]], range: { start, end }, expansion: expansions[origins[at + 1]] };
      this.origins.set(number, origin);
    }
    return origin;
  }

  instructions({ start, header }: StoredSub): Instruction[] {
    const { code } = this.stored;
    const instructions: Instruction[] = [];
    for (let at = start; instructions.length < header.instructionCount;) {
      const op = this.ops[code[at++]];
      const origin = this.origin(code[at++]);
      const annotations = this.stored.annotations[code[at++]];
      const operands: Operand[] = [];
      for (let left = code[at++]; left > 0; left--) operands.push(this.stored.operands[code[at++]]);
      instructions.push({ op, operands, origin, annotations });
    }
    return instructions;
  }
}

class SubBody {
  private read: Instruction[] | undefined = undefined;

  constructor(
    private readonly reader: UnitReader,
    private readonly stored: StoredSub,
  ) {}

  get instructions(): Instruction[] {
    return (this.read ??= this.reader.instructions(this.stored));
  }
}

export function restoreUnit(stored: StoredUnit): Unit {
  const reader = new UnitReader(stored);
  const restoreSub = (sub: StoredSub): CompiledSub =>
    Object.assign(new SubBody(reader, sub), { ...sub.header, origin: reader.origin(sub.header.origin) });
  return {
    ...stored.header,
    subs: stored.subs.map(restoreSub),
    hllMaps: stored.hllMaps.map((map) => ({ ...map, origin: reader.origin(map.origin) })),
  };
}
