import { type ExpandedLine, expandOneStep } from '../../preprocess/one-step';
import { Span } from '../../source/span';
import { type CallAtCursor, macroCallAt, macroNameTest } from '../macro-call-at';
import { type FileRange, placeOf } from '../place';
import type { FileEdit } from '../rewrite/text-edits';
import type { Workspace } from '../workspace';
import { type Action, ifSafe } from './action';
import { FreshNames } from './fresh-names';

const LABEL_LINE = /^(?:\.label\s+\$)?[\w@]+:(?!")/;
const LABEL_OUTDENT = / {1,2}$|\t$/;

/** Replaces a call with the macro's body. The calls in that body stay calls. */
export function inlineMacro(workspace: Workspace, { path, range }: FileRange): Action[] {
  const { program } = workspace.rootOf(path);
  const call = macroCallAt(program, { path, position: range.start });
  if (call === undefined) return [];

  const edits: Action['edits'] = () => {
    const fresh = new FreshNames(workspace.programsReading(path).map((root) => root.program));
    const names = new Map<string, string>();
    const privateName = (name: string): string => {
      const unique = names.get(name) ?? fresh.take(name);
      names.set(name, unique);
      // In a macro's body they must still differ from one call of that macro to the next.
      return call.isInMacro ? `$${unique}` : unique;
    };
    const lines = expandOneStep(call, { isMacro: macroNameTest(program), privateName });
    return ifSafe(workspace, [replaceCall(call, lines)]);
  };
  return [{ title: `Inline .${call.macro.name.text}`, kind: 'refactor.inline', edits }];
}

function replaceCall({ site }: CallAtCursor, expanded: readonly ExpandedLine[]): FileEdit {
  const { passage, start, end } = site;
  const lineStart = start - site.range.start.character;
  const nextLine = passage.text.indexOf('\n', end) + 1 || passage.text.length;
  const before = passage.text.slice(lineStart, start);
  const after = passage.text.slice(end, nextLine).trim();
  const startsLine = before.trim() === '';
  const indent =
    startsLine || !LABEL_LINE.test(before.trim()) ? leadingSpace(before) : ' '.repeat(before.length);
  const replace = (from: number, to: number, newText: string): FileEdit => ({
    ...placeOf(new Span(passage, from, to, undefined)),
    newText,
  });

  // An empty first or last line matters only where it parts the body from other code on the call's line.
  const endsLine = after === '' || after.startsWith('#');
  const lastIndex = expanded.length - 1;
  const lines = expanded
    .map(({ text, heredocs }) => ({ text: text.trim(), heredocs }))
    .filter(
      ({ text }, index) => text !== '' || (index === 0 && !startsLine) || (index === lastIndex && !endsLine),
    );
  if (lines.length === 0) return after === '' ? replace(lineStart, nextLine, '') : replace(start, end, '');

  const texts = lines.map(({ text, heredocs }, index) => {
    const margin = LABEL_LINE.test(text) ? indent.replace(LABEL_OUTDENT, '') : indent;
    const line = (index === 0 && !startsLine ? '' : margin) + text;
    return heredocs === '' ? line : `${line}\n${heredocs.replace(/\r?\n$/, '')}`;
  });
  // Nothing may follow the line that closes a heredoc.
  if (after !== '' && lines[lines.length - 1].heredocs !== '') texts.push('');
  if (startsLine) return replace(lineStart, end, texts.join('\n'));
  const from = texts[0] === '' ? lineStart + before.trimEnd().length : start;
  return replace(from, end, texts.join('\n'));
}

function leadingSpace(text: string): string {
  return text.slice(0, text.length - text.trimStart().length);
}
