// The lines typed into `pir repl`, kept from one session to the next. A history that can't be kept stops nothing.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { saveBytes } from '../source/platform/save';
import { dataFolder } from '../source/platform/user-folders';

export const HISTORY_SIZE = 1000;
const PRIVATE = 0o600;

function historyPath(): string | undefined {
  const folder = dataFolder();
  return (process.env.PIR_REPL_HISTORY ?? (folder && join(folder, 'repl-history'))) || undefined;
}

/** Newest first. */
export function readHistory(): string[] {
  const path = historyPath();
  try {
    return path === undefined ? [] : readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function saveHistory(newestFirst: readonly string[]): void {
  const path = historyPath();
  if (path === undefined) return;
  try {
    mkdirSync(dirname(path), { recursive: true });
    saveBytes(path, Buffer.from(`${newestFirst.toReversed().join('\n')}\n`), PRIVATE);
  } catch {
    // The folder is read-only.
  }
}
