// Parses the C that declares structs and typedefs.
import { descriptionError } from '../errors';
import type { Platform } from '../platforms';
import { checkDepth, Tokens, withinLimits } from '../tokens';
import type { RecordType } from '../types';
import { type CType, parseDeclarator, requireSized, type TaggedStruct, takeConstant } from './declarators';
import { refuseUnsupported, skipQualifiers, takeIdentifier } from './keywords';
import { layOutStruct, type Member, type Struct } from './padding';
import { SCALAR_KEYWORDS, scalarNamedBy, STANDARD_TYPEDEFS } from './scalars';

/** A backslash at the end of a line comment continues it. */
const COMMENT = /\/\/(?:.*\\\r?\n)*.*|\/\*[^]*?\*\/|\/\*/;

/** Adds each struct to `records`, under its tag and under each typedef of it. */
export function parseCDeclarations(text: string, platform: Platform, records: Map<string, RecordType>): void {
  for (const { name, type, line } of new DeclarationParser(new Tokens(text, COMMENT), platform).parse()) {
    const resolved = type.kind === 'tagged' ? type.definition : type;
    if (resolved?.kind !== 'sized' || resolved.type.kind !== 'record') continue;
    const earlier = records.get(name);
    if (earlier !== undefined && earlier !== resolved.type)
      throw descriptionError(line, `'${name}' is already a type`);
    records.set(name, resolved.type);
  }
}

interface Definition {
  readonly name: string;
  readonly type: CType;
  readonly line: number;
}

class DeclarationParser {
  private readonly definitions: Definition[] = [];
  /** A text may give a standard name its own meaning, as older headers do. */
  private readonly typedefs = new Map<string, CType>();
  private readonly structs = new Map<string, TaggedStruct>();

  constructor(
    private readonly tokens: Tokens,
    private readonly platform: Platform,
  ) {}

  parse(): Definition[] {
    const { tokens } = this;
    while (!tokens.isAtEnd) {
      refuseUnsupported(tokens);
      if (tokens.accept('typedef')) this.typedef();
      else if (tokens.accept('struct')) this.struct(0);
      else throw tokens.unexpected("'struct' or 'typedef'");
      refuseUnsupported(tokens);
      tokens.expect(';');
    }
    return this.definitions;
  }

  private typedef(): void {
    const base = this.baseType(0);
    do {
      const { line } = this.tokens;
      const { name, type } = parseDeclarator(this.tokens, base);
      const earlier = this.typedefs.get(name);
      if (earlier !== undefined && earlier !== type)
        throw descriptionError(line, `'${name}' is already a type`);
      this.typedefs.set(name, type);
      this.definitions.push({ name, type, line });
    } while (this.tokens.accept(','));
  }

  private baseType(depth: number): CType {
    const { tokens } = this;
    skipQualifiers(tokens);
    refuseUnsupported(tokens);
    let type: CType;
    if (tokens.accept('struct')) type = this.struct(depth);
    else if (tokens.accept('void')) type = { kind: 'void' };
    else if (SCALAR_KEYWORDS.has(tokens.next)) type = this.scalar();
    else type = this.typedefName();
    skipQualifiers(tokens);
    return type;
  }

  private scalar(): CType {
    const { tokens } = this;
    const { line } = tokens;
    const keywords: string[] = [];
    while (SCALAR_KEYWORDS.has(tokens.next)) {
      keywords.push(tokens.take());
      skipQualifiers(tokens);
    }
    const type = scalarNamedBy(keywords, this.platform);
    if (type === undefined) throw descriptionError(line, `'${keywords.join(' ')}' is not supported`);
    return type;
  }

  private typedefName(): CType {
    const { line } = this.tokens;
    const name = this.tokens.takeName('a type');
    const type = this.typedefs.get(name) ?? STANDARD_TYPEDEFS.get(name);
    if (type === undefined) throw descriptionError(line, `'${name}' is not a known type`);
    return type;
  }

  /** What follows the word `struct`. */
  private struct(depth: number): CType {
    const { tokens } = this;
    if (tokens.next === '{') return this.structBody(depth);
    const { line } = tokens;
    const tag = takeIdentifier(tokens);
    const struct = this.structs.get(tag) ?? { kind: 'tagged', tag };
    this.structs.set(tag, struct);
    if (tokens.next !== '{') return struct;
    const definition = this.structBody(depth);
    if (struct.definition !== undefined) throw descriptionError(line, `struct ${tag} is already defined`);
    struct.definition = definition;
    this.definitions.push({ name: tag, type: struct, line });
    return struct;
  }

  private structBody(depth: number): Struct {
    const { tokens } = this;
    const { line } = tokens;
    checkDepth(depth, line);
    const members: Member[] = [];
    const names = new Set<string>();
    tokens.expect('{');
    while (!tokens.accept('}')) {
      const base = this.baseType(depth + 1);
      do members.push(this.member(base, names));
      while (tokens.accept(','));
      refuseUnsupported(tokens);
      tokens.expect(';');
    }
    if (names.size === 0) throw descriptionError(line, 'a struct with no named member is not supported');
    const struct = layOutStruct(members, this.platform);
    withinLimits(struct.type, line);
    return struct;
  }

  /** Adds its name to `names`. */
  private member(base: CType, names: Set<string>): Member {
    const { tokens } = this;
    const { line } = tokens;
    if (tokens.next === ';') throw descriptionError(line, 'a member with no name is not supported');
    const { name, type } =
      tokens.next === ':' ? { name: undefined, type: base } : parseDeclarator(tokens, base);
    const width = tokens.accept(':') ? takeConstant(tokens) : undefined;
    const member = { name, declared: requireSized(type, line), width };
    checkBitField(member, line);
    if (name !== undefined) {
      if (names.has(name)) throw descriptionError(line, `there is already a member '${name}'`);
      names.add(name);
    }
    return member;
  }
}

function checkBitField({ name, declared: { widestBitField }, width }: Member, line: number): void {
  if (width === undefined) return;
  if (widestBitField === undefined) throw descriptionError(line, 'a bit-field must have an integer type');
  if (width > widestBitField) throw descriptionError(line, 'the bit-field is wider than its type');
  if (width === 0 && name !== undefined)
    throw descriptionError(line, 'a bit-field of width 0 cannot have a name');
}
