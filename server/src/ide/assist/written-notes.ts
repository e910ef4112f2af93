// The POD or comment that an author put just above a definition.
import type { LineIndex } from '../../source/line-index';
import type { SourceFile } from '../../source/origin';
import { code, type Documentation, type Paragraph, plainText } from './documentation';
import { linesOf } from './file-text';

const MAX_LINES = 200;
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', verbar: '|', sol: '/', amp: '&', quot: '"' }));

export function notesAbove(file: SourceFile, line: number): Documentation {
  const lines = linesOf(file);
  const comment = commentEndingAt(lines, line - 1);
  if (comment.length > 0) return [plainText(comment.join(' '))];
  let last = line - 1;
  while (last >= 0 && /^\s*(\.namespace\b.*)?$/.test(lines.lineText(last))) last--;
  return lines.lineText(last) === '=cut' ? podParagraphs(lastPodItem(lines, last)) : [];
}

function commentEndingAt(lines: LineIndex, last: number): string[] {
  const texts: string[] = [];
  for (let line = last; line > last - MAX_LINES && /^\s*#(?!!)/.test(lines.lineText(line)); line--) {
    const text = lines.lineText(line).replace(/^\s*#+/, '');
    texts.unshift(text.trim());
  }
  return texts.filter((text) => /[\p{L}\p{N}]/u.test(text));
}

/** From the last heading or item on, passing over those of the lists inside it. */
function lastPodItem(lines: LineIndex, cut: number): string[] {
  const texts: string[] = [];
  let first = 0;
  let depth = 0;
  for (let line = cut - 1; line >= Math.max(0, cut - MAX_LINES); line--) {
    const text = lines.lineText(line);
    if (text === '=cut') break;
    texts.unshift(text);
    // What stands above the topmost command is code.
    first = text.startsWith('=') ? 0 : first + 1;
    if (text.startsWith('=back')) depth++;
    if (text.startsWith('=over')) depth--;
    if (/^=(head|pod)/.test(text) || (text.startsWith('=item') && depth <= 0)) break;
  }
  return texts.slice(first);
}

function podParagraphs(lines: readonly string[]): Paragraph[] {
  return lines
    .join('\n')
    .split(/\n(?:[ \t]*\n)+/)
    .flatMap((paragraph) => {
      if (/^[ \t]+\S/.test(paragraph)) return [code(paragraph.trimEnd())];
      const prose = withoutCodes(paragraph.replace(/^=(over.*|\w+)/, ''))
        .replace(/\s+/g, ' ')
        .trim();
      return prose === '' ? [] : [plainText(prose)];
    });
}

/** Drops formatting codes such as `C<...>`, which may nest. */
function withoutCodes(text: string): string {
  const closers: string[] = [];
  return text.replace(/E<(\w+)>|[BCFILSXZ]<(<+\s+)?|\s+>>+|>/g, (match, entity?: string, more?: string) => {
    if (entity !== undefined) return ENTITIES.get(entity) ?? match;
    if (!match.endsWith('>')) {
      closers.push('>'.repeat(1 + (more?.trim().length ?? 0)));
      return '';
    }
    if (closers.at(-1) !== match.trim()) return match;
    closers.pop();
    return '';
  });
}
