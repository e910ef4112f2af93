import { readFileSync } from 'node:fs';
import { decodeSource } from '../source/decode';
import type { SourceFile } from '../source/origin';

/** Stands for standard input in place of a file's name. */
export const STANDARD_INPUT = '-';

export function readStandardInput(): SourceFile {
  return { path: STANDARD_INPUT, name: STANDARD_INPUT, ...decodeSource(readFileSync(0)) };
}
