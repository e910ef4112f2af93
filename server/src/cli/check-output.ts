// The formats of `pir check`.
import stringWidth from 'string-width';
import { type Diagnostic, expansionChain, type Severity } from '../source/diagnostic';
import { LineIndex } from '../source/line-index';
import type { Origin, SourceFile } from '../source/origin';
import { pathKey } from '../source/platform/paths';
import { asOneLine } from '../source/printable';

/** Lines and columns count from 1. */
interface Place {
  readonly file: string;
  /** Absolute. An annotation's `file` is the name as written, which may start from another folder. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** A diagnostic as plain data, which keeps nothing of its program alive. */
export interface Finding extends Place {
  readonly root: string;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related: readonly (Place & { readonly message: string })[];
  readonly lineText: string;
}

const lineIndexes = new WeakMap<SourceFile, LineIndex>();

export function findingOf(
  root: string,
  { origin, severity, code, message, related = [] }: Diagnostic,
): Finding {
  const { file, range } = origin;
  const lines = lineIndexes.get(file) ?? new LineIndex(file.text);
  lineIndexes.set(file, lines);
  return {
    root,
    ...placeOf(origin),
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
    severity,
    code,
    message,
    related: [...expansionChain(origin), ...related].map((note) => ({
      ...placeOf(note.origin),
      message: note.message,
    })),
    lineText: lines.lineText(range.start.line),
  };
}

function placeOf({ file, range }: Origin): Place {
  return { file: file.name, path: file.path, line: range.start.line + 1, column: range.start.character + 1 };
}

export function formatJson(findings: readonly Finding[]): string {
  const withoutInternals = (key: string, value: unknown): unknown =>
    key === 'path' || key === 'lineText' ? undefined : value;
  return `${JSON.stringify(findings, withoutInternals, 2)}\n`;
}

/** A fault in a file that several others include is shown once. */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const finding of findings) {
    const key = [pathKey(finding.path), finding.line, finding.column, finding.message].join(' ');
    if (!distinct.has(key)) distinct.set(key, finding);
  }
  return [...distinct.values()];
}

export function formatText(findings: readonly Finding[], fileCount: number): string {
  const shown = distinctFindings(findings);
  const total = (severity: Severity): string =>
    counted(shown.filter((item) => item.severity === severity).length, severity);
  const summary = `${total('error')} and ${total('warning')} in ${counted(fileCount, 'file')}.\n`;
  return [...shown.map(describeFinding), summary].join('\n');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function describePlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

function describeFinding(finding: Finding): string {
  const lines = [
    `${describePlace(finding)}: ${finding.severity}: ${finding.message} [${finding.code}]`,
    ...excerpt(finding),
    ...finding.related.map((note) => `  ${describePlace(note)}: ${note.message}`),
  ];
  return `${lines.map(asOneLine).join('\n')}\n`;
}

/** How much of a long line is shown on each side of the fault's start. */
const CONTEXT_WIDTH = 100;

function excerpt({ lineText, line, column, endLine, endColumn }: Finding): string[] {
  if (lineText.trim() === '') return [];
  const start = column - 1;
  const before = lineText.slice(Math.max(0, start - CONTEXT_WIDTH), start);
  const after = lineText.slice(start, start + CONTEXT_WIDTH);
  const marked = endLine === line ? after.slice(0, endColumn - column) : after;
  // Tabs stay tabs, so that the caret lines up at any tab width.
  const indent = before.replace(/[^\t]+/g, (text) => ' '.repeat(widthOf(text)));
  const underline = marked.replace(/[^\t]+/g, (text) => '^'.repeat(widthOf(text)));
  const gutter = ' '.repeat(String(line).length);
  return [` ${line} | ${before}${after}`, ` ${gutter} | ${indent}${underline || '^'}`];
}

/** In terminal cells: a CJK character takes two, and a combining accent none. */
function widthOf(text: string): number {
  return stringWidth(asOneLine(text));
}
