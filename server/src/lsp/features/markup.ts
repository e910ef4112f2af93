import { type MarkupContent, MarkupKind } from 'vscode-languageserver';
import type { Documentation, Paragraph } from '../../ide';

/** Markdown's special characters: inline ones, then those that start a list or underline a heading. */
const MARKDOWN_MARKS = /[\\`*_[\]<>&#|~$!]|^\s*[-+=]|(?<=^\s*\d+)[.)]/gm;

/** In the format that the client lists first. A client that lists none gets a plain string. */
export function markupOf(
  documentation: Documentation,
  formats: readonly MarkupKind[] | undefined,
): MarkupContent | string {
  if (formats?.[0] === MarkupKind.Markdown) {
    return { kind: MarkupKind.Markdown, value: documentation.map(markdownOf).join('\n\n') };
  }
  const value = documentation.map(({ content }) => content).join('\n\n');
  return formats === undefined ? value : { kind: MarkupKind.PlainText, value };
}

function markdownOf({ kind, content }: Paragraph): string {
  if (kind === 'markdown') return content;
  if (kind === 'text') return content.replace(MARKDOWN_MARKS, (mark) => mark.replace(/\S/, '\\$&'));
  // A fence longer than any run of backticks in the code can't be closed by it.
  const longestRun = (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}pir\n${content}\n${fence}`;
}
