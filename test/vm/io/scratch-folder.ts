import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives each test of a suite an empty folder. */
export function scratchFolder() {
  let folder;
  beforeEach(() => (folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'pir-io-')))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return {
    path: (name = '') => join(folder, name),
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding),
    /** A program that runs in the folder, with the I/O ops and an OS named `os`. */
    program: (body) => `
      .loadlib 'io_ops'
      .local pmc os
      os = new 'OS'
      os.'chdir'(utf8:${JSON.stringify(folder)})
      ${body}`,
  };
}

export const itOnPosix = process.platform === 'win32' ? it.skip : it;
