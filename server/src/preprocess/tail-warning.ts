// The warning at `__END__` and `__DATA__`, and the rewrite for Parrot 8.
import { type Diagnostic, type Fix, portabilityAt, type TextEdit } from '../source/diagnostic';
import type { Expansion, SourceFile } from '../source/origin';
import { parse } from '../source/platform/paths';
import { Passage, Span } from '../source/span';
import { escapeOf } from '../syntax/escapes';
import type { Macro } from './definitions';
import type { MacroReference } from './program';
import { DATA_NAME, type DataConstant, mayUseData, type Tail } from './tails';

/** A tail, as one inclusion of its file met it. */
export interface TailReading {
  readonly tail: Tail;
  readonly expansion: Expansion | undefined;
}

/** Of the whole program. */
interface MacroTables {
  readonly macros: readonly Macro[];
  readonly macroReferences: readonly MacroReference[];
}

const BEFORE_CONCATENATION = /[ \t]+\.[ \t]/y;
const OPENING_COMMENTS = /^(?:#[^\n]*\n)*/;

export function tailWarning({ tail, expansion }: TailReading, tables: MacroTables): Diagnostic {
  const { passage, start, end, text } = tail.marker;
  const advice = tail.data ? 'put the text in a string constant' : 'make the rest of the file comments';
  const origin = new Span(passage, start, end, expansion);
  return portabilityAt(origin, `Parrot 8 has no ${text}: ${advice}.`, rewrite(tail, tables));
}

/** The tail stays, as comments, because a string on one line is hard to read. */
function rewrite({ marker, data }: Tail, tables: MacroTables): Fix {
  const comments = commentOut(marker.passage);
  const uses = data ? usesOf(data, tables) : [];
  if (!data || uses.length === 0) return { title: 'Comment out the rest of the file', edits: [comments] };

  const name = freshName(marker.file, tables.macros);
  const changes = uses.map((use) => changeUse(use, name, data.body));
  return {
    title: `Define the text as .${name}`,
    edits: [defineAtTop(marker.file, name, data.body), ...changes, comments],
    isIndivisible: true,
  };
}

/** Parrot 8 drops the space after a macro's name, and then takes the `.` of a concatenation for a method's. */
function changeUse(use: Span, name: string, literal: string): TextEdit {
  const { passage, start, end, expansion } = use;
  BEFORE_CONCATENATION.lastIndex = end;
  if (!BEFORE_CONCATENATION.test(passage.text)) return { origin: use, newText: name };
  return { origin: new Span(passage, start - '.'.length, end, expansion), newText: literal };
}

function commentOut(passage: Passage): TextEdit {
  // A comment can hold any other character.
  const text = passage.text.replaceAll('\0', escapeOf('\0'));
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  const newText = lines.map((line) => (line === '' ? '#\n' : `# ${line}\n`)).join('');
  return { origin: new Span(passage, 0, passage.text.length, undefined), newText };
}

/** The names, without their dots. A macro that this program never calls may be called by another. */
function usesOf(data: DataConstant, { macros, macroReferences }: MacroTables): Span[] {
  const expanded = macroReferences
    .filter(({ definition }) => definition === data)
    .flatMap(({ origin }) => (origin instanceof Span ? origin : []));
  if (macros.some(({ name }) => name.text === DATA_NAME)) return expanded;
  const called = new Set(macroReferences.map(({ definition }) => definition));
  const uncalled = macros.filter(
    (macro) => !called.has(macro) && macro.passage.file.path === data.origin.file.path,
  );
  return [...expanded, ...uncalled.flatMap(usesInBody)];
}

function usesInBody({ tokens, passage, parameters, locals }: Macro): Span[] {
  if (locals.has(DATA_NAME) || parameters.some(({ text }) => text === DATA_NAME)) return [];
  return tokens
    .filter((_token, index) => mayUseData(tokens, index))
    .map(({ start, end }) => new Span(passage, start + '.'.length, end, undefined));
}

/** Never `DATA` itself: a macro outlives its file, and would hide the `.DATA` of each file that is read later. */
function freshName(file: SourceFile, macros: readonly Macro[]): string {
  const stem = parse(file.path).name.toUpperCase().replace(/\W/g, '_');
  const base = `${DATA_NAME}_${stem}`;
  const taken = new Set(macros.map(({ name }) => name.text));
  let name = base;
  for (let number = 2; taken.has(name) || file.text.includes(name); number++)
    name = `${DATA_NAME}${number}_${stem}`;
  return name;
}

/** Below the opening comments, so that a `#!` line stays first. */
function defineAtTop(file: SourceFile, name: string, literal: string): TextEdit {
  const comments = OPENING_COMMENTS.exec(file.text)?.[0] ?? '';
  const origin = new Span(new Passage(comments, file, 0), comments.length, comments.length, undefined);
  // Parrot 8 refuses a string with an encoding in a .macro_const.
  const hasEncoding = !literal.startsWith('"');
  const newText = hasEncoding ? `.macro ${name} ${literal} .endm\n` : `.macro_const ${name} ${literal}\n`;
  return { origin, newText };
}
