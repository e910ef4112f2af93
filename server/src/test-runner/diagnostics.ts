// What a test says about a result: comment lines, and a YAML block.
import { inspect } from 'node:util';

export interface Comparison {
  readonly actual: string;
  readonly expected: string;
}

const ACTUAL_NAMES = ['have', 'got', 'found', 'actual', 'received'];
const EXPECTED_NAMES = ['want', 'wanted', 'expect', 'expected'];

const ACTUAL_LABEL = `^ *(?:${ACTUAL_NAMES.join('|')}): ?`;
const EXPECTED_LABEL = `^ *(?:${EXPECTED_NAMES.join('|')}): ?`;
const COMPARISON_FORMS = [
  new RegExp(`${ACTUAL_LABEL}(?<actual>.*?)\n${EXPECTED_LABEL}(?<expected>.*)`, 'ims'),
  new RegExp(`${EXPECTED_LABEL}(?<expected>.*?)\n${ACTUAL_LABEL}(?<actual>.*)`, 'ims'),
  // From `is_deeply`.
  /^Mismatch.*?: expected (?<expected>.*), received (?<actual>.*)$/m,
];

/** Searching more lines for the two sides could take minutes. */
const MOST_COMPARED_LINES = 2000;

export function isComment(line: string): boolean {
  return /^\s*#/.test(line);
}

/** Other spaces are kept, as they may be all that two values differ in. */
export function noteOf(comment: string): string {
  return comment.replace(/^\s*# ?/, '').replace(/\n$/, '');
}

/** The two sides of a failed comparison, where the notes label them. */
export function comparisonIn(notes: readonly string[]): Comparison | undefined {
  if (notes.length > MOST_COMPARED_LINES) return undefined;
  const text = notes.join('\n');
  for (const form of COMPARISON_FORMS) {
    const sides = form.exec(text)?.groups;
    if (sides !== undefined) return { actual: sides.actual, expected: sides.expected };
  }
  return undefined;
}

export function yamlNotes(block: unknown): string[] {
  if (block === null) return [];
  if (!isMapping(block)) return [textOf(block)];
  return Object.entries(block).map(([key, value]) => `${key}: ${textOf(value)}`);
}

/** TAP's own examples put the two sides under `data`. */
export function yamlComparison(block: unknown): Comparison | undefined {
  if (!isMapping(block)) return undefined;
  const fields = isMapping(block.data) ? { ...block.data, ...block } : block;
  const actual = ACTUAL_NAMES.find((name) => name in fields);
  const expected = EXPECTED_NAMES.find((name) => name in fields);
  if (actual === undefined || expected === undefined) return undefined;
  return { actual: textOf(fields[actual]), expected: textOf(fields[expected]) };
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true });
}
