import assert from 'node:assert/strict';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { main } from '../test-runner/project';
import { markedLines, REPORT, runCovered, useProject } from './covered';

const MACROS = `.macro twice(block)
    $I9 = 2                     #= 2
  .label $again:
    .block
    dec $I9                     #= 4
    if $I9 goto .$again         #= 4
.endm
.sub unused
    if $I0 goto done            #= 0
    say 'never'                 #= 0
  done:
.end
`;

const PROGRAM = `.include 'macros.pir'
.sub main :main
    .twice({                    #= 1
        count_down(3)           #= 2
    })
    .twice(noop)                #= 1
    push_eh caught              #= 1
    if $P0 goto caught          #= 1
    say 'skipped'               #= 0
  caught: pop_eh                #= 1
    exit 3                      #= 1
.end
.sub count_down
    .param int n
  again:
    dec n                       #= 6
    if n > 0 goto again         #= 6
.end
`;

describe('pir run --coverage', () => {
  let project;
  useProject((made) => (project = made));

  it('counts lines, branches and calls through includes and macros, up to an exit', async () => {
    project.write({ 'main.pir': PROGRAM, 'macros.pir': MACROS.replaceAll('\n', '\r\n') });
    const { status, stdout, stderr, files } = await runCovered(project, 'main.pir');
    assert.deepEqual([status, stdout], [3, '']);
    assert.deepEqual(files, {
      'macros.pir': {
        lines: markedLines(MACROS),
        branches: { 6: [2, 2], 9: [0, 0] },
        functions: { unused: [8, 0] },
      },
      'main.pir': {
        lines: markedLines(PROGRAM),
        // The test of a null throws, and so takes neither way.
        branches: { 8: [0, 0], 17: [4, 2] },
        functions: { main: [2, 1], count_down: [13, 2] },
      },
    });
    assert.match(stderr, /^main\.pir +9\/10 +90% +2\/4 +50% +2\/2 100%$/m);
    assert.match(stderr, /^All files +12\/15 +80% /m);
    // This time the units come from the cache.
    assert.deepEqual((await runCovered(project, 'main.pir')).files, files);
    assert.deepEqual((await runCovered(project, '-t', 'main.pir')).files, files);
    assert.deepEqual(readdirSync(project.path('out')), ['lcov.info']);
  });

  it('writes after an uncaught exception, where the run started', async () => {
    const text = `.loadlib 'os'\n${main("$P0 = new 'OS' #= 1", "$P0.'chdir'('out') #= 1", "die 'no' #= 1", 'say 1 #= 0')}`;
    project.write({ 'main.pir': text });
    const { status, stderr, files } = await runCovered(project, 'main.pir');
    assert.equal(status, 1);
    assert.match(stderr, /^no\n[^]*^Coverage/m);
    assert.deepEqual(files['main.pir'].lines, markedLines(text));
  });

  it('counts an instruction once, however long it waits', async () => {
    const text = `${main(
      "$P0 = get_global 'work' #= 1",
      "$P1 = new 'Task', $P0 #= 1",
      'schedule $P1 #= 1',
      'wait $P1 #= 1',
    )}.sub work\nsleep 0.01 #= 1\n.end\n`;
    project.write({ 'main.pir': text });
    assert.deepEqual((await runCovered(project, 'main.pir')).files['main.pir'].lines, markedLines(text));
  });

  it('takes no jump to the top of a sub for a call, and gives each sub a name of its own', async () => {
    project.write({
      'main.pir': `${main("'a,b'(1)", 'top()')}.sub top
again: inc $I0
if $I0 < 3 goto again
.end
.sub 'a,b' :multi(int)
.end
.sub 'a,b' :multi(string)
.end
.namespace ['Shop';'Item']
.sub "end_of\\nrecord" :method
.end
`,
    });
    assert.deepEqual((await runCovered(project, 'main.pir')).files['main.pir'].functions, {
      main: [1, 1],
      top: [5, 1],
      'a%2Cb': [9, 1],
      'a%2Cb #2': [11, 0],
      'Shop::Item::end_of%0Arecord': [14, 0],
    });
  });

  it("leaves out our runtime and Parrot's libraries, and shows their macros' jumps at the call", async () => {
    project.write({
      'pir.json': '{ "parrotHome": "parrot" }',
      'parrot/library/Theirs.pir': '.sub theirs\n.return (1)\n.end\n',
      'parrot/include/theirs.pir': '.macro skip_if(x)\nif .x goto .$end\nnoop\n.label $end:\n.endm\n',
      'Mine.pir': '.sub mine\n.return (1)\n.end\n',
      'main.pir': main(
        ".include 'test_more.pir'",
        ".include 'theirs.pir'",
        "load_bytecode 'Theirs.pbc'",
        "load_bytecode 'Mine.pbc'",
        '$I0 = theirs()',
        '.skip_if($I0)',
      ),
    });
    const { files } = await runCovered(project, 'main.pir');
    assert.deepEqual(Object.keys(files), ['Mine.pir', 'main.pir']);
    assert.deepEqual(files['main.pir'].branches, { 7: [1, 0] });
  });

  it('counts bytecode against the source that it came from', async () => {
    const text = `${main('say 1 #= 1', 'exit 0 #= 1')}.sub unused\nsay 2 #= 0\n.end\n`;
    project.write({ 'main.pir': text });
    await project.start('run', '-o', 'main.pbc', 'main.pir').ended;
    const { files } = await runCovered(project, 'main.pbc');
    assert.deepEqual(Object.keys(files), ['main.pir']);
    assert.deepEqual(files['main.pir'].lines, markedLines(text));
  });

  it('has one record for a file that is reached by two paths', async () => {
    project.write({
      'lib/say.pir': 'say 1\n',
      'main.pir': main(".include 'lib/say.pir'", ".include 'link/say.pir'"),
    });
    symlinkSync(project.path('lib'), project.path('link'), 'junction');
    const { files } = await runCovered(project, 'main.pir');
    assert.deepEqual(Object.keys(files), ['lib/say.pir', 'main.pir']);
    assert.deepEqual(files['lib/say.pir'].lines, { 1: 2 });
  });

  it('runs nothing if the file is no place for lcov', async () => {
    project.write({ 'main.pir': main('say 1'), 'lib/x': '' });
    const refusals = {
      'main.pir': /not an lcov file/,
      lib: /is a folder/,
      'main.pir/x': /can't write/,
      '': /needs/,
    };
    for (const [path, message] of Object.entries(refusals)) {
      const { status, stdout, stderr } = await project.start('run', '--coverage', path, 'main.pir').ended;
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
    assert.equal(project.read('main.pir'), main('say 1'));
  });

  it('fails if the file can no longer be written', async () => {
    project.write({ 'main.pir': `.loadlib 'os'\n${main("$P0 = new 'OS'", "$P0.'rm'('out')")}` });
    const { status, stderr } = await project.start('run', '--coverage', REPORT, 'main.pir').ended;
    assert.equal(status, 1);
    assert.match(stderr, /^pir run: .*can't write .*lcov\.info: there is no folder .*\n$/);
    assert.ok(!existsSync(project.path(REPORT)));
  });

  it('leaves no old results after a program that does not compile', async () => {
    project.write({ 'main.pir': main('prnt 1'), [REPORT]: 'TN:\nSF:old.pir\nend_of_record\n' });
    const { status } = await project.start('run', '--coverage', REPORT, 'main.pir').ended;
    assert.deepEqual([status, project.read(REPORT)], [1, '']);
  });
});
