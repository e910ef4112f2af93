// Tracks the open subs, macros and argument lists, to find each line's nesting depth.
import { DIRECTIVES } from '../../syntax/directives';
import { mayBeMacro } from '../../syntax/lines';
import { readArguments } from '../../syntax/macro-arguments';
import type { TextRange } from '../../syntax/parser';
import { skipBlanks, type Token } from '../../syntax/tokens';
import type { CodeLine, CodeLines } from './code-lines';

export interface Block extends TextRange {
  readonly kind: 'sub' | 'macro' | 'arguments' | 'braces';
  /** If not, it ends with the last line of code before whatever cut it short. */
  readonly isClosed: boolean;
}

export interface NestedLine extends CodeLine {
  readonly level: number;
  readonly isLabelled: boolean;
  /** It opens, continues or closes a macro or its arguments, and so is no statement by itself. */
  readonly isPartial: boolean;
}

interface OpenBlock {
  readonly kind: Block['kind'];
  readonly start: number;
  /** That of the line that opens it. */
  readonly level: number;
  /** The token that ends an argument list. */
  readonly last?: Token;
}

const SUB_ENDS = new Set(['.end', '.eom']);
const FILE_DIRECTIVES = new Set(['.namespace', '.HLL', '.HLL_map', '.loadlib', '.pragma', '.pcc_sub']);
const DEFINITIONS = new Set(['.macro', '.endm', '.macro_const', '.constant', '.include']);
const DIRECTIVES_OF_EITHER_PLACE = new Set(['.const', '.globalconst', '.annotate']);

export class Nesting {
  /** Each is added when it ends. */
  readonly blocks: Block[] = [];
  private readonly open: OpenBlock[] = [];
  /** Among instructions outside any sub: PASM, a fragment, or a sub that a macro opens. */
  private isInLooseCode = false;
  private endOfCode = 0;
  /** These two cache the search for a closing token, which would otherwise be repeated for each token. */
  private nextEndOfMacro = 0;
  private hasUnclosedList = false;

  constructor(private readonly source: CodeLines) {}

  *lines(): Generator<NestedLine> {
    for (const line of this.source) yield this.read(line);
    this.closeFrom(0, undefined);
  }

  private read(line: CodeLine): NestedLine {
    const startsSub = opensSub(line.words);
    if (startsSub && this.open.at(-1)?.kind === 'sub') this.closeFrom(this.open.length - 1, undefined);
    if (startsSub || line.words.at(0)?.text === '.macro') this.abandonUnclosedMacro(line);

    const outer = this.open.at(-1);
    const isLabelled = startsWithLabel(line.words);
    const level = outer ? levelWithin(outer, line) : this.levelOutside(line, startsSub);
    if (startsSub) this.open.push({ kind: 'sub', start: line.words[0].start, level });
    const depth = this.open.length;
    const inner = this.open.at(-1);
    const hasMacroMark = this.followTokens(line, level);
    const isPartial =
      hasMacroMark || outer?.kind === 'arguments' || this.open.length !== depth || this.open.at(-1) !== inner;

    const last = line.words.at(-1);
    if (last && SUB_ENDS.has(last.text) && this.open.at(-1)?.kind === 'sub') {
      this.closeFrom(this.open.length - 1, last);
    }
    this.endOfCode = last?.end ?? this.endOfCode;
    return { ...line, level, isLabelled, isPartial };
  }

  /** As for the preprocessor, a macro without `.endm` stops before the next sub or macro. */
  private abandonUnclosedMacro({ firstToken }: CodeLine): void {
    const macro = this.open.findLastIndex(({ kind }) => kind === 'macro');
    if (macro === -1 || firstToken < this.nextEndOfMacro) return;
    for (let index = firstToken; ; index++) {
      const text = this.source.tokens.at(index)?.text;
      if (text === '.endm') {
        this.nextEndOfMacro = index;
        return;
      }
      if (text === undefined || text === '.macro') break;
    }
    this.closeFrom(macro, undefined);
    if (this.open.at(-1)?.kind === 'sub') this.closeFrom(this.open.length - 1, undefined);
  }

