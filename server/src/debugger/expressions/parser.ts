// Reads the language of docs/expressions.md, by precedence climbing.
import { opNames } from '../../opcodes/catalogue';
import { PMCNULL } from '../../vm/pmc/null';
import { fromText } from '../../vm/values/string';
import type { TypedValue } from '../inspection/values';
import type { PirForm } from './pir-form';
import { closingBracket, ExpressionSyntaxError, Scanner, token } from './scanner';
import { HYPHENATED, IDENTIFIER, OUTER, REGISTER, SIGIL, WORD_CHARACTER } from './spelling';
import type { Argument, Expression, ParsedText } from './syntax-tree';

/** Compiles text as PIR. Throws an `ExpressionSyntaxError` if it is none. */
export type PirReader = (text: string) => PirForm;

/** The ops that also serve as prefix operators. */
export const OPERATOR_WORDS: ReadonlySet<string> = new Set([
  'null',
  'defined',
  'exists',
  'elements',
  'length',
]);

const END_OF_WORD = `(?!${WORD_CHARACTER})`;
const DEEPEST_NESTING = 50;
const MOST_LINKS = 1000;
const TOO_DEEP = 'The expression is nested too deeply.';

/** From the loosest to the tightest. */
const BINARY_LEVELS = [
  String.raw`\|\||~~`,
  '&&',
  `===|!==|=:=|==|!=|(?:eq|ne)${END_OF_WORD}`,
  `<=|>=|<(?!<)|>(?!>)|(?:lt|le|gt|ge)${END_OF_WORD}`,
  String.raw`\|(?!\|)`,
  String.raw`\^|~(?!~)|\.(?=\s)|(?<=\s)\.`,
  '&(?!&)',
  '<<|>>>|>>',
  '[-+]',
  String.raw`\*(?!\*)|//|/|%`,
].map(token);

const OR_WORD = token(`or${END_OF_WORD}`);
const AND_WORD = token(`and${END_OF_WORD}`);
const NOT_WORD = token(`not${END_OF_WORD}`);
const ASSIGNMENT = token(':=|=(?!=)');
const PREFIX = token('[-+!~?]');
const WORD = token(IDENTIFIER);
const NAME = token(`${SIGIL}(?:${IDENTIFIER}::)*${HYPHENATED}|${IDENTIFIER}(?:::${IDENTIFIER})*`);
const MORE_OF_NAME = token(`${WORD_CHARACTER}|::`);
const MEMBER_DOT = token(String.raw`\.(?!\s)`);
const MEMBER = token(`(?:${SIGIL})?${HYPHENATED}`);
const POSITION = token(String.raw`#\d+`);
const ANGLE_KEY = token(String.raw`<[^\s<>&|=()?]+>`);
const ARGUMENT_NAME = token(String.raw`:${HYPHENATED}(?=\()`);
const START_OF_OPERAND = token(String.raw`\s+(?!(?:and|or|eq|ne)${END_OF_WORD})[\p{L}_$@%"':(]`);
const CALL_OR_MEMBER = token('[(.]');

const CONSTANTS = new Map<string, TypedValue>([
  ['null', { type: 'P', value: PMCNULL }],
  ['true', { type: 'I', value: 1 }],
  ['false', { type: 'I', value: 0 }],
]);

function stringLiteral(text: string): Expression {
  return { kind: 'literal', value: { type: 'S', value: fromText(text) } };
}

/** Whether the text starts as a PIR instruction does. A variable hides an op of its name. */
export function startsWithOp(text: string, names: readonly string[]): boolean {
  const word = /^\s*(\w+)(?:\s|$)/.exec(text)?.[1];
  return word !== undefined && opNames().has(word) && !names.includes(word);
}

/** `names` are the variables in scope, which may be spelled in any way. Throws an `ExpressionSyntaxError`. */
export function parseExpression(text: string, names: readonly string[], readPir: PirReader): ParsedText {
  return new Parser(new Scanner(text), names, readPir).parse();
}

