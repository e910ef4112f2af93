// Reads `.macro` and `.macro_const`.
import { type Diagnostic, errorAt } from '../source/diagnostic';
import type { Passage } from '../source/span';
import { SYNTAX_ERROR } from '../syntax/lowering';
import { readArguments } from '../syntax/macro-arguments';
import type { Name } from '../syntax/operand';
import type { TextRange } from '../syntax/parser';
import { isBlank, skipBlanks, type Token } from '../syntax/tokens';
import { type Frame, spanIn } from './expanded-text';
import type { MacroDefinition } from './program';

export interface Macro extends MacroDefinition {
  readonly passage: Passage;
  readonly tokens: readonly Token[];
  /** To Parrot, `.macro m` and `.macro m()` differ, and each must be called as it is declared. */
  readonly hasParentheses: boolean;
  readonly labels: ReadonlyMap<string, Name>;
  readonly locals: ReadonlyMap<string, Name>;
  /** Its definition has an error, so its uses are neither expanded nor reported. */
  readonly isBroken: boolean;
}

export interface ReadDefinition {
  /** Undefined when it has no name. */
  readonly macro: Macro | undefined;
  readonly error: Diagnostic | undefined;
  /** The index of the token after the definition. */
  readonly next: number;
}

const NO_NAMES: ReadonlyMap<string, Name> = new Map();

export function endOfLine(tokens: readonly Token[], from: number): number {
  let index = from;
  while (index < tokens.length && tokens[index].kind !== 'newline') index++;
  return index;
}

function nameAt(frame: Frame, range: TextRange): Name {
  const origin = spanIn(frame, range);
  return { kind: 'name', text: origin.text, origin };
}

function errorIn(frame: Frame, range: TextRange, message: string, parrotMessage: string): Diagnostic {
  return errorAt(spanIn(frame, range), SYNTAX_ERROR, message, parrotMessage);
}

/** `start` is the index of the `.macro_const`. */
export function readConstant(tokens: readonly Token[], start: number, frame: Frame): ReadDefinition {
  const next = endOfLine(tokens, start);
  const words = tokens.slice(start, next).filter((token) => !isBlank(token));
  const [keyword, name, value] = [words[0], words.at(1), words.at(2)];
  if (name?.kind !== 'word') {
    const error = errorIn(
      frame,
      name ?? keyword,
      'A constant needs a name.',
      'Constant names must be identifiers',
    );
    return { macro: undefined, error, next };
  }

  let error: Diagnostic | undefined;
  if (!value || !['number', 'string', 'register', 'heredoc'].includes(value.kind) || words.length > 3) {
    const message = `The value of ${name.text} must be one number, string or register.`;
    const parrotMessage = `Constant '${name.text}' value must be a number, stringliteral or register`;
    error = errorIn(frame, words[words.length - 1], message, parrotMessage);
  }
  const macro: Macro = {
    kind: 'constant',
    name: nameAt(frame, name),
    parameters: [],
    body: value?.text ?? '',
    origin: spanIn(frame, { start: keyword.start, end: words[words.length - 1].end }),
    passage: frame.passage,
    tokens: words.slice(2, 3),
    hasParentheses: false,
    labels: NO_NAMES,
    locals: NO_NAMES,
    isBroken: error !== undefined,
  };
  return { macro, error, next };
}

/** `start` is the index of the `.macro`. */
export function readMacro(tokens: readonly Token[], start: number, frame: Frame): ReadDefinition {
  let end = start;
  while (end < tokens.length && tokens[end].text !== '.endm') end++;
  const next = Math.min(end + 1, tokens.length);
  const nameIndex = skipBlanks(tokens, start + 1);
  const name = tokens.at(nameIndex);
  if (name?.kind !== 'word') {
    const error = errorIn(frame, tokens[start], 'A macro needs a name.', 'Macro names must be identifiers');
    return { macro: undefined, error, next };
  }

  const open = skipBlanks(tokens, nameIndex + 1);
  const hasParentheses = tokens.at(open)?.text === '(';
  const list = hasParentheses ? readArguments(tokens, open) : { values: [], next: nameIndex + 1 };
  const declared = list?.values.filter((value) => value.length > 0) ?? [];
  const body = tokens.slice(list?.next ?? endOfLine(tokens, open), end);

  let error: Diagnostic | undefined;
  if (!list || declared.some((value) => value.length > 1 || value[0].kind !== 'word')) {
    const message = `The parameters of ${name.text} must be names, between commas and in parentheses.`;
    const parrotMessage =
      !list && end === tokens.length
        ? `End of file reached while reading arguments in '${name.text}'`
        : `Parameter definition in '${name.text}' must be IDENTIFIER`;
    error = errorIn(frame, tokens[open], message, parrotMessage);
  } else if (end === tokens.length) {
    const parrotMessage = `File ended before macro '${name.text}' was complete`;
    error = errorIn(frame, name, `The macro ${name.text} has no .endm.`, parrotMessage);
  }
  const macro: Macro = {
    kind: 'macro',
    name: nameAt(frame, name),
    parameters: declared.map(([parameter]) => nameAt(frame, parameter)),
    body: frame.passage.text.slice(body.at(0)?.start ?? 0, body.at(-1)?.end ?? 0),
    origin: spanIn(frame, { start: tokens[start].start, end: tokens[next - 1].end }),
    passage: frame.passage,
    tokens: body,
    hasParentheses,
    ...findDeclarations(body, frame),
    isBroken: error !== undefined,
  };
  return { macro, error, next };
}

/** The `$name` of a `.label $name:` at an index, or of the older `.local $name:`. */
export function declaredLabel(tokens: readonly Token[], index: number): Token | undefined {
  const { text } = tokens[index];
  if (text !== '.label' && text !== '.local') return undefined;
  const name = tokens.at(skipBlanks(tokens, index + 1));
  return name?.text[0] === '$' ? name : undefined;
}

const NO_TOKENS: readonly Token[] = [];

/** The names of a `.macro_local TYPE name, ...` at an index. */
export function declaredLocals(tokens: readonly Token[], index: number): readonly Token[] {
  if (tokens[index].text !== '.macro_local') return NO_TOKENS;
  const afterType = skipBlanks(tokens, index + 1) + 1;
  return tokens.slice(afterType, endOfLine(tokens, index)).filter(({ kind }) => kind === 'word');
}

function findDeclarations(body: readonly Token[], frame: Frame): Pick<Macro, 'labels' | 'locals'> {
  const labels = new Map<string, Name>();
  const locals = new Map<string, Name>();
  body.forEach((_token, index) => {
    const label = declaredLabel(body, index);
    if (label) {
      labels.set(label.text.slice(1), nameAt(frame, { start: label.start + 1, end: label.end }));
    }
    for (const name of declaredLocals(body, index)) locals.set(name.text, nameAt(frame, name));
  });
  return { labels, locals };
}