  private levelOutside({ words, comment, start }: CodeLine, startsSub: boolean): number {
    const first = words.at(0);
    if (first === undefined) return Number(comment ? comment.start > start : this.isInLooseCode);
    if (DEFINITIONS.has(first.text)) return 0;
    if (startsSub || SUB_ENDS.has(first.text) || FILE_DIRECTIVES.has(first.text)) {
      this.isInLooseCode = !startsSub && first.text === '.pcc_sub';
      return 0;
    }
    const isMacroAlone = mayBeMacro(first) && (words.length === 1 || words[1].text === '(');
    if (!isMacroAlone && !DIRECTIVES_OF_EITHER_PLACE.has(first.text)) this.isInLooseCode = true;
    return Number(this.isInLooseCode);
  }

  /** Tells whether the line has a `.macro` or an `.endm`. */
  private followTokens({ firstToken, nextToken }: CodeLine, level: number): boolean {
    let hasMacroMark = false;
    this.hasUnclosedList = false;
    for (let index = firstToken; index < nextToken; index++) {
      const token = this.source.tokens.at(index);
      if (token === undefined) break;
      if (token.text === '.macro') {
        hasMacroMark = true;
        this.open.push({ kind: 'macro', start: token.start, level });
        this.openArguments(skipBlanks(this.source.tokens, index + 1), level);
      } else if (token.text === '.endm') {
        hasMacroMark = true;
        const macro = this.open.findLastIndex(({ kind }) => kind === 'macro');
        if (macro !== -1) this.closeFrom(macro, token);
      } else if (mayBeMacro(token)) {
        this.openArguments(index, level);
      } else if (token.kind === 'punctuation') {
        this.followBracket(token, level);
      }
    }
    return hasMacroMark;
  }

  private openArguments(nameIndex: number, level: number): void {
    if (this.hasUnclosedList || this.open.at(-1)?.kind === 'arguments') return;
    const { tokens } = this.source;
    const index = skipBlanks(tokens, nameIndex + 1);
    const parenthesis = tokens.at(index);
    if (parenthesis?.text !== '(') return;
    const list = readArguments(tokens, index);
    this.hasUnclosedList = list === undefined;
    if (list === undefined) return;
    this.open.push({ kind: 'arguments', start: parenthesis.start, level, last: tokens.at(list.next - 1) });
  }

  private followBracket(token: Token, level: number): void {
    const inner = this.open.at(-1)?.kind;
    if (token.text === '{' && (inner === 'arguments' || inner === 'braces')) {
      this.open.push({ kind: 'braces', start: token.start, level });
    } else if (token.text === '}' && inner === 'braces') {
      this.closeFrom(this.open.length - 1, token);
    }
    const list = this.open.findLastIndex(({ last }) => last === token);
    if (list !== -1) this.closeFrom(list, token);
  }

  /** `closer` ends the block at that depth. Those inside it are left unclosed. */
  private closeFrom(depth: number, closer: Token | undefined): void {
    this.open.splice(depth).forEach(({ kind, start }, index) => {
      const end = index === 0 && closer ? closer.end : Math.max(start, this.endOfCode);
      this.blocks.push({ kind, start, end, isClosed: index === 0 && closer !== undefined });
    });
  }
}

function levelWithin(outer: OpenBlock, { words }: CodeLine): number {
  const first = words.at(0);
  if (first === undefined) return outer.level + 1;
  // A macro may leave a sub open.
  if (first.text === '.endm' && outer.kind === 'sub') return Math.max(0, outer.level - 1);
  const closes = {
    sub: SUB_ENDS.has(first.text),
    macro: first.text === '.endm',
    braces: first.text === '}',
    arguments: first === outer.last,
  };
  return closes[outer.kind] ? outer.level : outer.level + 1;
}

/** In PASM, `.pcc_sub` ends with a label and has no `.end`. */
function opensSub(words: readonly Token[]): boolean {
  const first = words.at(0)?.text;
  return first === '.sub' || first === '.emit' || (first === '.pcc_sub' && words.at(-1)?.text !== ':');
}

function startsWithLabel(words: readonly Token[]): boolean {
  const [first, second] = [words.at(0), words.at(1)];
  if (first === undefined || second === undefined) return false;
  if (first.text === '.label' || first.text === '.local') return second.text.startsWith('$');
  return second.text === ':' && first.end === second.start && !DIRECTIVES.has(first.text);
}
