// Reads the VM's result log, which says where each result was printed.
import { rmSync } from 'node:fs';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isFile } from '../../server/src/source/platform/disk';
import { type LogEntry, type LoggedFrame, RESULT_LOG } from '../../server/src/vm/testing/log-format';

/** A line of a file on disk, counted from 1. */
export interface StackFrame {
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly kind: LoggedFrame['kind'];
}

export interface PrintedResult {
  /** The line of TAP. */
  readonly text: string;
  /** Innermost first. */
  readonly stack: readonly StackFrame[];
  /** The comment lines that followed it on standard error. */
  readonly comments: string[];
}

/** Runs a program that starts in `cwd`. `execute` must add the variables that it is given to its environment. */
export async function withResultLog<Outcome>(
  cwd: string,
  execute: (env: Record<string, string>) => Promise<Outcome>,
): Promise<{ outcome: Outcome; results: PrintedResult[] }> {
  const folder = await mkdtemp(join(tmpdir(), 'pir-test-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once('exit', remove);
  try {
    const path = join(folder, 'results.jsonl');
    // A program that does not compile never opens it.
    await writeFile(path, '');
    const outcome = await execute({ [RESULT_LOG]: path });
    return { outcome, results: resultsIn(await readFile(path, 'utf8'), cwd) };
  } finally {
    process.off('exit', remove);
    remove();
  }
}

function resultsIn(log: string, cwd: string): PrintedResult[] {
  const finder = new FrameFinder(cwd);
  const results: PrintedResult[] = [];
  // What follows the last line break is nothing, or an entry that was cut short when the program was killed.
  for (const line of log.split('\n').slice(0, -1)) {
    const entry = JSON.parse(line) as LogEntry;
    if (entry.kind === 'comment') {
      results.at(-1)?.comments.push(entry.text);
    } else {
      const stack = entry.stack.flatMap((frame) => finder.onDisk(frame) ?? []);
      results.push({ text: entry.text, stack, comments: [] });
    }
  }
  return results;
}

class FrameFinder {
  private readonly knownFiles = new Map<string, boolean>();

  constructor(private readonly cwd: string) {}

  /** In the annotated source if that can be found, where the debugger would look, and otherwise in the PIR. */
  onDisk({ name, path, line, kind, annotated }: LoggedFrame): StackFrame | undefined {
    if (annotated !== undefined) {
      const folders = isAbsolute(path) ? [this.cwd, dirname(path)] : [this.cwd];
      const source = folders
        .map((folder) => resolve(folder, annotated.file))
        .find((each) => this.exists(each));
      if (source !== undefined) return { name, path: source, line: annotated.line, kind };
    }
    return isAbsolute(path) && line >= 1 && this.exists(path) ? { name, path, line, kind } : undefined;
  }

  private exists(path: string): boolean {
    const exists = this.knownFiles.get(path) ?? isFile(path);
    this.knownFiles.set(path, exists);
    return exists;
  }
}
