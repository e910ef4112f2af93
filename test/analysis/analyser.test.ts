import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Analyser } from '../../server/src/analysis/analyser';
import { compile } from '../../server/src/compiler/compile';
import { Preprocessor } from '../../server/src/preprocess/preprocessor';
import { defaultOptions } from '../../server/src/source/options';
import { diskFiles } from '../../server/src/source/platform/disk';
import { initializeParser } from '../../server/src/syntax/parser';
import { analyseText, sourceOf, sub } from './fixture';

function session() {
  const settings = { options: defaultOptions(), files: diskFiles };
  const preprocessor = new Preprocessor(settings);
  const analyser = new Analyser(settings);
  return (text) => analyser.run(preprocessor.run(sourceOf(text)));
}

const LINES = `.sub a
.sub b :outer('a') :method
.end
.const int K = 1
.globalconst string K = 'k'
.loadlib 'trans_ops'
.namespace ['N']
.local int x
.local pcm x
.param pmc x :named
.lex 'x', $P0
.annotate 'file', 'f'
.annotate 'line', 3
.const 'Sub' x = 'a'
x = K + 1
$N0 = sin x
$P0 = new [x]
$P0[x; K] = self
(x, $P0 :slurpy) = a(K :named('k'))
.tailcall self.x()
if x > K goto top
top:
.begin_call
.call $P0
.end_call
set_args
.return (x`.split('\n');

describe('the analyser', () => {
  before(initializeParser);

  it('records how each line uses a symbol', () => {
    const [{ body }] = analyseText(sub('.local int n', 'n = 1', 'inc n', 'n = n + 2', 'n = f(n)')).subs;
    const uses = [...body.occurrences].map(({ role, origin }) => `${origin.range.start.line + 1} ${role}`);
    assert.deepEqual(uses, [
      '2 declaration',
      '3 write',
      '4 update',
      '5 write',
      '5 read',
      '6 write',
      '6 read',
    ]);
    assert.equal(new Set([...body.occurrences].map(({ symbol }) => symbol)).size, 1);
  });

  it('finds a lexical through outer subs', () => {
    const { subs, subIndex } = analyseText(`${sub('.lex "x", $P0')}.sub b :outer("main")\n.end\n`);
    assert.equal(subIndex.findLexical('x', subs[1]).variable.name, '$P0');
    assert.equal(subIndex.findLexical('y', subs[1]), undefined);
  });

  it('redoes only the subs that use an edited constant', () => {
    const run = session();
    const subs = sub('say 1') + sub('say K');
    const before = run(`.const int K = 1\n${subs}`).subs;
    const after = run(`.const int K = 2\n\n${subs}`).subs;
    assert.equal(after[0].body, before[0].body);
    assert.equal(after[1].body.steps[0].operands[0].value, 2);
  });

  it('gives after any edits what a fresh run gives, and compiles whatever has no error', () => {
    const summary = ({ diagnostics }) => diagnostics.map(({ origin, message }) => [origin.range, message]);
    const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...LINES));
    const property = fc.property(fc.array(edit, { maxLength: 20, size: 'max' }), (edits) => {
      const run = session();
      const lines = (sub('say 1') + sub('say 2') + sub('say 3')).split('\n');
      for (const [place, removed, line] of edits) {
        lines.splice(place % lines.length, removed, line);
        const text = lines.join('\n');
        const analysis = run(text);
        assert.deepEqual(summary(analysis), summary(analyseText(text)));
        if (analysis.diagnostics.length === 0)
          assert.equal(compile(analysis).subs.length, analysis.subs.length);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
