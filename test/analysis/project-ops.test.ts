import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { Workspace } from '../../server/src/ide/workspace';
import { diskFiles } from '../../server/src/source/platform/disk';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';
import { sub } from './fixture';

const SHAPES = `/*
op commented(out INT) {}
*/

=item B<area>(out NUM, in NUM)

=item B<area>(out NUM, in PMC)

Sets $1 to the C<area> of $2.

 op example(out INT) {}

=cut

inline op area(out NUM, in NUM) :base_core {
}

op area (out NUM,
         in PMC) {
}

op unit(out PMC) {}
op if_round(invar PMC, inconst LABEL) {}
`;

const program = (...lines) => `.loadlib 'shapes_ops'\n${sub(...lines)}`;

describe("a project's .ops files", () => {
  before(initializeParser);
  const folderWith = temporaryFolders();
  const open = (text, files = { 'src/ops/shapes.ops': SHAPES }) => {
    const folder = folderWith({ ...files, 'pir.json': '{}', 'lib/main.pir': text });
    const workspace = new Workspace(diskFiles);
    const analysis = () => workspace.rootOf(join(folder, 'lib/main.pir')).analysis;
    const faults = () => analysis().diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    return { folder, workspace, analysis, faults };
  };

  it('define ops, with their descriptions', () => {
    const text = program('$P0 = unit', '$N0 = area $P0', 'area $N0, 2', 'if_round $P0, a', 'a:');
    const { analysis, faults } = open(text, { 'src/ops/shapes.ops': SHAPES.replaceAll('\n', '\r\n') });
    assert.deepEqual(faults(), []);
    const described = analysis().projectOps.map(({ form, description }) => [
      form.id,
      description.split('\n')[0],
    ]);
    assert.deepEqual(described, [
      ['area_n_n', 'Sets $1 to the area of $2.'],
      ['area_n_p', 'Sets $1 to the area of $2.'],
      ['unit_p', ''],
      ['if_round_p_i', ''],
    ]);
  });

  it('have their ops checked like the standard ones', () => {
    const { diagnostics } = open(program('area $S0, 1', 'aera $N0, 1')).analysis();
    assert.match(diagnostics[0].message, /takes \(string, int constant\). It takes \(num variable, num\)/);
    assert.match(diagnostics[1].message, /Did you mean 'area'/);
  });

  it('count only after their .loadlib', () => {
    assert.deepEqual(open(sub('area $N0, 1')).faults(), ['error unknown-op']);
  });

  it('are read again when they are created, changed or deleted', () => {
    const { folder, workspace, faults } = open(program('$P0 = unit'), {});
    const path = join(folder, 'shapes.ops');
    const unresolved = ['warning portability', 'warning unknown-op'];
    assert.deepEqual(faults(), unresolved);
    writeFileSync(path, SHAPES);
    workspace.changedOnDisk(path);
    assert.deepEqual(faults(), []);
    writeFileSync(path, 'op unit(out INT) {}');
    workspace.distrustDisk();
    assert.deepEqual(faults(), ['error wrong-operands']);
    rmSync(path);
    workspace.changedOnDisk(path);
    assert.deepEqual(faults(), unresolved);
  });

  it("can't be run, even with the warning turned off", async () => {
    const { folder } = open(program('$P0 = unit # pir-ignore'));
    const loader = await createProgramLoader({ cwd: folder });
    assert.throws(() => loader.loadFile('lib/main.pir'), /main\.pir:3:7: error: .*not supported/);
  });
});
