import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Analyser } from '../../server/src/analysis/analyser';
import { Preprocessor } from '../../server/src/preprocess/preprocessor';
import { LineIndex } from '../../server/src/source/line-index';
import { defaultOptions } from '../../server/src/source/options';
import { diskFiles } from '../../server/src/source/platform/disk';
import { initializeParser } from '../../server/src/syntax/parser';
import { analyseText, sourceOf, sub } from './fixture';

function summary({ diagnostics }) {
  return diagnostics.map(({ origin, code }) => `${origin.range.start.line + 1} ${code}`);
}

/** A line that must have a warning ends in `#! code`. */
function check(text, settings = {}) {
  const wanted = text.split('\n').flatMap((line, index) => {
    const code = /#! (.*)/.exec(line)?.[1];
    return code === undefined ? [] : `${index + 1} ${code}`;
  });
  assert.deepEqual(summary(analyseText(text, settings)), wanted);
}

function fixed(text) {
  const lines = new LineIndex(text);
  const [{ origin, newText }] = analyseText(text).diagnostics[0].fix.edits;
  return (
    text.slice(0, lines.offsetAt(origin.range.start)) + newText + text.slice(lines.offsetAt(origin.range.end))
  );
}

describe('warnings', () => {
  before(initializeParser);

  describe('unset-register', () => {
    it('is given once, for a read that no write comes before', () => {
      check(sub('say $I0 #! unset-register', 'say $I0', '$I0 = 1'));
      check(sub('$P0 = 1 #! unset-register'));
      check(sub('$P0 = box 1', '$P0[$S0] = 1 #! unset-register'));
      check(sub('$P0 = f($P0) #! unset-register'));
      check(sub('.param int n', 'if n goto b', '$I0 = 1', '.return ()', 'b: say $I0 #! unset-register'));
    });

    it('points at the operand that is read', () => {
      const [{ origin }] = analyseText(sub('$I0 = $I0 + 1')).diagnostics;
      assert.equal(origin.range.start.character, 6);
    });

    it('is silent when some path writes', () => {
      check(sub('.param int n', 'if n goto b', '$I0 = 1', 'b: say $I0'));
      check(sub('a: say $I0', '$I0 = 1', 'goto a'));
    });

    it('knows the ops that write an invar operand', () => {
      check(sub('.param pmc p', '$P0 = p + p', '$P1 = concat p, "a"', '$P2 = or $P0, $P1', 'say $P2'));
    });

    it('trusts lexicals, handlers and local subroutines', () => {
      check(sub('.lex "x", $P0', 'f()', 'say $P0'));
      check(sub('push_eh h', '$I0 = f()', '.return ()', 'h: .get_results ($P0)', 'say $I0'));
      check(sub('push_eh h', 'f()', 'say $I0', '.return ()', 'h: $I0 = 1', 'g()'));
      check(
        sub('.param pmc s', 'local_branch s, l', 'say $I0', '.return ()', 'l: $I0 = 1', 'local_return s'),
      );
    });

    it('follows the old bsr and ret', () => {
      const lines = ['bsr l', 'say $I0', '.return ()', 'l: $I0 = 1', 'ret'];
      check(sub(...lines.map((line) => `${line} # pir-ignore: portability`)));
    });

    it('reads PASM, where a later sub may be entered from above', () => {
      check('get_params "0", P0\nsay P0\nsay I0 #! unset-register\n.pcc_sub f:\nsay P0\n', {
        name: 'a.pasm',
      });
    });
  });

  describe('unused and unreachable', () => {
    it('marks them as unnecessary', () => {
      const { diagnostics } = analyseText(sub('.local int n', 'a:', '.return ()', 'say 1', 'say 2'));
      assert.deepEqual(summary({ diagnostics }), ['2 unused-local', '3 unused-label', '5 unreachable-code']);
      assert.ok(diagnostics.every(({ isUnnecessary }) => isUnnecessary));
      assert.deepEqual(diagnostics[2].origin.range.end, { line: 5, character: 5 });
    });

    it('removes a local or a label, and nothing else', () => {
      assert.equal(fixed(sub('  .local int n', 'say 1')), sub('say 1'));
      assert.equal(fixed(sub('.local int a, b', 'b = 1')), sub('.local int b', 'b = 1'));
      assert.equal(fixed(sub('.local int a, b', 'a = 1')), sub('.local int a', 'a = 1'));
      assert.equal(fixed(sub('a:', 'say 1')), sub('say 1'));
      assert.equal(fixed(sub('a: say 1')), sub(' say 1'));
      assert.equal(analyseText(sub('end', 'a:')).diagnostics[0].fix, undefined);
    });

    it('follows tail calls, and loops that nothing enters', () => {
      check(sub('.tailcall f()', 'a:', 'say 1 #! unreachable-code', 'goto a'));
    });

    it('counts what may be resumed, switched on or jumped to by address', () => {
      check(sub('die "x"', 'exit 1', '.yield ()', 'say 1'));
      check(
        sub('.const int ON = 0', 'unless ON goto a', 'say 1', 'a: if ON goto b', '.return ()', 'b: say 2'),
      );
      check(sub('$I0 = set_addr a', 'jump $I0', 'a: say 1'));
    });

    it('leaves alone what a macro brings or repeats', () => {
      const macro = '.macro twice(code)\n.local int spare\n.label $top:\n.code\n.code\n.endm\n';
      check(macro + sub('.twice({ .return () })'));
    });

    it('says nothing of a sub with an error', () => {
      check(sub('.local int n', 'a:', 'n = = 1 #! syntax-error', 'say $I0'));
    });
  });

  describe('call-mismatch', () => {
    const messageFor = (args, ...parameters) => {
      const callee = ['.sub f', ...parameters.map((parameter) => `.param ${parameter}`), '.end\n'].join('\n');
      return analyseText(sub('.param pmc p', `f(${args})`) + callee).diagnostics.at(0)?.message;
    };

    it('says what does not fit', () => {
      assert.equal(messageFor('1, 2'), "'f' takes no arguments, and this call passes 2.");
      assert.equal(messageFor('', 'int a'), "'f' needs 1 argument, and this call passes 0.");
      assert.equal(
        messageFor('1, 2', 'int a :optional', 'int has :opt_flag'),
        "'f' takes at most 1 argument, and this call passes 2.",
      );
      assert.equal(messageFor('"b" => 1', 'int a :named("a")'), "'f' has no parameter named 'b'.");
      assert.equal(messageFor('', 'int a :named("a")'), "'f' needs the named argument 'a'.");
    });

    it('accepts whatever can fit', () => {
      assert.equal(messageFor('p :flat', 'int a', 'int b'), undefined);
      assert.equal(messageFor('1, 2, "x" => 3', 'pmc a :slurpy', 'pmc b :slurpy :named'), undefined);
      assert.equal(messageFor('p :flat :named', 'int a :named("a")'), undefined);
      assert.equal(messageFor('1', 'int a :named("a")'), undefined);
      assert.equal(messageFor('1, 2', 'pmc a :call_sig'), undefined);
    });

    it('leaves alone a sub that may not be the one called', () => {
      check(sub('f(1)') + '.sub f :multi()\n.end\n');
      check(sub('f(1)') + '.sub f :immediate\n.end\n');
      check(sub('f(1)') + '.sub f\nget_params "0", $P0\n.end\n');
      check(sub('f(1)') + '.namespace ["A"]\n.sub f\n.end\n');
      check(sub('f(1)') + '.sub f\n.end\n.sub f\n.param int a\n.end\n');
      check(sub('.lex "f", $P0', 'f(1)') + '.sub f\n.end\n');
    });
  });

  describe('# pir-ignore', () => {
    it('turns off the codes that it names, or all', () => {
      check(sub('say $I0 # pir-ignore', 'say $I1 # why # pir-ignore: unused-label, unset-register'));
      check(sub('say $I0 # pir-ignore: unused-label #! unset-register'));
      check('.macro m()\nsay $I0\n.endm\n' + sub('.m() # pir-ignore'));
    });

    it('is no string, and hides no error', () => {
      check(sub('f("# pir-ignore", $I0) #! unset-register'));
      check(sub('prnt 1 # pir-ignore #! unknown-op'));
      check(sub('$N0 = sin 1.0 # pir-ignore #! portability'), { strict: true });
    });
  });

  it('are the same after any edits as in a fresh analysis', () => {
    const line = fc.constantFrom(
      ...['say $I0', '$I0 = 1', '.local int n', 'n = 1', 'a:', 'goto a', 'push_eh a', '.return ()', ''],
      ...['f(1)', '.param int p', 'say $I1 # pir-ignore', '.end\n.sub f', '.end\n.sub g :main'],
    );
    const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(1), line), { minLength: 5, maxLength: 15 });
    const property = fc.property(edits, (steps) => {
      const options = defaultOptions();
      const [preprocessor, analyser] = [
        new Preprocessor({ options, files: diskFiles }),
        new Analyser({ options, files: diskFiles }),
      ];
      const lines = [];
      for (const [position, removed, added] of steps) {
        lines.splice(position % (lines.length + 1), removed, added);
        const text = sub(...lines);
        assert.deepEqual(summary(analyser.run(preprocessor.run(sourceOf(text)))), summary(analyseText(text)));
      }
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
