// Typing in the longest file of Parrot's tree, with the whole tree as the workspace.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Benchmark, millisecondsOf, parrotTime, percentile } from './benchmark';
import { MeasuredServer } from './measured-server';

const LONG_FILE = 'ext/nqp-rx/src/stage0/NQP-s0.pir';
const TYPED = '$I0 = length "abc"';
const FIRST_RUNS = 3;
const TIMED_EDITS = 400;

/** Types a new line key by key, through its broken states, then deletes it and moves to another sub. */
class Typist {
  private readonly places: number[];
  private count = 0;

  constructor(
    private readonly server: MeasuredServer,
    private readonly lines: readonly string[],
  ) {
    this.places = lines.flatMap((line, index) => (/^\s+(if|unless) .* goto \w+$/.test(line) ? index : []));
  }

  /** On the label of the jump just below the new line. */
  get labelPosition() {
    return { line: this.line + (this.step === 0 ? 0 : 1), character: this.lines[this.line].length - 1 };
  }

  /** At the end of what has been typed. */
  get cursor() {
    return { line: this.line, character: Math.max(0, this.step - 1) };
  }

  async edit() {
    const { line, step, cursor } = this;
    this.count++;
    if (step <= TYPED.length) return this.server.edit({ start: cursor, end: cursor }, `\n${TYPED}`[step]);
    return this.server.edit({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } }, '');
  }

  private get step(): number {
    return this.count % (TYPED.length + 2);
  }

  private get line(): number {
    const round = Math.floor(this.count / (TYPED.length + 2));
    return this.places[(round * 389) % this.places.length];
  }
}

async function compileTime(parrotTree: string): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'pir-bench-'));
  try {
    return await parrotTime(parrotTree, ['-o', join(folder, 'out.pbc'), LONG_FILE]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Opens the file as soon as the server has started, as an editor does. */
async function openLongFile(server: MeasuredServer, parrotTree: string) {
  const path = join(parrotTree, LONG_FILE);
  const text = readFileSync(path, 'utf8');
  await server.initialize([parrotTree]);
  const openingMs = await millisecondsOf(() => server.open(path, text));
  return { openingMs, typist: new Typist(server, text.split(/\r?\n/)) };
}

export const editing: Benchmark = {
  name: 'editing',
  async *run(parrotTree) {
    const parrot = await compileTime(parrotTree);
    yield { name: 'Parrot compiles NQP-s0.pir', value: parrot, unit: 'ms' };

    const openings: number[] = [];
    for (let run = 0; run < FIRST_RUNS; run++) {
      const server = new MeasuredServer();
      openings.push((await openLongFile(server, parrotTree).finally(() => server.stop())).openingMs);
    }
    yield {
      name: 'first diagnostics, median',
      value: percentile(openings, 50),
      unit: 'ms',
      limit: 6 * parrot,
    };

    const server = new MeasuredServer();
    try {
      const { typist } = await openLongFile(server, parrotTree);
      await server.indexed();
      const times = { edit: [], hover: [], definition: [], completion: [] };
      const errorCounts = new Set<number>();
      const timeRequest = async (method: string, position): Promise<void> => {
        times[method].push(await millisecondsOf(() => server.ask(method, position)));
      };
      for (let count = 0; count < TIMED_EDITS; count++) {
        times.edit.push(await millisecondsOf(async () => errorCounts.add((await typist.edit()).length)));
        // Each request takes its turn at being the first after an edit.
        if (count % 3 === 0) await timeRequest('completion', typist.cursor);
        else await timeRequest(count % 3 === 1 ? 'hover' : 'definition', typist.labelPosition);
      }
      assert(errorCounts.size > 1, 'The edits made no difference to the diagnostics.');
      assert.equal(
        (await server.ask('definition', typist.labelPosition)).length,
        1,
        'A label was not found.',
      );

      const { edit, ...requests } = times;
      yield { name: 'edit to diagnostics, median', value: percentile(edit, 50), unit: 'ms' };
      yield {
        name: 'edit to diagnostics, 95th percentile',
        value: percentile(edit, 95),
        unit: 'ms',
        limit: parrot / 5,
      };
      for (const [method, samples] of Object.entries(requests)) {
        yield {
          name: `${method}, 95th percentile`,
          value: percentile(samples, 95),
          unit: 'ms',
          limit: parrot / 10,
        };
      }
    } finally {
      await server.stop();
    }
  },
};

export const editingMemory: Benchmark = {
  name: 'editing-memory',
  async *run(parrotTree) {
    const server = new MeasuredServer();
    try {
      const { typist } = await openLongFile(server, parrotTree);
      await server.indexed();
      const usageAfter = async (editCount: number) => {
        for (let count = 0; count < editCount; count++) await typist.edit();
        return server.usage();
      };
      const early = await usageAfter(500);
      yield { name: 'live memory after 500 edits', value: early.liveMb, unit: 'MB' };
      yield { name: 'resident memory after 500 edits', value: early.residentMb, unit: 'MB' };
      const late = await usageAfter(4500);
      yield {
        name: 'live memory after 5,000 edits',
        value: late.liveMb,
        unit: 'MB',
        limit: 1.1 * early.liveMb,
      };
      yield {
        name: 'resident memory after 5,000 edits',
        value: late.residentMb,
        unit: 'MB',
        limit: 1.1 * early.residentMb,
      };
      yield {
        name: "the server's CPU time for an edit",
        value: (late.cpuMs - early.cpuMs) / 4500,
        unit: 'ms',
      };
    } finally {
      await server.stop();
    }
  },
};
