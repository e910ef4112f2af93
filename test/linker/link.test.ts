import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import fc from 'fast-check';
import { isSub, rangeOf } from '../../server/src/bytecode/frozen-sub';
import { readPackfile } from '../../server/src/bytecode/packfile';
import { writeBytecode } from '../../server/src/bytecode/write';
import { linkFiles } from '../../server/src/linker/link';
import { segmentsOfKind } from '../../server/src/unit/packfile';
import { compile, read, TOUR, TOUR_OUTPUT } from '../bytecode/programs';
import { temporaryFolders } from '../compiler/folder';
import { capturingHost, runPir } from '../vm/run-pir';

const sub = (header, ...body) => `.sub ${header}\n${body.map((line) => `  ${line}\n`).join('')}.end\n`;
const saying = (header, word) => sub(header, `say '${word}'`);

describe('the linker', () => {
  const folderWith = temporaryFolders();

  /** A `.pbc` may be given as its source. */
  async function link(files) {
    const folder = folderWith({});
    for (const [name, content] of Object.entries(files)) {
      const isToCompile = name.endsWith('.pbc') && typeof content === 'string';
      writeFileSync(join(folder, name), isToCompile ? (await compile(content)).bytecode : content);
    }
    const paths = Object.keys(files).map((name) => join(folder, name));
    const { bytecode, warnings } = await linkFiles(paths, { createHost: () => capturingHost().host });
    return { bytecode, warnings: warnings.map((warning) => warning.replaceAll(folder + sep, '')) };
  }

  async function printedBy(files) {
    const { stdout, stderr } = await runPir('', { bytecode: (await link(files)).bytecode });
    assert.equal(stderr, '');
    return stdout.trimEnd().split('\n');
  }

  it('keeps every kind of constant and operand of a later input', async () => {
    for (const name of ['tour.pir', 'tour.pbc'])
      assert.deepEqual(
        await printedBy({ 'a.pir': saying('a', 'no') + saying('b', 'no'), [name]: TOUR }),
        TOUR_OUTPUT,
      );
  });

  it('runs :init and :load subs in the order given', async () => {
    const files = {
      'b.pir': saying('b :init :load', 'b') + saying('main :main', 'main'),
      'a.pbc': saying("a :tag('init') :load", 'a'),
      'c.pir': saying('c :load', 'c') + saying('d :init', 'd'),
    };
    assert.deepEqual(await printedBy(files), ['b', 'a', 'd', 'main']);
    const { bytecode } = await link(files);
    const libraryPaths = [folderWith({ 'all.pbc': bytecode })];
    assert.equal((await runPir("load_bytecode 'all.pbc'", { libraryPaths })).stdout, 'b\na\nc\n');
    // Parrot would run a tagged sub before the flagged ones.
    assert.deepEqual(
      read(bytecode).subs.flatMap(({ tags }) => tags),
      [],
    );
  });

  it('takes the first :main, and else the first sub', async () => {
    const library = saying('helper', 'helper');
    const [first, second] = [saying('start :main', 'first'), saying('go :main', 'second')];
    for (const extension of ['pir', 'pbc']) {
      const printed = (...texts) =>
        printedBy(Object.fromEntries(texts.map((text, index) => [`${index}.${extension}`, text])));
      assert.deepEqual(await printed(library, first, second), ['first']);
      assert.deepEqual(await printed(first, library, second), ['first']);
      assert.deepEqual(await printed(library, saying('other', 'other')), ['helper']);
    }
  });

  it('goes by the name where bytecode does not say whether its first sub is :main', async () => {
    const files = {
      'a.pbc': saying('helper', 'a'),
      'b.pbc': saying('main', 'b'),
      'c.pir': saying('c :main', 'c'),
    };
    assert.deepEqual(await printedBy(files), ['b']);
  });

  it('keeps equal ids, :outer and :immediate results to their own inputs', async () => {
    const part = (word) =>
      saying("peer :anon :subid('4')", `${word} peer`) +
      sub(
        "table :immediate :anon :subid('1')",
        ".const 'Sub' peer = '4'",
        "$P0 = new 'Hash'",
        `$P0['word'] = '${word} value'`,
        "$P0['peer'] = peer",
        '.return ($P0)',
      ) +
      sub(
        "outer :init :anon :subid('2')",
        `$P0 = box '${word} lexical'`,
        `.lex 'x', $P0`,
        `.lex '${word}', $P0`,
        ".const 'Sub' inner = '3'",
        'capture_lex inner',
        'inner()',
        ".const 'Sub' values = '1'",
        "$S0 = values['word']",
        'say $S0',
        "$P1 = values['peer']",
        '$P1()',
        ".const 'LexInfo' info = '2'",
        `$I0 = exists info['${word}']`,
        'say $I0',
        "$S0 = inner.'get_subid'()",
        'say $S0',
      ) +
      sub("inner :anon :subid('3') :outer('2')", "$P0 = find_lex 'x'", 'say $P0');
    const expected = (word) => [`${word} lexical`, `${word} value`, `${word} peer`, '1', '3'];
    const { bytecode, warnings } = await link({ 'a.pir': part('a'), 'b.pbc': part('b') });
    assert.deepEqual(warnings, []);
    assert.deepEqual(
      await printedBy({ 'main.pir': sub('main :main'), 'both.pbc': bytecode, 'c.pir': part('c') }),
      ['a', 'b', 'c'].flatMap(expected),
    );
  });

  it('keeps the libraries and the HLL of each input', async () => {
    const { bytecode } = await link({
      'a.pir': `.loadlib 'trans_ops'\n.HLL 'other'\n${sub('a')}`,
      'b.pbc': `.loadlib 'math_ops'\n.loadlib 'trans_ops'\n${sub('b')}`,
    });
    const { libraries, subs } = read(bytecode);
    assert.deepEqual(libraries, ['trans_ops', 'math_ops']);
    assert.deepEqual(
      subs.map(({ hll }) => hll),
      ['other', 'parrot'],
    );
  });

  it('lets a PASM sub run on into the next, but not into the next input', async () => {
    const pasm = '.pcc_sub :main one:\nset I0, 7\n.pcc_sub two:\ninc I0\nsay I0\n';
    assert.deepEqual(await printedBy({ 'a.pir': sub('a'), 'b.pasm': pasm, 'c.pir': saying('c', 'no') }), [
      '8',
    ]);
  });

  it('gives each instruction the line and annotations that it had', async () => {
    const annotation = fc.oneof(
      fc.constantFrom('', 'a.src', 'b.src').map((file) => `.annotate 'file', '${file}'`),
      fc.integer({ min: -1, max: 2 }).map((line) => `.annotate 'line', ${line}`),
      fc.constant('inc $I0'),
    );
    const places = (bytes) =>
      read(bytes).subs.flatMap(({ instructions }) =>
        instructions.map(({ origin, annotations }) => [
          origin.range.start.line,
          Object.fromEntries(annotations),
        ]),
      );
    const property = fc.asyncProperty(
      fc.array(fc.array(annotation, { maxLength: 5 }), { minLength: 2, maxLength: 4 }),
      async (bodies) => {
        const parts = [];
        for (const body of bodies) parts.push((await compile(sub('f :anon', ...body))).bytecode);
        const { bytecode } = await link(
          Object.fromEntries(parts.map((part, index) => [`${index}.pbc`, part])),
        );
        assert.deepEqual(places(bytecode), parts.flatMap(places));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('puts code with no annotations first, where Parrot sees none', async () => {
    const { bytecode } = await link({ 'a.pir': sub('a', ".annotate 'line', 5", 'say 1'), 'b.pir': sub('b') });
    const packfile = readPackfile(bytecode);
    const [[constants], [annotations]] = ['constants', 'annotations'].map((kind) =>
      segmentsOfKind(packfile, kind),
    );
    const [a, b] = constants.pmcs.filter(isSub).map(rangeOf);
    assert.deepEqual([b.start, b.end], [0, a.start]);
    assert.equal(annotations.words.length, 2);
  });

  it('refuses an annotation whose type differs between inputs', () =>
    assert.rejects(
      link({ 'a.pir': sub('a', ".annotate 'at', 1"), 'b.pir': sub('b', ".annotate 'at', 'x'", 'say 1') }),
      /b\.pir:3: .*annotation.* not supported/,
    ));

  it('refuses bytecode with a damaged operand', async () => {
    const unit = read((await compile(sub('f', '$I0 = 1'))).bytecode);
    unit.subs[0].instructions[0].operands[0].index = 99;
    await assert.rejects(
      link({ 'a.pbc': writeBytecode(unit, undefined) }),
      /a\.pbc: a sub has no register I99/,
    );
  });

  describe('on a name that is defined twice', () => {
    const warningsFor = async (a, b) => (await link({ 'a.pir': a, 'b.pir': b })).warnings;

    it('names both places, and lets the later sub take the name', async () => {
      const files = {
        'a.pir': `\n${saying('f', 'a')}`,
        'b.pbc': saying('f', 'b'),
        'c.pir': sub('main :main', 'f()'),
      };
      assert.deepEqual((await link(files)).warnings, [
        "test.pir:2 (in b.pbc): warning: the sub 'f' is already defined at a.pir:2",
      ]);
      assert.deepEqual(await printedBy(files), ['b']);
    });

    for (const [a, b, named] of [
      ['f :method', "g :method('f')", "method 'f'"],
      ["f :vtable('get_bool')", 'get_bool :vtable', "vtable override 'get_bool'"],
      ['f', "g :method :nsentry('f')", "sub 'f'"],
      ['f :multi(int)', 'f', "sub 'f'"],
    ]) {
      it(`warns of ${a} and ${b}`, async () =>
        assert.deepEqual(await warningsFor(sub(a), sub(b)), [
          `b.pir:1: warning: the ${named} is already defined at a.pir:1`,
        ]));
    }

    it('lets be the subs that do not replace one another', async () => {
      for (const [a, b] of [
        [sub('f :multi(int)'), sub('f :multi(string)')],
        [sub('f :anon'), sub('f')],
        [sub("''"), sub("''")],
        [sub('f :method'), sub('f')],
        [`.namespace ['A']\n${sub('f')}`, sub('f')],
        [`.namespace ['A'; 'B']\n${sub('f')}`, `.namespace ['A;B']\n${sub('f')}`],
        [`.HLL 'other'\n${sub('f')}`, sub('f')],
      ])
        assert.deepEqual(await warningsFor(a, b), [], a);
    });
  });
});
