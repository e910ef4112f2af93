// Reads an annotated source without knowing its language, by the habits that most languages share.

/** A piece of one line. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
/** `$count`, `$!name`, `@*ARGS`, `$long-name`, `$Outer::name`. After an operand, `%` and `&` are operators. */
const WITH_SIGIL = String.raw`(?:[$@]|(?<![\p{L}\p{N}_)\]&])[%&])[!.*?]?${WORD}(?:(?:-|::)${WORD})*`;
const NAME = new RegExp(String.raw`${WITH_SIGIL}|(?<![\p{L}\p{N}_])${WORD}`, 'gu');
const MEMBER = new RegExp(String.raw`^\.${WORD}`, 'u');
/** It has no call, assignment or increment, since hovering must change nothing. */
const KEY = String.raw`(?:"[^"]*"|'[^']*'|(?!\+\+|--)[^\[\]{}()="'])+`;
const INDEX = new RegExp(String.raw`^\[${KEY}\]`, 'u');
const HASH_KEY = new RegExp(String.raw`^(?:<[\p{L}\p{N}_-]+>|\{${KEY}\})`, 'u');
const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?(?:\*\/|$)|(?:#|\/\/).*/g;

/**
 * What to evaluate for a hover: the name under the cursor, with what it is a member of and with its subscripts.
 * That is `self.stock["pen"]` on `stock`, and `self` on `self`.
 */
export function expressionAt(line: string, character: number): Span | undefined {
  const code = withoutStringsAndComments(line);
  // A name with a sigil is a variable in a string too.
  const heads = namesIn(line).filter(({ start, text }) => hasSigil(text) || code[start] !== ' ');
  // From the right, so that a variable in a subscript wins over the expression around it.
  for (const head of heads.reverse()) {
    const end = head.start <= character ? endOfChain(line, head, character) : undefined;
    if (end !== undefined) return { start: head.start, end, text: line.slice(head.start, end) };
  }
  return undefined;
}

/** The names on a line that may be variables. */
export function variablesOn(line: string): Span[] {
  const code = withoutStringsAndComments(line);
  return namesIn(code).filter(({ text, end }) => hasSigil(text) || code[end] !== '(');
}

/**
 * The lines through `stop` that belong to the stopped function, told by their indentation. It starts at the
 * outermost line around the stop that has its name. With no such line, as at the top level, the blocks that have
 * ended are left out, since they may be other functions.
 */
export function linesOfFunction(lines: readonly string[], stop: number, functionName: string): number[] {
  const ownName = functionName.match(new RegExp(WORD, 'gu'))?.at(-1);
  const outsideBlocks: number[] = [];
  let header: number | undefined;
  let depth = Infinity;
  let depthBelow = 0;
  for (let number = stop; number >= 0; number--) {
    const code = withoutStringsAndComments(lines[number]);
    const words: string[] = code.match(new RegExp(WORD, 'gu')) ?? [];
    // A brace on a line of its own says nothing of what it opens.
    if (words.length === 0 && number !== stop) continue;
    const indentation = lines[number].search(/\S|$/);
    const isAround = indentation < depth;
    if (isAround && words.some((word) => word === ownName)) header = number;
    if (isAround || (indentation === depth && depthBelow <= depth)) outsideBlocks.unshift(number);
    depth = Math.min(depth, indentation);
    depthBelow = indentation;
  }
  if (header === undefined) return outsideBlocks;
  return Array.from({ length: stop - header + 1 }, (_, offset) => header + offset);
}

function namesIn(line: string): Span[] {
  return Array.from(line.matchAll(NAME))
    .map(({ index, 0: text }) => ({ start: index, end: index + text.length, text }))
    .filter((name) => hasSigil(name.text) || !isMemberOrKey(line, name));
}

/** The `name` of `item.name` and the `k` of `%h<k>` mean nothing alone. */
function isMemberOrKey(line: string, { start, end }: Span): boolean {
  const before = line.slice(0, start);
  const isMember = before.endsWith('.') && !before.endsWith('..');
  return isMember || (before.endsWith('<') && line[end] === '>');
}

/** The end of the member that holds the cursor. Undefined if the chain stops short of it, or that is called. */
function endOfChain(line: string, head: Span, character: number): number | undefined {
  const subscriptAt = (offset: number): string | undefined => {
    const rest = line.slice(offset);
    return (INDEX.exec(rest) ?? (hasSigil(head.text) ? HASH_KEY.exec(rest) : null))?.[0];
  };
  let { end } = head;
  for (;;) {
    const next = subscriptAt(end) ?? (end <= character ? MEMBER.exec(line.slice(end))?.[0] : undefined);
    if (next === undefined) break;
    end += next.length;
  }
  const isCalledMember = end > head.end && line[end] === '(';
  return character < end && !isCalledMember ? end : undefined;
}

function hasSigil(name: string): boolean {
  return /^[$@%&]/.test(name);
}

function withoutStringsAndComments(line: string): string {
  return line.replace(STRING_OR_COMMENT, (text) => ' '.repeat(text.length));
}
