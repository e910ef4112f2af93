import assert from 'node:assert/strict';
import { LineIndex } from '../../server/src/source/line-index';
import { initializeParser } from '../../server/src/syntax/parser';
import { analyseText, sub } from './fixture';

const warningsOf = (text) => analyseText(text).diagnostics.filter(({ code }) => code.includes('handler'));

/** Each line that ends in `#!` must have this warning, and no line any other about handlers. */
function checker(code) {
  return (...lines) => {
    const text = sub(...lines);
    assert.ok(analyseText(text).subs[0].body.isWhole);
    assert.deepEqual(
      warningsOf(text).map((warning) => `${warning.origin.range.start.line + 1} ${warning.code}`),
      lines.flatMap((line, index) => (line.endsWith('#!') ? `${index + 2} ${code}` : [])),
    );
  };
}

function fixed(text) {
  const lines = new LineIndex(text);
  const [{ origin, newText }] = warningsOf(text)[0].fix.edits;
  const { start, end } = origin.range;
  return text.slice(0, lines.offsetAt(start)) + newText + text.slice(lines.offsetAt(end));
}

describe('warnings about handlers', () => {
  before(initializeParser);

  describe('pop-without-handler', () => {
    const check = checker('pop-without-handler');

    it('is given where no path has a handler', () => {
      check('say 1', 'pop_eh #!');
      check('push_eh h', 'f()', 'pop_eh', '.return ()', 'h:', 'pop_eh', 'pop_eh #!');
    });

    it('is given where one path runs straight to it without a handler', () => {
      check('push_eh h', 'f()', 'pop_eh', 'h:', 'pop_eh #!');
      check('.param int n', 'if n goto h', 'push_eh h', 'f()', 'h:', 'pop_eh #!');
    });

    it('is silent where a second test may match the first', () => {
      check(
        '.param int n',
        'unless n goto a',
        'push_eh b',
        'a:',
        'f()',
        'unless n goto b',
        'pop_eh',
        'b:',
        'f()',
      );
    });

    it('is silent after what may not return, and after a rethrow', () => {
      check('push_eh h', 'f()', 'pop_eh', "die 'no'", 'h:', 'pop_eh');
      check('push_eh h', 'f()', 'pop_eh', 'fail()', 'h:', 'pop_eh');
      check(
        ...['push_eh outer', 'push_eh inner', 'f()', '.return ()', 'inner:', '.get_results ($P0)'],
        ...['rethrow $P0', 'outer:', 'pop_eh', 'pop_eh'],
      );
    });

    it('is fixed by removing the line', () => {
      assert.equal(fixed(sub('  say 1', '  pop_eh')), sub('  say 1'));
    });
  });

  describe('handler-left-pushed', () => {
    const check = checker('handler-left-pushed');

    it('is given for a loop that pushes without popping', () => {
      check('again:', 'push_eh h #!', '$I0 = f()', 'if $I0 goto again', 'h:');
      check('again:', 'push_eh h #!', 'f()', 'pop_eh', '.return ()', 'h:', 'goto again');
      check('again:', 'push_eh h', 'f()', 'pop_eh', '.return ()', 'h:', 'pop_eh', 'goto again');
    });

    it('is given where a handler would catch its own throw', () => {
      check('push_eh h', 'f()', '.return ()', 'h:', "die 'failed' #!");
      check('push_eh h', 'f()', '.return ()', 'h:', 'exit 1 #!');
      check('push_eh h', 'f()', '.return ()', 'h:', 'pop_eh', "die 'failed'");
      check('push_eh h', 'f()', '.return ()', 'h:', '.get_results ($P0)', 'rethrow $P0');
      check('push_eh h', 'again:', "die 'once more'", 'h:', '$I0 = f()', 'if $I0 goto again');
    });

    it('is given for a jump over the pop, if more is called', () => {
      const start = ['push_eh h', '$I0 = f()'];
      check(...start, 'if $I0 goto rest #!', 'pop_eh', 'rest:', 'f()', '.return ()', 'h:');
      check(...start, 'if $I0 goto rest', 'pop_eh', 'rest:', '.return ()', 'h:');
    });

    it('is given for a jump past a handler that pops, if more is called', () => {
      check('push_eh h', 'f()', 'goto done #!', 'h:', 'pop_eh', 'say 1', 'done:', 'g()');
      check('push_eh h', 'f()', 'goto done', 'h:', 'done:', 'pop_eh', 'g()');
    });

    it('is silent for a handler that stays until the sub returns', () => {
      check('push_eh h', 'f()', 'pop_eh', 'goto done', 'h:', "say 'caught'", 'done:', 'f()');
    });

    it('is fixed by a pop, with the same indentation and line end', () => {
      const program = (...lines) =>
        sub('push_eh h', 'f()', '.return ()', 'h:', ...lines).replaceAll('\n', '\r\n');
      assert.equal(fixed(program('\texit 1')), program('\tpop_eh', '\texit 1'));
    });
  });

  describe('falls-into-handler', () => {
    const check = checker('falls-into-handler');
    const guarded = ['push_eh h', 'f()', 'pop_eh'];

    it('is given at the .get_results', () => {
      check(...guarded, 'h:', '.get_results ($P0) #!');
      check(...guarded, 'say 1', 'h:', "get_results '0', $P0 #!");
      check(
        "$P1 = new 'ExceptionHandler'",
        'set_label $P1, h',
        'push_eh $P1',
        'pop_eh',
        'h:',
        '.get_results ($P0) #!',
      );
    });

    it('is silent for a handler that takes no exception', () => check(...guarded, 'h:', 'say 1'));

    it('is silent after what leaves, or may', () => {
      for (const last of ['.return ()', "die 'no'", 'exit 0', 'end', "panic('no')"]) {
        check(...guarded, last, 'h:', '.get_results ($P0)');
      }
      check('push_eh h', "die 'no'", 'pop_eh', 'h:', '.get_results ($P0)');
    });

    it('is given under the handler too, after an ordinary message', () =>
      check('push_eh h', 'f()', "say 'saved'", 'h:', '.get_results ($P0) #!'));

    it('is silent while the handler expects a failure', () => {
      check('push_eh h', 'f()', "say 'not ok'", 'h:', '.get_results ($P0)');
    });

    it('is fixed by a return, unless more follows the handler', () => {
      const program = (...lines) => sub('  push_eh h', '  pop_eh', ...lines, 'h:', '  .get_results ($P0)');
      assert.equal(fixed(program()), program('  .return ()'));
      assert.equal(warningsOf(sub(...guarded, 'h:', '.get_results ($P0)', 'both:', 'f()'))[0].fix, undefined);
    });
  });
});
