import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { MAX_INCLUDED_CHARACTERS } from '../../server/src/preprocess/limits';
import { Preprocessor } from '../../server/src/preprocess/preprocessor';
import { MAX_PROGRAM_SIZE, measure } from '../../server/src/preprocess/program-size';
import { inSub, problemsOf, project, ROOT, run, statementsOf } from './fixture';

const comment = (length) => `#${'x'.repeat(length - 2)}\n`;

/** Counts as about `size`, and is quick to preprocess, since a macro that nothing calls is not parsed. */
const bulk = (size) => `.macro bulk\n${'.include '.repeat(size / 41)}\n.endm\n`;

describe('the limit on included characters', () => {
  it('admits an include that reaches it', () => {
    const program = run(`//- main.pir\n.include 'a.pir'\n//- a.pir\n${comment(MAX_INCLUDED_CHARACTERS)}`);
    assert.deepEqual(problemsOf(program), []);
  });

  it('refuses the include that passes it, and does not read that file', () => {
    const half = comment(MAX_INCLUDED_CHARACTERS / 2);
    const program = run(
      `//- main.pir\n.include 'a.pir'\n.include 'b.pir'\n//- a.pir\n${half}//- b.pir\n${half}${inSub('noop')}`,
    );
    assert.deepEqual(problemsOf(program), ['main.pir:2 limit-exceeded']);
    assert.match(program.diagnostics[0].message, /16,000,000 characters/);
    assert.deepEqual(
      statementsOf(program).map(({ kind }) => kind),
      ['gap'],
    );
  });

  it('holds for a sub that an edit has left unchanged', () => {
    const half = comment(MAX_INCLUDED_CHARACTERS / 2 + 1);
    const user = inSub(".include 'a.pir'");
    const { file, ...settings } = project(`//- main.pir\n${user}//- a.pir\n${half}`);
    const preprocessor = new Preprocessor(settings);
    assert.deepEqual(problemsOf(preprocessor.run(file)), []);
    const edited = preprocessor.run({ ...file, text: `.include 'a.pir'\n${user}` });
    assert.deepEqual(problemsOf(edited), ['main.pir:3 limit-exceeded']);
  });
});

describe('the size of a program', () => {
  it('counts tokens and lines, whatever their length', () => {
    assert.equal(measure('$I0 = $I0 + 1\n').size, 9);
    assert.equal(measure(`   say "${'text '.repeat(100)}"  # a, b, c\n`).size, 6);
  });

  it('does not count empty lines, POD, a heredoc or a tail', () => {
    const text = '.sub a\n.end\n'.repeat(10);
    assert.equal(measure('\n\r\n\n').size, 0);
    assert.equal(measure(`=pod\n${text}=cut\n`).size, 0);
    assert.equal(measure(`say <<'END'\n${text}END\n__END__\n${text}`).size, measure('say 1\n').size);
  });

  it('is refused at the line that passes the limit, and read again once it is shorter', () => {
    const { file, ...settings } = project(inSub('noop'));
    const preprocessor = new Preprocessor(settings);
    const count = Math.floor(MAX_PROGRAM_SIZE / measure('.sub a\n').size);
    const tooLarge = preprocessor.run({ ...file, text: '.sub a\n'.repeat(count + 10) });
    assert.deepEqual(problemsOf(tooLarge), [`main.pir:${count + 1} limit-exceeded`]);
    assert.equal(tooLarge.diagnostics[0].message, 'The program is over the limit of 16,000,000 tokens.');
    assert.deepEqual(tooLarge.sections, []);
    assert.equal(statementsOf(preprocessor.run(file)).length, 1);
  });

  it('adds up over the includes', () => {
    const { file, ...settings } = project(".include 'a.pir'\n.include 'a.pir'\n");
    settings.files.set(resolve(ROOT, 'a.pir'), bulk(MAX_PROGRAM_SIZE * 0.6));
    const program = new Preprocessor(settings).run(file);
    assert.deepEqual(problemsOf(program), ['main.pir:2 limit-exceeded']);
    assert.match(program.diagnostics[0].message, /16,000,000 tokens/);
  });
});
