import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { installedPath } from '../../server/src/source/platform/installation';
import { main } from '../test-runner/project';
import { markedLines, runCovered, useProject } from './covered';

const example = (path) => readFileSync(installedPath('examples', path), 'utf8');
const at = (line) => `.annotate 'line', ${line}`;
const FILE = ".annotate 'file', 'a.src'";

describe('the coverage of an annotated source', () => {
  let project;
  useProject((made) => (project = made));

  async function sourceCoverage(pir, source = 'code\n'.repeat(9)) {
    project.write({ 'a.pir': pir, 'a.src': source });
    const { status, stderr, files } = await runCovered(project, 'a.pir');
    assert.equal(status, 0, stderr);
    return files['a.src'];
  }

  it('stands beside that of its PIR', async () => {
    project.write({ 'collatz.pir': example('toy/collatz.pir'), 'collatz.toy': example('toy/collatz.toy') });
    const { files } = await runCovered(project, 'collatz.pir');
    assert.deepEqual(Object.keys(files), ['collatz.pir', 'collatz.toy']);
    assert.deepEqual(files['collatz.toy'], {
      lines: { 5: 1, 6: 9, 7: 8, 8: 6, 10: 2, 12: 8, 14: 1, 18: 1, 19: 1, 20: 1 },
      branches: { 6: [1, 8], 7: [2, 6] },
      functions: { steps_to_one: [5, 1], main: [18, 1] },
    });
  });

  it('leaves out the compiler that ran it', async () => {
    const source = 'fun used $n\n  return $n\nend\nfun unused $n\n  return $n\nend\nlet $x = used 1\n';
    project.write({ 'compiler.pir': example('tally/compiler.pir'), 'a.tally': source });
    const { files } = await runCovered(project, 'compiler.pir', 'a.tally');
    assert.deepEqual(Object.keys(files), ['a.tally']);
    assert.deepEqual(files['a.tally'].lines, { 2: 1, 5: 0, 7: 1 });
    assert.deepEqual(files['a.tally'].functions.unused, [5, 0]);
  });

  it("keeps the libraries that the source loads, but not the compiler's", async () => {
    const generated = main(FILE, at(1), "load_bytecode 'mine.pir'");
    project.write({
      'compiler.pir': main(
        "load_bytecode 'parser.pir'",
        "$P0 = compreg 'PIR'",
        `$P1 = $P0(${JSON.stringify(generated)})`,
        "$P1 = $P1.'main_sub'()",
        '$P1()',
      ),
      'parser.pir': '.sub parse\nsay 1\n.end\n',
      'mine.pir': '.sub mine\nsay 1\n.end\n',
      'a.src': 'use mine\n',
    });
    const { files } = await runCovered(project, 'compiler.pir', 'a.src');
    assert.deepEqual(Object.keys(files), ['a.src', 'mine.pir']);
  });

  it("gives no line a count for code that is no statement's", async () => {
    const source = 'main #= 1\nlast #= 0\nattribute #= 1\nend\n});\n';
    const pir = `${main(FILE, at(1), 'noop', at(0), 'noop', at(50), 'noop', at(5), 'noop', at(4))}
.sub unused\n${at(2)}\nnoop\n.end
.sub class_init :anon :init\nnoop\n.end
.sub class_init :anon :init\nnoop\n${at(3)}\nnoop\n.end\n`;
    assert.deepEqual(await sourceCoverage(pir, source), {
      lines: markedLines(source),
      branches: {},
      functions: { main: [1, 1], unused: [2, 0] },
    });
  });

  it('does not count PIR twice that names itself', async () => {
    project.write({ 'a.pir': main(".annotate 'file', 'a.pir'", at(4), 'noop') });
    const { files } = await runCovered(project, 'a.pir');
    assert.deepEqual(files['a.pir'], { lines: { 4: 1 }, branches: {}, functions: { main: [1, 1] } });
  });

  it('takes a closure for a function, and a block or the top level for none', async () => {
    const pir = `.sub _block1 :main\n${FILE}\n${at(1)}\n.const 'Sub' block = '_block2'\nblock()\n.end
.sub _block2 :outer('_block1')\n${at(2)}\nnoop\n.end
.sub _block3 :outer('_block1')\n${at(3)}\nnoop\n.end\n`;
    const { lines, functions } = await sourceCoverage(pir);
    assert.deepEqual(lines, { 1: 1, 2: 1, 3: 0 });
    assert.deepEqual(functions, { '(anonymous at line 3)': [3, 0] });
  });

  it("has no branch for a compiler's own tests", async () => {
    const defaulting = (label) => [`unless_null $P0, ${label}`, "$P0 = new 'Hash'", `${label}:`];
    const pir = `${main(
      FILE,
      ...[at(1), 'if null $P9 goto unsaved', "$P9.'ctxsave'()", 'unsaved:'],
      ...[at(2), ...defaulting('made')],
      ...[at(3), ...defaulting('asked')],
      ...[
        at(4),
        '$I0 = defined $P0',
        'unless $I0 goto done',
        '$P1 = iter $P0',
        'unless $P1 goto done',
        'goto done',
      ],
      ...['handler:', '.get_results ($P2)', "$P3 = getattribute $P2, 'type'", 'eq $P3, 1, done'],
      ...[at(5), "$P3 = getattribute $P2, 'type'", 'eq $P3, 2, done', 'done:'],
    )}.sub regex :method\n${at(6)}\nself.'!cursor_start'()\nif $I0 goto fail\nnoop\nfail:\n.end\n`;
    const source = 'start\nuse %h\nif (h == null) h = {}\nfor h\nif (e.type == 2)\n/a/\n';
    assert.deepEqual((await sourceCoverage(pir, source)).branches, { 3: [1, 0], 4: [1, 0], 5: [0, 0] });
  });
});
