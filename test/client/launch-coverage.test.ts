import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import { launchesCovering } from '../../client/annotated/launch-coverage';

const folder = resolve('/project');
const source = {
  path: join(folder, 'src/a.nqp'),
  folder,
  generatedPrograms: [join(folder, 'out/a.pir')],
  knownCompilers: ['stage2.pbc'],
};

describe('a launch configuration', () => {
  for (const [launch, covers] of [
    [{ program: 'c.pir', args: ['-O', 'src/a.nqp'] }, true],
    [{ program: 'c.pir', args: ['${workspaceFolder}/src/a.nqp'] }, true],
    [{ program: 'c.pir', args: ['a.nqp'], cwd: '${workspaceFolder}/src' }, true],
    [{ program: 'out/a.pir' }, true],
    [{ program: '/parrot/parrot-nqp.pbc', args: ['${file}'] }, true],
    [{ program: 'NQP/compiler.pir', args: ['${relativeFile}'] }, true],
    [{ program: 'stage2.pbc', args: ['${file}'] }, true],
    [{ program: 'c.pir', args: ['a.nqp'] }, false],
    [{ program: 'winxed.pbc', args: ['--debug', '${file}'] }, false],
    [{ program: 'nqp.pbc', args: ['src/b.nqp'] }, false],
    [{ program: '${file}', args: ['src/a.nqp'] }, false],
    [{ program: 3, args: 'src/a.nqp', cwd: null }, false],
  ] as const) {
    it(`${covers ? 'covers' : 'does not cover'} src/a.nqp as ${JSON.stringify(launch)}`, () => {
      assert.deepEqual(launchesCovering([launch], source), covers ? [launch] : []);
    });
  }
});
