import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { completionsAt } from '../../server/src/ide/assist/completion';
import { hoverAt } from '../../server/src/ide/assist/hover';
import { installedPath } from '../../server/src/source/platform/installation';
import { initializeParser } from '../../server/src/syntax/parser';
import { useDebugRuns } from '../dap/client';
import { Project } from '../ide/check';
import { scratchFolder } from '../vm/io/scratch-folder';

const program = (body) => `.sub main :main
load_bytecode 'Binary/Layout.pbc'
$P0 = new ['Binary'; 'Layout']
${body}
.end
`;

function warningsIn(path) {
  const command = [installedPath('dist', 'pir.js'), 'check', '--format', 'json', path];
  return JSON.parse(spawnSync(process.execPath, command).stdout.toString()).map(({ code }) => code);
}

describe('Binary/Layout in the editor', () => {
  const folder = scratchFolder();
  before(initializeParser);

  it('has its methods completed', () => {
    const { workspace, cursor } = new Project(program("$P0.'$0'"));
    assert.deepEqual(
      completionsAt(workspace, cursor)
        .items.map(({ label }) => label)
        .sort(),
      ['describe', 'describe_c', 'offset_of', 'pack', 'read', 'size_of', 'write'],
    );
  });

  it('shows its POD on hover', () => {
    const { workspace, cursor } = new Project(program("$P0.'re$0ad'('R', 'a')"));
    const paragraphs = hoverAt(workspace, cursor).documentation.map(({ content }) => content);
    assert.match(paragraphs.join('\n'), /Gives an OrderedHash of its fields/);
  });

  it('gets no warning where it is used rightly, and one for a misspelt method', () => {
    const uses = `
      $P0.'describe'('record R { a: u8[1] }', 'platform' => 'unix')
      $P0.'describe_c'('struct s { int a; };')
      $P1 = $P0.'read'('R', 'a')
      $P1['a'; 0] = 1
      $P2 = new 'ByteBuffer'
      $I0 = $P0.'write'('R', $P1, $P2)
      $P0.'write'('R', $P1, $P2, $I0)
      ($P1, $I0) = $P0.'read'('R', $P2, $I0)
      $P3 = iter $P1
      $S0 = shift $P3
      $S0 = $P0.'pack'('R', $P1)
      $I1 = $P0.'size_of'('s')
      $I2 = $P0.'offset_of'('s', 'a')`;
    folder.write('right.pir', program(uses));
    folder.write('wrong.pir', program(uses.replace('pack', 'pakc')));
    assert.deepEqual(warningsIn(folder.path('right.pir')), []);
    assert.deepEqual(warningsIn(installedPath('examples', 'png')), []);
    assert.deepEqual(warningsIn(folder.path('wrong.pir')), ['unknown-method']);
  });
});

describe('Binary/Layout in the debugger', () => {
  const debug = useDebugRuns();

  it("shows a record's fields by name, in order", async () => {
    const lines = [
      "$P0.'describe'('record R { z: u8, a: text[1], m: u8 }')",
      "$P1 = $P0.'read'('R', 'AbC')",
      'noop',
    ];
    const run = debug({ 'main.pir': program(lines.join('\n')) });
    await run.launch();
    await run.setBreakpoints('main.pir', 6);
    await run.start();
    const fields = await run.children(await run.send('evaluate', { expression: '$P1' }));
    assert.deepEqual(
      fields.map(({ name, value }) => `${name} = ${value}`),
      ['"z" = 65', '"a" = "b"', '"m" = 67'],
    );
  });
});
