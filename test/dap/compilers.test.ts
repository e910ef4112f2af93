import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { useDebugRuns } from './client';

const tree = process.env.PARROT_TREE;

describe("debugging a compiler's input", () => {
  const debug = useDebugRuns();

  async function stopIn(program, name, text, line, options = {}) {
    const run = debug({ [name]: text });
    await run.launch({ program, args: [name], ...options });
    const [breakpoint] = await run.setBreakpoints(name, line);
    assert.equal(breakpoint.verified, false);
    return run;
  }

  async function unfoldedFrames(run) {
    const { stackFrames } = (await run.client.stackTraceRequest({ threadId: 1 })).body;
    const stack = await run.stack();
    assert.ok(stackFrames.some(({ source }) => source.presentationHint === 'deemphasize'));
    return stack.filter((_, id) => stackFrames[id].presentationHint !== 'subtle');
  }

  it('stops, steps and shows lexicals in Tally, the example', async () => {
    const source = readFileSync(installedPath('examples', 'tally', 'squares.tally'), 'utf8');
    const run = await stopIn(installedPath('examples', 'tally', 'compiler.pir'), 'a.tally', source, 9);
    assert.equal(await run.start(), 'breakpoint: top a.tally:9');
    assert.deepEqual(await run.values('Lexicals'), { $x: '7', $y: 'null' });
    assert.equal(await run.go('stepIn'), 'step: square a.tally:4');
    assert.deepEqual(await unfoldedFrames(run), ['square a.tally:4', 'top a.tally:9']);
    assert.equal((await run.client.evaluateRequest({ expression: '$n * 2', frameId: 0 })).body.result, '14');
    assert.equal(await run.go('stepBack'), 'step: top a.tally:9');
    assert.deepEqual(await run.trail('next'), ['step: top a.tally:10', 'ended']);
    assert.equal(run.output.stdout, '49\n');
  });

  (tree ? describe : describe.skip)("with Parrot's compilers (needs PARROT_TREE)", () => {
    const paths = () => ({
      includePaths: [join(tree, 'runtime/parrot/include')],
      libraryPaths: [join(tree, 'runtime/parrot/library')],
    });

    it('NQP', async () => {
      const source = 'sub square($n) {\n  $n * $n;\n}\nmy $x := 7;\nmy $y := square($x);\nsay($y);\n';
      const run = await stopIn(join(tree, 'parrot-nqp.pbc'), 'a.nqp', source, 5, paths());
      assert.equal(await run.start(), 'breakpoint: (top level) a.nqp:5');
      assert.equal((await run.values('Lexicals')).$x, '7');
      assert.match(await run.go('stepIn'), /^step: square a\.nqp:[12]$/);
      assert.equal((await run.values('Lexicals')).$n, '7');
      assert.equal((await unfoldedFrames(run)).length, 2);
      assert.deepEqual((await run.trail('next')).slice(-2), ['step: (top level) a.nqp:6', 'ended']);
      assert.equal(run.output.stdout, '49\n');
    });

    it('Winxed', async () => {
      const source =
        'function square(int n) {\n  return n * n;\n}\nfunction main() {\n  say(square(7));\n}\n';
      const run = await stopIn(join(tree, 'winxed.pbc'), 'a.winxed', source, 5, paths());
      assert.equal(await run.start(), 'breakpoint: main a.winxed:5');
      assert.equal(await run.go('stepIn'), 'step: square a.winxed:2');
      assert.deepEqual(await run.values('Locals'), { n: '7' });
      assert.equal(await run.go(), 'ended');
      assert.equal(run.output.stdout, '49\n');
    });
  });
});
