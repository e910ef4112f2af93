import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';

const PRELOAD = join(__dirname, 'preload.cjs');

/** The commands that have run under the preload, such as `lsp`, and `debuggee` for a debugged program. */
export function reachedIn(log: string): string[] {
  return [...new Set(readFileSync(log, 'utf8').split('\n').filter(Boolean))].sort();
}

/** VS Code drops `NODE_OPTIONS`, so there each entry point of the installed extension requires the preload itself. */
export function preloadInto(extensions: string, log: string): void {
  const entryPoints = globSync('*/dist/{extension,pir,debuggee,index-worker}.js', {
    cwd: extensions,
    absolute: true,
  });
  assert.equal(entryPoints.length, 4);
  const preload = `process.env.PIR_ELECTRON_LOG = ${JSON.stringify(log)}; require(${JSON.stringify(PRELOAD)});`;
  for (const path of entryPoints) {
    const text = readFileSync(path, 'utf8');
    assert.match(text, /^(#!.*\n)?"use strict";/);
    writeFileSync(
      path,
      text.replace('"use strict";', (directive) => directive + preload),
    );
  }
  writeFileSync(log, '');
}

/** Starts each process of a `describe` as desktop VS Code would. Gives a function that tells which were reached. */
export function imitateElectron(): () => string[] {
  const original = { ...process.env };
  let folder: string;
  let added: Record<string, string>;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'pir-electron-'));
    added = {
      NODE_OPTIONS: `${original.NODE_OPTIONS ?? ''} --require ${JSON.stringify(PRELOAD)}`,
      ELECTRON_RUN_AS_NODE: '1',
      ELECTRON_NO_ASAR: '1',
      PIR_ELECTRON_LOG: join(folder, 'log'),
    };
    writeFileSync(added.PIR_ELECTRON_LOG, '');
    Object.assign(process.env, added);
  });
  after(() => {
    for (const name of Object.keys(added)) Reflect.deleteProperty(process.env, name);
    Object.assign(process.env, original);
    rmSync(folder, { recursive: true });
  });
  return () => reachedIn(added.PIR_ELECTRON_LOG);
}
