import assert from 'node:assert/strict';
import fc from 'fast-check';
import { controlFlowOf } from '../../server/src/analysis/lints/control-flow';
import { handlersInForce } from '../../server/src/analysis/lints/handler-flow';
import { initializeParser } from '../../server/src/syntax/parser';
import { runPir } from '../vm/run-pir';
import { analyseText, sub } from './fixture';

const lineOf = (step) => step.origin.range.start.line + 1;

/** For each line with a step, the lines of the `push_eh` that may be in force there. */
function inForceByLine(text) {
  const { body } = analyseText(text).subs[0];
  assert.ok(body.isWhole);
  const inForce = handlersInForce(controlFlowOf(body));
  return new Map(body.steps.map((step) => [lineOf(step), inForce(step).map(lineOf)]));
}

/** A line that ends in `#= 2 3` has the handlers of lines 2 and 3 in force. */
function check(...lines) {
  const found = inForceByLine(sub(...lines));
  lines.forEach((line, index) => {
    const wanted = /#=(.*)/.exec(line)?.[1];
    if (wanted !== undefined) assert.equal(found.get(index + 2).join(' '), wanted.trim(), line);
  });
}

const PLACES = 8;
const place = fc.nat(PLACES - 1);
const action = fc.record({
  kind: fc.constantFrom(
    ...['push', 'push', 'push', 'pushObject', 'pushChoosy', 'pop', 'pop', 'popUpTo', 'finalize'],
    ...['die', 'die', 'rethrow', 'goto', 'sometimes', 'localCall', 'localReturn'],
  ),
  target: place,
});

/** The program keeps the lines of its pushes in `pushed`, and prints them at each place. */
function programOf(actions) {
  const lines = ['.local pmc pushed, returns, caught, handler', '.local int fuel', 'fuel = 40'];
  lines.push("pushed = new 'ResizableIntegerArray'", "returns = new 'ResizableIntegerArray'");
  const nextLine = () => lines.length + 2;
  const push = (operand) => lines.push(`push_eh ${operand}`, `push pushed, ${nextLine()}`);
  const pushObject = (index, ...settings) => {
    lines.push("handler = new 'ExceptionHandler'", `set_label handler, handler${index}`, ...settings);
    push('handler');
  };
  actions.forEach(({ kind, target }, index) => {
    lines.push(`at${index}:`, 'dec fuel', 'if fuel < 0 goto done', '$I0 = count_eh', 'pushed = $I0');
    lines.push("$S0 = join ' ', pushed");
    lines.push(`print '${nextLine()}:'`, 'say $S0');
    const next = `at${index + 1}`;
    if (kind === 'push') push(`handler${index}`);
    else if (kind === 'pushObject') pushObject(index);
    else if (kind === 'pushChoosy') pushObject(index, "handler.'handle_types'(1)");
    else {
      const plain = {
        pop: ['pop_eh'],
        popUpTo: [`if null caught goto ${next}`, 'pop_upto_eh caught'],
        finalize: [`if null caught goto ${next}`, 'finalize caught'],
        die: ["die 'stop'"],
        rethrow: [`if null caught goto ${next}`, 'rethrow caught'],
        goto: [`goto at${target}`],
        sometimes: ['$I0 = fuel % 3', `if $I0 goto at${target}`],
        localCall: [`local_branch returns, at${target}`],
        localReturn: [`unless returns goto ${next}`, 'local_return returns'],
      };
      lines.push(...plain[kind]);
    }
  });
  lines.push(`at${PLACES}:`, 'done:', '.return ()');
  actions.forEach(({ target }, index) => {
    lines.push(`handler${index}:`, '.get_results (caught)', `goto at${target}`);
  });
  return sub(...lines);
}

describe('the handlers in force', () => {
  before(initializeParser);

  it('are none in a sub without handlers', () => check('say 1 #='));

  it('nest, and stay pushed in their own code', () => {
    check(
      ...['push_eh outer #=', 'push_eh inner #= 2', 'f() #= 2 3', 'pop_eh', 'f() #= 2', 'pop_eh', 'f() #='],
      ...['.return ()', 'inner:', 'f() #= 2 3', 'pop_eh', 'f() #= 2', '.return ()'],
      ...['outer:', 'f() #= 2', 'pop_eh', 'f() #='],
    );
  });

  it('include the inner one after a rethrow', () => {
    check(
      ...['push_eh outer', 'push_eh inner', 'f()', '.return ()'],
      ...['inner:', '.get_results ($P0)', 'rethrow $P0', '.return ()', 'outer:', 'f() #= 2 3'],
    );
  });

  it('pile up in a loop', () => check('again:', 'f() #= 4', 'push_eh again'));

  it('follow a handler in a register from where it is pushed', () => {
    check(
      ...["$P0 = new 'ExceptionHandler'", 'set_label $P0, failed', 'f() #=', 'push_eh $P0', 'f() #= 5'],
      ...['pop_eh', '.return ()', 'failed:', 'f() #= 5', 'pop_eh', 'f() #='],
    );
  });

  it('follow a local subroutine that pops', () => {
    check(
      ...["$P0 = new 'ResizableIntegerArray'", 'push_eh failed', 'local_branch $P0, drop', 'f() #='],
      ...['failed:', '.return ()', 'drop:', 'pop_eh #= 3', 'local_return $P0'],
    );
  });

  it('may be any at the label of a continuation', () => {
    check(
      ...["$P0 = new 'Continuation'", 'set_label $P0, back', 'push_eh failed', 'f($P0)', 'pop_eh'],
      ...['failed:', '.return ()', 'back:', 'f() #= 4'],
    );
  });

  it('lose none in a sub with too many to follow one by one', () => {
    const numbers = Array.from({ length: 40 }, (_, index) => index);
    const pushes = numbers.flatMap((n) => [`push_eh h${n}`, `if $I0 goto h${n}`, 'pop_eh', `h${n}:`]);
    const lines = numbers.map((n) => 4 * n + 2).join(' ');
    check(...pushes, 'pop_eh', `f() #= ${lines}`, 'rethrow $P0');
  });

  it('include every handler that a real run has pushed', async () => {
    let handlersSeen = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(action, { minLength: PLACES, maxLength: PLACES }), async (actions) => {
        const text = programOf(actions);
        const predicted = inForceByLine(text);
        const { stdout } = await runPir(text);
        for (const report of stdout.trimEnd().split('\n')) {
          const [line, ...pushes] = report.match(/\d+/g).map(Number);
          for (const push of pushes) assert.ok(predicted.get(line).includes(push), `${report}\n${text}`);
          handlersSeen += pushes.length;
        }
      }),
      { seed: 23, numRuns: 150 },
    );
    assert.ok(handlersSeen > 1000, `only ${handlersSeen} handlers were compared`);
  });
});
