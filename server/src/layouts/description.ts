// Parses the layout language, which docs/layouts.md describes.
import { countOf, descriptionError } from './errors';
import { type Platform, POINTER_BITS } from './platforms';
import { checkCount, Tokens, withinLimits } from './tokens';
import {
  arrayType,
  type ByteOrder,
  type Field,
  type FieldPath,
  type FieldType,
  floatType,
  integerType,
  type Length,
  type RecordType,
  recordType,
  stringType,
  typeAt,
  type TypesByName,
} from './types';

const COMMENT = /#.*/;
const EXACT_NUMBER = /^(?<letter>[uif])(?<size>\d+)(?<suffix>le|be)?$/;
const NATURAL_NUMBER = /^(?<word>u?(?:char|short|int|long)|pointer|float|double)(?<suffix>le|be)?$/;
const COUNT = /^(\d+|0x[\da-f]+)$/i;
const PADDING_NAME = '_';

/** Adds the text's records to `records`, which holds those that it may use. */
export function parseDescription(text: string, platform: Platform, records: Map<string, RecordType>): void {
  new DescriptionParser(new Tokens(text, COMMENT), platform, records).parse();
}

function exactNameFor(word: string, { longBits, isCharSigned }: Platform): string {
  const names: Record<string, string> = {
    char: isCharSigned ? 'i8' : 'u8',
    uchar: 'u8',
    short: 'i16',
    ushort: 'u16',
    int: 'i32',
    uint: 'u32',
    long: `i${longBits}`,
    ulong: `u${longBits}`,
    pointer: `u${POINTER_BITS}`,
    float: 'f32',
    double: 'f64',
  };
  return names[word];
}

function isBuiltInType(name: string): boolean {
  return name === 'bytes' || name === 'text' || EXACT_NUMBER.test(name) || NATURAL_NUMBER.test(name);
}

/** A byte that integers have begun to fill. */
interface OpenByte {
  readonly usedBits: number;
  readonly order: ByteOrder;
}

function checkByteIsFull(open: OpenByte | undefined, what: string, line: number): void {
  if (open === undefined) return;
  const problem = `${what} ${countOf(open.usedBits, 'bit')} into a byte`;
  throw descriptionError(line, `${problem}; fill it with '${PADDING_NAME}: u${8 - open.usedBits}'`);
}

/** Only integers of one byte order can share a byte, since the two orders fill it from opposite ends. */
function openByteAfter(
  open: OpenByte | undefined,
  name: string,
  type: FieldType,
  line: number,
): OpenByte | undefined {
  if (type.kind !== 'integer') {
    checkByteIsFull(open, `'${name}' starts`, line);
    return undefined;
  }
  if (open !== undefined && open.order !== type.order && name !== PADDING_NAME)
    throw descriptionError(line, `'${name}' shares a byte with a field of the other byte order`);
  const usedBits = ((open?.usedBits ?? 0) + type.bits) % 8;
  const order = open !== undefined && name === PADDING_NAME ? open.order : type.order;
  return usedBits === 0 ? undefined : { usedBits, order };
}

/** A run of padding becomes one field, so that the work of a read is bounded by the values that it makes. */
function addPadding(fields: Field[], { bits, usesOffsets }: FieldType, line: number): void {
  if (bits === undefined || usesOffsets)
    throw descriptionError(line, 'padding must have a fixed size and place');
  const last = fields.at(-1);
  if (last?.kind === 'padding') fields[fields.length - 1] = { kind: 'padding', bits: last.bits + bits };
  else fields.push({ kind: 'padding', bits });
}

class DescriptionParser {
  private order: ByteOrder = 'little';

  constructor(
    private readonly tokens: Tokens,
    private readonly platform: Platform,
    private readonly records: Map<string, RecordType>,
  ) {}

  parse(): void {
    const { tokens } = this;
    while (!tokens.isAtEnd) {
      if (tokens.accept('order')) this.order = this.byteOrder();
      else if (tokens.accept('record')) this.record();
      else throw tokens.unexpected("'record' or 'order'");
    }
  }

  private byteOrder(): ByteOrder {
    if (this.tokens.accept('big')) return 'big';
    if (this.tokens.accept('little')) return 'little';
    throw this.tokens.unexpected("'big' or 'little'");
  }

