import assert from 'node:assert/strict';
import fc from 'fast-check';
import { preprocess, Preprocessor } from '../../server/src/preprocess/preprocessor';
import { parse } from '../../server/src/syntax/parser';
import { findTail } from '../../server/src/syntax/tail';
import { inSub, placeOf, plain, problemsOf, project, run, statementsOf, withFixes } from './fixture';

const SAY_DATA = inSub('say .DATA');

/** The first operand of each instruction. */
const operandsOf = (program) =>
  statementsOf(program).flatMap(({ operands }) => (operands?.length > 0 ? plain(operands[0]) : []));
const valuesOf = (program) => operandsOf(program).map(({ value }) => value);

describe('__END__ and __DATA__', () => {
  for (const marker of ['__END__', '__DATA__']) {
    it(`ends the file at ${marker}, with a warning that --strict makes an error`, () => {
      const text = `${inSub('say 1')}  ${marker} \n.sub (\n.include 'gone.pir'\n=cut \n.x`;
      assert.deepEqual(problemsOf(run(text)), ['main.pir:4 portability']);
      assert.equal(run(text).expandedText(), inSub('say 1'));
      assert.equal(run(text, { strict: true }).diagnostics[0].severity, 'error');
    });
  }

  it('ends only the file that it stands in, between subs or inside one', () => {
    const program = run(
      `//- main.pir\n.include 'a.pir'\n${inSub(".include 'b.pir'\nsay 3")}` +
        `//- a.pir\n${inSub('say 1')}__END__\nbad(\n//- b.pir\nsay 2\n__END__\n.end\n`,
    );
    assert.deepEqual(valuesOf(program), [1, 2, 3]);
    assert.deepEqual(problemsOf(program), ['a.pir:4 portability', 'b.pir:2 portability']);
  });

  for (const [place, text] of Object.entries({
    'a heredoc': inSub("say <<'A'\n__END__\nA"),
    'the end mark of a heredoc': inSub("say <<'__END__'\ntext\n__END__"),
    POD: '=pod\n__DATA__\n=cut\n',
    "a macro's body": '.macro m\n__END__\n.endm\n',
    "a macro's arguments": `.macro m(x)\n.endm\n${inSub('.m({\n__END__\n})')}`,
    'a name': inSub('.local int __DATA__\n__DATA__ = 1\n__END__:'),
  })) {
    it(`is only text in ${place}`, () => {
      const program = run(text + inSub('say 7'));
      assert.deepEqual(problemsOf(program), []);
      assert.equal(valuesOf(program).at(-1), 7);
    });
  }

  it('is one error where a macro expands to it', () => {
    const program = run(`.macro m\n__END__\nsay 1\n.endm\n${inSub('.m')}`);
    assert.deepEqual(problemsOf(program), ['main.pir:2 syntax-error']);
    assert.deepEqual(valuesOf(program), [1]);
  });

  it('starts where the grammar says', () => {
    const pieces = [
      '__END__',
      ' __DATA__\t',
      'noop',
      '__END__:',
      "say <<'A'\n__END__\nA",
      '=pod\n__END__\n=cut',
    ];
    const more = ['.macro m\n__DATA__\n.endm', '.m(\n__END__\n)', '# __END__', '.sub a', '.end', ''];
    const texts = fc
      .tuple(fc.array(fc.constantFrom(...pieces, ...more)), fc.constantFrom('\n', '\r\n'))
      .map(([lines, lineEnd]) => lines.join('\n').replaceAll('\n', lineEnd));
    const property = fc.property(texts, (text) => {
      const last = parse(text, { start: 0, end: text.length }).nodes.at(-1);
      assert.equal(last?.type.endsWith('_section') ? last.start : undefined, findTail(text)?.marker.start);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('.DATA', () => {
  for (const [what, tail, value, encoding] of [
    ['quotes and backslashes', '\n"a" \\n \'b\'\n=pod\n__END__\n', '"a" \\n \'b\'\n=pod\n__END__\n', 'ascii'],
    ['text beyond ASCII', '\ncafé 😀\n', 'café 😀\n', 'utf8'],
    ['CRLF as a heredoc has it', '\r\na\r\nb\r\n', 'a\nb\n', 'ascii'],
    ['a last line with no line break', '\na\nb', 'a\nb', 'ascii'],
    ['nothing', '', '', 'ascii'],
  ]) {
    it(`holds ${what}`, () => {
      const program = run(`${SAY_DATA}__DATA__${tail}`);
      assert.deepEqual(operandsOf(program), [{ kind: 'string', value, encoding }]);
      assert.deepEqual(problemsOf(program), ['main.pir:4 portability']);
    });
  }

  it('is that of the file where it is written, in a macro and in an argument too', () => {
    const program = run(
      `//- main.pir\n.include 'lib.pir'\n${inSub('.show(.DATA)\nsay .DATA')}__DATA__\nmain\n` +
        '//- lib.pir\n.macro show(x)\nsay .DATA\nsay .x\n.endm\n__DATA__\nlib\n',
    );
    assert.deepEqual(valuesOf(program), ['lib\n', 'main\n', 'main\n']);
  });

  it("is unknown in a file with no __DATA__, whatever its includer's or its include's", () => {
    const program = run(
      `//- main.pir\n.include 'a.pir'\n__DATA__\n//- a.pir\n.include 'b.pir'\n${SAY_DATA}__END__\n//- b.pir\n__DATA__\n`,
    );
    const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
    assert.deepEqual(
      errors.map(({ origin }) => placeOf(origin)),
      ['a.pir:3'],
    );
    assert.match(errors[0].message, /__DATA__ line in the same file/);
  });

  it("gives way to the program's own macro, parameter or method", () => {
    const tail = '__DATA__\ntail';
    assert.deepEqual(valuesOf(run(`${SAY_DATA}.macro_const DATA 1\n${SAY_DATA}${tail}`)), ['tail', 1]);
    assert.deepEqual(valuesOf(run(`.macro m(DATA)\nsay .DATA\n.endm\n${inSub('.m(2)')}${tail}`)), [2]);
    assert.match(run(inSub('$P0.DATA()') + tail).expandedText(), /\$P0\.DATA\(\)/);
  });

  it('counts towards the limit where macros repeat it', () => {
    const nested = `${'.twice({'.repeat(12)}say .DATA${'})'.repeat(12)}`;
    const program = run(`.macro twice(x)\n.x\n.x\n.endm\n${inSub(nested)}__DATA__\n${'a'.repeat(1e6)}`);
    assert.ok(program.diagnostics.some(({ code }) => code === 'limit-exceeded'));
  });
});

describe('the rewrite of a tail', () => {
  it('makes comments of text that nothing uses', () => {
    assert.equal(withFixes(run('__END__\na\n\n=b')), '# __END__\n# a\n#\n# =b\n');
    assert.equal(withFixes(run('__DATA__\na\n')), '# __DATA__\n# a\n');
  });

  it('defines a constant under a free name, for macros that nothing calls too', () => {
    assert.equal(
      withFixes(run(`#!parrot\n.macro DATA_MAIN\nsay .DATA\n.endm\n${SAY_DATA}__DATA__\n"a"\n`)),
      '#!parrot\n.macro_const DATA2_MAIN "\\"a\\"\\n"\n.macro DATA_MAIN\nsay .DATA2_MAIN\n.endm\n' +
        `${inSub('say .DATA2_MAIN')}# __DATA__\n# "a"\n`,
    );
  });

  it('uses a macro for a string with an encoding, which Parrot 8 refuses in a .macro_const', () => {
    assert.match(withFixes(run(`${SAY_DATA}__DATA__\né`)), /^\.macro DATA_MAIN utf8:"\\x\{e9\}" \.endm\n/);
  });

  it('writes the string out before a concatenation, where Parrot 8 refuses a macro', () => {
    assert.match(
      withFixes(run(`${inSub('$S0 = .DATA . .DATA')}__DATA__\na`)),
      /^\$S0 = "a" \. \.DATA_MAIN$/m,
    );
  });

  it('keeps the value and every line of any text', () => {
    const unit = fc.oneof(fc.constantFrom('\n', '"', '\\', '.endm', '\0'), fc.string({ unit: 'grapheme' }));
    const property = fc.property(fc.string({ unit }), (data) => {
      const program = run(`${SAY_DATA}__DATA__\n${data}`);
      const text = withFixes(program);
      const fixed = run(text, { strict: true });
      assert.deepEqual([valuesOf(program), valuesOf(fixed), problemsOf(fixed)], [[data], [data], []]);
      for (const line of data.split(/[\n\0]/)) assert.ok(text.includes(line));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('a tail, after an edit', () => {
  const PROJECT =
    `//- main.pir\n.include 'lib.pir'\n${SAY_DATA}${inSub('.show')}${inSub('noop')}__DATA__\ntext\n` +
    '//- lib.pir\n.macro show\nsay .DATA\n.endm\n__DATA__\nlib\n';

  function session() {
    const { file, ...settings } = project(PROJECT);
    const preprocessor = new Preprocessor(settings);
    return { file, settings, preprocessor, before: preprocessor.run(file) };
  }
  const kept = (before, after) => after.sections.map((section) => before.sections.includes(section));

  it('redoes only the subs that use it', () => {
    const { file, preprocessor, before } = session();
    const after = preprocessor.run({ ...file, text: `${file.text}more` });
    assert.deepEqual(kept(before, after), [false, true, true]);
    assert.deepEqual(valuesOf(after).slice(0, 2), ['text\nmore', 'lib\n']);
  });

  it('moves, and its users are kept', () => {
    const { file, preprocessor, before } = session();
    const after = preprocessor.run({ ...file, text: file.text.replace('noop', 'noop\nnoop') });
    assert.deepEqual(kept(before, after), [true, true, false]);
    assert.equal(placeOf(after.macroReferences[0].target.origin), 'main.pir:12');
  });

  it('equals a fresh run', () => {
    const insertions = fc.constantFrom(
      ...['', 'x', '\n', '\n__END__\n', '\n__DATA__\n', '.DATA', '\n=', '\n=cut\n', '<<"A"', '\nA\n'],
      ...['\n.macro m\n', '\n.endm\n', '\n.macro_const DATA 1\n', '\n.end\n', "\n.include 'lib.pir'\n"],
    );
    const edits = fc.array(fc.tuple(fc.boolean(), fc.nat(1000), fc.nat(4), insertions), { maxLength: 8 });
    const snapshot = ({ sections, diagnostics, macroReferences }) =>
      plain({ sections, diagnostics, targets: macroReferences.map(({ target }) => target) }, placeOf);
    const property = fc.property(edits, (steps) => {
      const { file, settings, preprocessor, before } = session();
      const library = before.includedFiles[0].path;
      for (const [isInLibrary, position, removed, inserted] of steps) {
        const path = isInLibrary ? library : file.path;
        const { text } = settings.files.read(path);
        const offset = position % (text.length + 1);
        settings.files.set(path, text.slice(0, offset) + inserted + text.slice(offset + removed));
        const edited = { ...file, text: settings.files.read(file.path).text };
        assert.deepEqual(snapshot(preprocessor.run(edited)), snapshot(preprocess(edited, settings)));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