class Parser {
  private hasSigils = false;
  private depth = 0;
  private links = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly names: readonly string[],
    private readonly readPir: PirReader,
  ) {}

  parse(): ParsedText {
    const target = this.expression();
    const operator = this.scanner.take(ASSIGNMENT) as '=' | ':=' | undefined;
    const root: Expression = operator
      ? { kind: 'assignment', operator, target, value: this.expression() }
      : target;
    this.scanner.expectEnd();
    return { root, hasSigils: this.hasSigils };
  }

  private expression(): Expression {
    return this.chain(OR_WORD, () => this.chain(AND_WORD, () => this.negation()));
  }

  /** Operands with operators between them, grouped from the left. */
  private chain(operators: RegExp, operand: () => Expression): Expression {
    let left = operand();
    for (;;) {
      const operator = this.scanner.take(operators);
      if (operator === undefined) return left;
      this.countLink();
      left = { kind: 'binary', operator, left, right: operand() };
    }
  }

  /** A long chain makes as deep a tree as nesting does. */
  private countLink(): void {
    if (++this.links > MOST_LINKS) throw new Error(TOO_DEEP);
  }

  private nested(read: () => Expression): Expression {
    if (this.depth === DEEPEST_NESTING) throw new Error(TOO_DEEP);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  private negation(): Expression {
    this.scanner.skipSpace();
    if (this.nameInScope() !== undefined || !this.scanner.take(NOT_WORD)) return this.conditional();
    return { kind: 'prefix', operator: '!', operand: this.nested(() => this.negation()) };
  }

  private conditional(): Expression {
    const test = this.binary(0);
    const opener = this.scanner.take('??') ?? this.scanner.take('?');
    if (opener === undefined) return test;
    const ifTrue = this.nested(() => this.conditional());
    this.scanner.expect(opener === '??' ? '!!' : ':');
    return { kind: 'conditional', test, ifTrue, ifFalse: this.nested(() => this.conditional()) };
  }

  private binary(level: number): Expression {
    if (level === BINARY_LEVELS.length) return this.prefixed();
    return this.chain(BINARY_LEVELS[level], () => this.binary(level + 1));
  }

  private prefixed(): Expression {
    return this.nested(() => {
      const operator = this.prefixOperator();
      if (operator !== undefined) return { kind: 'prefix', operator, operand: this.prefixed() };
      const left = this.withSteps(this.primary());
      return this.scanner.take('**')
        ? { kind: 'binary', operator: '**', left, right: this.prefixed() }
        : left;
    });
  }

  private prefixOperator(): string | undefined {
    const { scanner } = this;
    scanner.skipSpace();
    if (this.nameInScope() !== undefined) return undefined;
    const start = scanner.position;
    const word = scanner.take(WORD);
    if (word !== undefined && OPERATOR_WORDS.has(word) && scanner.peek(START_OF_OPERAND)) return word;
    scanner.position = start;
    return scanner.take(PREFIX);
  }

  /** Reads the members, subscripts and calls that follow an operand. */
  private withSteps(start: Expression): Expression {
    let owner = start;
    for (let next = this.step(owner); next !== undefined; next = this.step(owner)) {
      this.countLink();
      owner = next;
    }
    return owner;
  }

  private step(owner: Expression): Expression | undefined {
    const { scanner } = this;
    if (scanner.takeAdjacent(MEMBER_DOT)) return this.member(owner);
    if (scanner.take('(')) return { kind: 'call', callee: owner, args: this.argumentList() };
    const angled = scanner.takeAdjacent(ANGLE_KEY);
    if (angled !== undefined) return { kind: 'subscript', owner, key: stringLiteral(angled.slice(1, -1)) };
    const opener = scanner.take('[') ?? scanner.takeAdjacent('{');
    if (opener === undefined) return undefined;
    const key = this.expression();
    scanner.expect(opener === '[' ? ']' : '}');
    return { kind: 'subscript', owner, key };
  }

  private member(owner: Expression): Expression {
    const { scanner } = this;
    const position = scanner.take(POSITION);
    if (position !== undefined) return { kind: 'child', owner, position: Number(position.slice(1)) };
    const quoted = scanner.takeString();
    const name = quoted ?? this.memberName();
    if (name === undefined) throw scanner.unexpected('a name');
    return { kind: 'member', owner, name, isQuoted: quoted !== undefined };
  }

  /** `item.price-discount` is a subtraction if `discount` is a variable, and one name otherwise. */
  private memberName(): string | undefined {
    const written = this.scanner.peek(MEMBER);
    if (written === undefined) return undefined;
    const words = written.split('-');
    const subtrahend = words.findIndex((word, index) => index > 0 && this.names.includes(word));
    const isOneName = subtrahend < 0 || /^[$@%&]/.test(written);
    return this.scanner.take(isOneName ? written : words.slice(0, subtrahend).join('-'));
  }

  private argumentList(): Argument[] {
    const args: Argument[] = [];
    if (this.scanner.take(')')) return args;
    do {
      const name = this.scanner.take(ARGUMENT_NAME)?.slice(1);
      args.push({ name, value: name === undefined ? this.expression() : this.primary() });
    } while (this.scanner.take(','));
    this.scanner.expect(')');
    return args;
  }

  private primary(): Expression {
    const { scanner } = this;
    const number = scanner.takeNumber();
    if (number !== undefined) return { kind: 'literal', value: number };
    const text = scanner.takeString();
    if (text !== undefined) return stringLiteral(text);
    return scanner.take('(') ? this.parenthesised() : this.name();
  }

  /** What is no expression may still be PIR, as in `(typeof item)`. */
  private parenthesised(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    try {
      const inner = this.expression();
      scanner.expect(')');
      return inner;
    } catch (error) {
      const end = closingBracket(scanner.text, start - 1, '()');
      if (!(error instanceof ExpressionSyntaxError) || end === undefined) throw error;
      const inside = scanner.text.slice(start, end);
      scanner.position = end + 1;
      return readAsPir(inside, this.names, this.readPir, error);
    }
  }

  private name(): Expression {
    const { scanner } = this;
    let skipped = 0;
    while (scanner.take(OUTER)) skipped++;
    if (scanner.take(skipped > 0 ? '(' : '::(')) return { kind: 'name', name: this.quotedName(), skipped };

    scanner.skipSpace();
    const declared = this.nameInScope();
    const name = scanner.take(declared ?? NAME);
    if (name === undefined) throw scanner.unexpected('a value');
    this.hasSigils ||= /^[$@%&]/.test(name) && !REGISTER.test(name);
    if (declared !== undefined || scanner.peek(CALL_OR_MEMBER)) return { kind: 'name', name, skipped };
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return { kind: 'literal', value: constant };
    // `box -1` and `new ['Hash']` are instructions, not a subtraction and a subscript.
    if (opNames().has(name))
      throw new ExpressionSyntaxError(`'${name}' is not declared. To use the op, put it in parentheses.`);
    return { kind: 'name', name, skipped };
  }

  private quotedName(): string {
    const name = this.scanner.takeString();
    if (name === undefined) throw this.scanner.unexpected('a string');
    this.scanner.expect(')');
    return name;
  }

  /** The longest that is written here. */
  private nameInScope(): string | undefined {
    const { text, position } = this.scanner;
    const written = this.names.filter((name) => {
      MORE_OF_NAME.lastIndex = position + name.length;
      return text.startsWith(name, position) && !MORE_OF_NAME.test(text);
    });
    return written.sort((a, b) => b.length - a.length).at(0);
  }
}

/** For text that the parser refused with `refusal`. If it is not PIR either, the error is for what it looks like. */
export function readAsPir(
  text: string,
  names: readonly string[],
  readPir: PirReader,
  refusal: ExpressionSyntaxError,
): Expression {
  try {
    return { kind: 'pir', form: readPir(text) };
  } catch (error) {
    const isInstruction = startsWithOp(text, names) && !OPERATOR_WORDS.has(text.trim().split(/\s/)[0]);
    throw isInstruction ? error : refusal;
  }
}
