// Runs the tests of the server, the adapter and the command a second time.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { imitateElectron } from './imitation';

const GROUPS = [
  { name: 'the language server', files: 'lsp/*.test.ts', processes: ['lsp'] },
  { name: 'the debug adapter', files: 'dap/*.test.ts', processes: ['dap', 'debuggee'] },
  {
    name: 'the command',
    files: 'cli/{run,check,bad-paths,engine-flags}.test.ts',
    processes: ['check', 'run'],
  },
];

const load = createRequire(__filename);

/** A file declares its tests as it loads, and mocha loads it too, before or after this. */
function declareTestsOf(file: string): void {
  const path = load.resolve(file);
  Reflect.deleteProperty(load.cache, path);
  load(path);
  Reflect.deleteProperty(load.cache, path);
}

for (const { name, files, processes } of GROUPS) {
  describe(`${name}, under an imitation of Electron`, () => {
    const reached = imitateElectron();
    globSync(files, { cwd: join(__dirname, '..'), absolute: true })
      .sort()
      .forEach(declareTestsOf);

    describe('the imitation', () => {
      it(`has reached ${processes.join(' and ')}`, () => {
        const missed = processes.filter((each) => !reached().includes(each));
        assert.deepEqual(missed, []);
      });
    });
  });
}
