// Checking files that are very long, or full of mistakes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAX_PROGRAM_SIZE, measure } from '../../server/src/preprocess/program-size';
import { type Benchmark, millisecondsOf, percentile, pirCommand } from './benchmark';
import { MeasuredServer } from './measured-server';

/** Gives a program that repeats something `count` times. */
type Shape = (count: number) => string;

const repeated = (count: number, piece: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => piece(index)).join('');
const inMain = (body: string): string => `.sub main :main\n${body}.end\n`;

/** All letters and of one length, so that no two lines have the same shape and no comparison is cut short. */
const word = (index: number): string =>
  (26 ** 6 + index * 499).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]);
const known = (index: number): string => `k${word(index)}`;
const unknown = (index: number): string => `unk${word(index).slice(2)}`;

const MISTAKES: Record<string, Shape> = {
  labels: (count) => inMain(repeated(count, (i) => `${known(i)}: goto ${unknown(i)}\n`)),
  locals: (count) => inMain(repeated(count, (i) => `.local int ${known(i)}\n${unknown(i)} = 1\n`)),
  macros: (count) =>
    repeated(count, (i) => `.macro_const ${known(i)} 1\n`) +
    inMain(repeated(count, (i) => `say .${unknown(i)}\n`)),
  ops: (count) => inMain(repeated(count, (i) => `${unknown(i)} 1\n`)),
  subs: (count) => inMain('') + repeated(count, (i) => `.sub ${known(i)}\n${unknown(i)}()\n.end\n`),
  'outer subs': (count) => repeated(count, (i) => `.sub ${known(i)} :outer(${unknown(i)})\n.end\n`),
  classes: (count) =>
    inMain(repeated(count, (i) => `$P0 = newclass '${known(i)}'\n$P1 = new '${unknown(i)}'\n`)),
  methods: (count) =>
    inMain("$P0 = newclass 'A'\n") +
    ".namespace ['A']\n" +
    repeated(count, (i) => `.sub ${known(i)} :method\nself.'${unknown(i)}'()\n.end\n`),
  globals: (count) =>
    inMain(
      repeated(
        count,
        (i) => `$P0 = box 1\nset_global '${known(i)}', $P0\n$P${i + 1} = get_global '${unknown(i)}'\n`,
      ),
    ),
  lexicals: (count) =>
    inMain(repeated(count, (i) => `.lex '${known(i)}', $P${i}\n$P0 = find_lex '${unknown(i)}'\n`)),
  'unset registers': (count) => inMain(repeated(count, (i) => `l${i}: if $I${i} goto l${i}\n`)),
  'null PMCs': (count) => inMain(repeated(count, (i) => `null $P${i}\n$P${i}.'m'()\n`)),
  'calls of a repeated sub': (count) => repeated(count, () => '.sub twin :main\ntwin(1)\n.end\n'),
};

const smallSub = (index: number): string =>
  `.sub s${index}\n  .param int a\n  .local int b\n  b = a + ${index}\n  if b > 3 goto done\n  say "x${index}"\n` +
  'done: .return (b)\n.end\n';

/** The count is of lines. */
const LONG_PROGRAMS: Record<string, Shape> = {
  'one huge sub': (count) => inMain('$I0 = 0\n' + repeated(count, (i) => `    $I0 = $I0 + ${i}\n`)),
  'many small subs': (count) => repeated(count / 8, smallSub),
  'short statements': (count) => inMain('.local int a\na=0\n' + 'a=a+a\n'.repeat(count)),
  'lines that all differ': (count) =>
    inMain(repeated(count / 2, (i) => `.local int ${known(i)}\n${known(i)} = 1\n`)),
  'an error on each line': (count) => inMain('a\n'.repeat(count)),
};

const DENSE_PROGRAMS: Record<string, Shape> = {
  ...LONG_PROGRAMS,
  'empty subs': (count) => repeated(count / 2, (i) => `.sub s${i}\n.end\n`),
  calls: (count) => inMain('f()\n'.repeat(count)) + '.sub f\n.end\n',
  jumps: (count) => inMain('a:\n' + 'goto a\n'.repeat(count)),
  'unused labels': (count) => inMain(repeated(count, (i) => `l${i}:\n`)),
  'unset registers': (count) => inMain(repeated(count, (i) => `say $I${i}\n`)),
};

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function check(text: string): { ms: number; peakMb: number; output: string } {
  const folder = mkdtempSync(join(tmpdir(), 'pir-bench-'));
  try {
    writeFileSync(join(folder, 'large.pir'), text);
    const args = ['--import', REPORT_PEAK, pirCommand, 'check', 'large.pir'];
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 600_000,
    });
    assert.match(stdout.slice(-100), /in 1 file\.\n$/, stderr);
    return { ms: performance.now() - start, peakMb: Number(stderr) / 1024, output: stdout };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function editTime(text: string): Promise<number> {
  const server = new MeasuredServer();
  try {
    await server.initialize([]);
    await server.open(join(tmpdir(), 'mistakes.pir'), text);
    const start = { line: 1, character: 0 };
    const times: number[] = [];
    for (let edit = 0; edit < 5; edit++)
      times.push(await millisecondsOf(() => server.edit({ start, end: start }, ' ')));
    return percentile(times, 50);
  } finally {
    await server.stop();
  }
}

export const manyMistakes: Benchmark = {
  name: 'many-mistakes',
  async *run() {
    for (const [name, shape] of Object.entries(MISTAKES)) {
      const [few, many] = [check(shape(2000)), check(shape(20_000))];
      assert.match(many.output, /\b\d{5} (errors|warnings)/);
      yield { name: `ten times the mistakes: ${name}`, value: many.ms / few.ms, unit: 'x', limit: 12 };
    }
    const value = await editTime(MISTAKES.locals(10_000));
    yield { name: 'an edit among 10,000 undeclared locals', value, unit: 'ms', limit: 500 };
  },
};

export const checkingMemory: Benchmark = {
  name: 'checking-memory',
  async *run() {
    for (const [name, shape] of Object.entries(LONG_PROGRAMS)) {
      yield { name: `800,000 lines: ${name}`, value: check(shape(800_000)).peakMb, unit: 'MB', limit: 800 };
    }
  },
};

export const sizeLimit: Benchmark = {
  name: 'size-limit',
  async *run() {
    const sample = 200_000;
    for (const [name, shape] of Object.entries(DENSE_PROGRAMS)) {
      const count = Math.floor((0.99 * sample * MAX_PROGRAM_SIZE) / measure(shape(sample)).size);
      const { peakMb, output } = check(shape(count));
      assert.doesNotMatch(output, /over the limit of [\d,]+ tokens/);
      yield { name: `just within the limit: ${name}`, value: peakMb, unit: 'MB', limit: 2048 };
    }
  },
};
