// Holds coverage against a plain trace: a hook that is called before every instruction, and counts nothing itself.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { coverageOf } from '../../server/src/coverage/measure';
import { Recording } from '../../server/src/coverage/recording';
import { runProgram } from '../../server/src/vm/program';
import { wanderingProgram } from '../vm/core/wandering-programs';
import { capturingHost } from '../vm/run-pir';
import { useProject } from './covered';

async function run(path, debugHook) {
  const { host, written } = capturingHost();
  const loader = await createProgramLoader({ env: {} });
  const exitCode = runProgram({ host, loader, load: () => loader.loadFile(path), debugHook, argv: [path] });
  return { exitCode, stdout: written(1) };
}

const increment = (counts, key) => (counts[key] = (counts[key] ?? 0) + 1);
const lineOf = (origin) => origin.range.start.line + 1;
const withoutZeros = (entries) => Object.fromEntries(entries.filter(([, count]) => count > 0));

/** No condition in these programs calls back or throws, so the step after a jump shows which way it went. */
function countsIn(trace, text) {
  const counts = { lines: {}, branches: {}, functions: {} };
  const lines = text.split('\n');
  const called = new Set();
  trace.forEach(({ frame, index }, position) => {
    const { instructions, origin: header } = frame.routine.compiled;
    const { origin } = instructions[index];
    const [line, before] = [lineOf(origin), instructions[index - 1]?.origin];
    const code = lines[line - 1].trim();
    if (!called.has(frame)) increment(counts.functions, lineOf(header));
    called.add(frame);
    if (before !== origin && !/^\.(sub|param|end)\b/.test(code)) increment(counts.lines, line);
    if (origin.expansion && origin.expansion !== before?.expansion)
      increment(counts.lines, lineOf(origin.expansion.site));
    if (/^(if|unless) /.test(code)) {
      const target = instructions[index].operands.at(-1).target;
      increment(counts.branches, `${line} ${trace[position + 1].index === target ? 'jump' : 'on'}`);
    }
  });
  return counts;
}

describe('coverage and a trace', () => {
  let project;
  useProject((made) => (project = made));

  it('agree on programs that leave their subs and come back in every way', async () => {
    const path = project.path('main.pir');
    const property = fc.asyncProperty(wanderingProgram, async (text) => {
      project.write({ 'main.pir': text });
      const trace = [];
      const traced = await run(path, {
        budget: 0,
        check(frame) {
          this.budget = 0;
          trace.push({ frame, index: frame.pc - 1 });
          return false;
        },
      });

      const recording = new Recording();
      assert.deepEqual(await run(path, recording.attachTo()), traced);
      const [file] = coverageOf(recording, { args: [], cwd: project.folder, runtimePrefix: project.folder });
      const outcomes = file.branches.flatMap(({ line, jumps, fallThroughs }) => [
        [`${line} jump`, jumps],
        [`${line} on`, fallThroughs],
      ]);
      assert.deepEqual(
        {
          lines: withoutZeros(file.lines.map(({ line, count }) => [line, count])),
          branches: withoutZeros(outcomes),
          functions: withoutZeros(file.functions.map(({ line, count }) => [line, count])),
        },
        countsIn(trace, text),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
  });
});
