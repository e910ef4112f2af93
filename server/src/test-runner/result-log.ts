// Reads the VM's result log, which says where each result was printed.
import { open } from 'node:fs/promises';
import { dirname, isAbsolute, resolve } from 'node:path';
import { isFile } from '../source/platform/disk';
import type { LogEntry, LoggedFrame } from '../vm/testing/log-format';

/** A line of a file on disk, counted from 1. */
export interface StackFrame {
  readonly name: string;
  readonly path: string;
  readonly line: number;
  readonly kind: LoggedFrame['kind'];
  /** Whether `.annotate` named the line. */
  readonly isAnnotated?: boolean;
}

export interface PrintedResult {
  /** The line of TAP. */
  readonly text: string;
  /** Innermost first. */
  readonly stack: readonly StackFrame[];
  /** The comment lines that followed it on standard error. */
  readonly comments: string[];
}

/** `cwd` is where the program started. */
export async function readResultLog(path: string, cwd: string): Promise<PrintedResult[]> {
  // A program that does not compile never opens it.
  if (!isFile(path)) return [];
  const finder = new FrameFinder(cwd);
  const results: PrintedResult[] = [];
  for await (const line of (await open(path)).readLines()) {
    const entry = entryOf(line);
    if (entry?.kind === 'comment') {
      results.at(-1)?.comments.push(entry.text);
    } else if (entry?.kind === 'result') {
      const stack = entry.stack.flatMap((frame) => finder.onDisk(frame) ?? []);
      results.push({ text: entry.text, stack, comments: [] });
    }
  }
  return results;
}

function entryOf(line: string): LogEntry | undefined {
  try {
    return JSON.parse(line) as LogEntry;
  } catch {
    // The program was killed as it wrote this.
    return undefined;
  }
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
      if (source !== undefined) return { name, path: source, line: annotated.line, kind, isAnnotated: true };
    }
    return isAbsolute(path) && line >= 1 && this.exists(path) ? { name, path, line, kind } : undefined;
  }

  private exists(path: string): boolean {
    const exists = this.knownFiles.get(path) ?? isFile(path);
    this.knownFiles.set(path, exists);
    return exists;
  }
}