  private record(): void {
    const { line } = this.tokens;
    const name = this.tokens.takeName("a record's name");
    if (this.records.has(name) || isBuiltInType(name))
      throw descriptionError(line, `'${name}' is already a type`);
    this.records.set(name, withinLimits(recordType(this.fields()), line));
  }

  private fields(): Field[] {
    const { tokens } = this;
    const fields: Field[] = [];
    const earlier = new Map<string, FieldType>();
    let openByte: OpenByte | undefined;
    tokens.expect('{');
    while (tokens.next !== '}') {
      const { line } = tokens;
      const name = tokens.takeName("a field's name or '}'");
      if (earlier.has(name)) throw descriptionError(line, `there is already a field '${name}'`);
      tokens.expect(':');
      const type = this.fieldType(earlier);
      openByte = openByteAfter(openByte, name, type, line);
      if (name === PADDING_NAME) {
        addPadding(fields, type, line);
      } else {
        fields.push({ kind: 'named', name, type });
        earlier.set(name, type);
      }
      tokens.accept(',');
    }
    checkByteIsFull(openByte, 'the record ends', tokens.line);
    tokens.expect('}');
    return fields;
  }

  private fieldType(earlier: TypesByName): FieldType {
    const { tokens } = this;
    const { line } = tokens;
    let type = withinLimits(this.elementType(earlier), line);
    while (tokens.next === '[') {
      const length = this.length(earlier);
      if (length.kind === 'zeroEnded' && (!type.bits || type.usesOffsets))
        throw descriptionError(
          line,
          'an array that a zero ends needs elements of a fixed size above 0, with no offsets',
        );
      type = withinLimits(arrayType(type, length), line);
    }
    if (!tokens.accept('@')) return type;
    if (type.kind !== 'string') throw descriptionError(line, "only 'bytes' and 'text' can lie at an offset");
    return stringType(type.content, type.length, this.reference(earlier));
  }

  private elementType(earlier: TypesByName): FieldType {
    const { line } = this.tokens;
    const name = this.tokens.takeName('a type');
    if (name === 'bytes' || name === 'text') return stringType(name, this.length(earlier));
    const type = this.numberType(name, line) ?? this.records.get(name);
    if (type === undefined)
      throw descriptionError(line, `'${name}' is not a type, or a record described above`);
    return type;
  }

  private numberType(name: string, line: number): FieldType | undefined {
    const natural = NATURAL_NUMBER.exec(name)?.groups;
    const exactName = natural ? exactNameFor(natural.word, this.platform) + (natural.suffix ?? '') : name;
    const exact = EXACT_NUMBER.exec(exactName)?.groups;
    if (exact === undefined) return undefined;
    const bits = Number(exact.size);
    const order = ({ le: 'little', be: 'big' } as const)[exact.suffix] ?? this.order;
    if (exact.letter === 'f') {
      if (bits !== 32 && bits !== 64)
        throw descriptionError(line, `'${name}' is not supported: a float has 32 or 64 bits`);
      return floatType(bits, order);
    }
    if (bits < 1 || bits > 64)
      throw descriptionError(line, `'${name}' is not supported: an integer has 1 to 64 bits`);
    return integerType(bits, exact.letter === 'i', order);
  }

  private length(earlier: TypesByName): Length {
    const { tokens } = this;
    tokens.expect('[');
    if (tokens.accept(']')) return { kind: 'zeroEnded' };
    const length: Length = COUNT.test(tokens.next)
      ? { kind: 'fixed', count: checkCount(Number(tokens.take()), tokens.line) }
      : { kind: 'counted', by: this.reference(earlier) };
    tokens.expect(']');
    return length;
  }

  private reference(earlier: TypesByName): FieldPath {
    const { line } = this.tokens;
    const path: string[] = [];
    do path.push(this.tokens.takeName('the name of an earlier field'));
    while (this.tokens.accept('.'));
    if (typeAt(earlier, path)?.kind !== 'integer')
      throw descriptionError(line, `'${path.join('.')}' is not an earlier integer field of this record`);
    return path;
  }
}
