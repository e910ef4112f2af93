import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { runPir } from '../run-pir';

const small = fc.nat(9);
/** Each operation as a method and as an op. `givesText` is set for a read. */
const operation = fc.oneof(
  small.map((count) => ({ method: `'read'(${count + 1}`, op: `read h, ${count + 1}`, givesText: true })),
  fc.constant({ method: "'readline'(", op: 'readline h', givesText: true }),
  small.map((digit) => ({ method: `'print'("${digit}\\n"`, op: `print h, "${digit}\\n"` })),
  small.map((offset) => ({ method: `'seek'(0, ${offset}`, op: `seek h, ${offset}, 0` })),
  fc.constant({ method: "'close'(", op: 'close h' }),
  fc.constant({ method: "'open'(path, 'rw'" }),
);
const step = fc.record({ operation, asOp: fc.boolean(), isAsync: fc.boolean(), passes: fc.boolean() });

function callText({ operation: { method, op }, asOp }, callback) {
  if (asOp && op) return [op, ...callback].join(', ');
  return `h.${[method, ...callback].join(', ').replace('(, ', '(')})`;
}

/** Stores what the step read, or its error, in `outcomes`. */
function synchronous(step, index) {
  const call = `${step.operation.givesText ? '$S0 = ' : ''}${callText(step, [])}`;
  return `$S0 = ''\npush_eh failed${index}\n${call}\ngoto store${index}
    failed${index}:\n.get_results ($P0)\n$S0 = $P0
    store${index}:\npop_eh\noutcomes[${index}] = $S0`;
}

function asynchronous(step) {
  return `$P0 = ${callText(step, ['done'])}\npush started, $P0`;
}

function outcomeOf({ operation }, index) {
  return `$P0 = shift started\n$P1 = shift reported\n$I0 = issame $P0, $P1\n$S0 = 'out of order'
    unless $I0 goto store${index}\n$S0 = $P0\nunless $P0 goto store${index}
    $S0 = ${operation.givesText ? "$P0.'return'()" : "''"}
    store${index}:\noutcomes[${index}] = $S0`;
}

const program = (type, path, steps) => `.loadlib 'io_ops'
.sub main :main
  .const 'Sub' done = 'done'
  .local pmc h, outcomes, started, reported
  .local string path
  path = '${path}'
  outcomes = new 'ResizableStringArray'
  started = new 'ResizablePMCArray'
  reported = new 'ResizablePMCArray'
  set_global 'reported', reported
  h = new '${type}'
  h.'open'(path, 'rw')
  print h, "first\\nsecond\\n"
  seek h, 0, 0
  ${steps.map((each, index) => `${(each.isAsync ? asynchronous : synchronous)(each, index)}\n${each.passes ? 'pass' : ''}`).join('\n')}
  $I1 = tell h
wait:
  $I0 = elements reported
  if $I0 < ${steps.filter(({ isAsync }) => isAsync).length} goto wait
  ${steps.map((each, index) => (each.isAsync ? outcomeOf(each, index) : '')).join('\n')}
  $S0 = join '|', outcomes
  say $S0
  say $I1
  close h
  h.'open'(path, 'r')
  $S0 = h.'readall'()
  say $S0
.end
.sub done
  .param pmc status
  pass
  $P0 = get_global 'reported'
  push $P0, status
.end`;

describe('the order of asynchronous operations', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'pir-order-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('gives what the synchronous ones give, under any schedule', () => {
    const path = join(folder, 'file').replaceAll('\\', '/');
    const run = (type, steps, scheduleSeed) => {
      writeFileSync(path, '');
      return runPir(program(type, path, steps), { scheduleSeed });
    };
    const property = fc.asyncProperty(
      fc.constantFrom('FileHandle', 'StringHandle'),
      fc.array(step, { minLength: 3, maxLength: 12 }),
      fc.nat(),
      async (type, steps, seed) => {
        const expected = await run(
          type,
          steps.map((each) => ({ ...each, isAsync: false })),
        );
        assert.equal(expected.stderr, '');
        assert.deepEqual(await run(type, steps, seed), expected);
      },
    );
    return fc.assert(property, { seed: 22, numRuns: 25 });
  });
});
