import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Command, HostError, type Pipe, type ProcessEnd, type ProcessHost } from './host';
import { NodeFileHost } from './node-file-host';
import { isStartVariable } from './start-variables';
import { asHostError, systemCall } from './system-call';

const READ_ONLY = { read: true, write: false, append: false, truncate: false };
const WRITE_ONLY = { read: false, write: true, append: false, truncate: false };

/** Takes the standard output and error of a program and its commands. It must copy what it keeps. */
export type OutputSink = (descriptor: 1 | 2, bytes: Uint8Array) => void;

/** The descriptors to give a command in place of the standard streams. */
interface Redirection {
  readonly input?: number;
  readonly output?: number;
}

interface Surroundings {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
}

interface OpenPipe {
  readonly folder: string;
  readonly finish: () => ProcessEnd;
}

/** Windows ignores the case of a variable's name. */
function environmentKey(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name;
}

function endOf({ status, signal }: SpawnSyncReturns<Buffer>): ProcessEnd {
  return { exitCode: status ?? 0, signal: signal === null ? 0 : constants.signals[signal] };
}

/**
 * The environment and the processes of `NodeHost`. Node can wait for a process only as a whole, so a
 * pipe is a temporary file: a command that is read from runs on opening, one that is written to on closing.
 */
export class NodeProcessHost extends NodeFileHost implements ProcessHost {
  private variables: Map<string, readonly [name: string, value: string]> | undefined;
  private readonly pipes = new Map<number, OpenPipe>();

  constructor(private readonly output?: OutputSink) {
    super();
  }

  environmentNames(): string[] {
    return [...this.environment().values()].map(([name]) => name);
  }

  environmentValue(name: string): string | undefined {
    return this.environment().get(environmentKey(name))?.[1];
  }

  setEnvironmentValue(name: string, value: string | undefined): void {
    if (value === undefined) this.environment().delete(environmentKey(name));
    else if (!/^[^=\0]+$/.test(name) || value.includes('\0')) throw new HostError('EINVAL');
    else this.environment().set(environmentKey(name), [name, value]);
  }

  run(command: Command): ProcessEnd {
    return endOf(this.spawn(command, this.surroundings(), {}));
  }

  openPipe(command: string, direction: 'read' | 'write'): Pipe {
    const folder = systemCall(() => mkdtempSync(join(tmpdir(), 'pir-pipe-')));
    const path = join(folder, 'data');
    const surroundings = this.surroundings();
    try {
      const writer = this.open(path, WRITE_ONLY);
      if (direction === 'write') {
        const finish = (): ProcessEnd =>
          endOf(
            this.using(this.open(path, READ_ONLY), (input) => this.spawn(command, surroundings, { input })),
          );
        this.pipes.set(writer, { folder, finish });
        return { descriptor: writer, processId: 0 };
      }
      const result = this.using(writer, (output) => this.spawn(command, surroundings, { output }));
      const reader = this.open(path, READ_ONLY);
      this.pipes.set(reader, { folder, finish: () => endOf(result) });
      return { descriptor: reader, processId: result.pid };
    } catch (error) {
      rmSync(folder, { recursive: true, force: true });
      throw error;
    }
  }

  closePipe(descriptor: number): ProcessEnd {
    const pipe = this.pipes.get(descriptor);
    if (pipe === undefined) throw new HostError('EBADF');
    this.pipes.delete(descriptor);
    try {
      this.close(descriptor);
      return pipe.finish();
    } finally {
      systemCall(() => rmSync(pipe.folder, { recursive: true, force: true }));
    }
  }

  override write(descriptor: number, bytes: Uint8Array): void {
    if (this.isCaptured(descriptor)) this.output?.(descriptor, bytes);
    else super.write(descriptor, bytes);
  }

  override isTerminal(descriptor: number): boolean {
    return !this.isCaptured(descriptor) && super.isTerminal(descriptor);
  }

  private isCaptured(descriptor: number): descriptor is 1 | 2 {
    return this.output !== undefined && (descriptor === 1 || descriptor === 2);
  }

  private spawn(
    command: Command,
    surroundings: Surroundings,
    { input, output }: Redirection,
  ): SpawnSyncReturns<Buffer> {
    const [program, ...args] = typeof command === 'string' ? [command || ' '] : command;
    const destination = output ?? (this.output ? 'pipe' : 'inherit');
    const result = systemCall(() =>
      spawnSync(program, args, {
        ...surroundings,
        shell: typeof command === 'string',
        stdio: [input ?? 'inherit', destination, destination],
        maxBuffer: Infinity,
      }),
    );
    if (result.error !== undefined) throw asHostError(result.error);
    if (destination === 'pipe') {
      if (result.stdout.length > 0) this.write(1, result.stdout);
      if (result.stderr.length > 0) this.write(2, result.stderr);
    }
    return result;
  }

  private using<Result>(descriptor: number, work: (descriptor: number) => Result): Result {
    try {
      return work(descriptor);
    } finally {
      this.close(descriptor);
    }
  }

  private surroundings(): Surroundings {
    return { cwd: this.workingDirectory(), env: Object.fromEntries(this.environment().values()) };
  }

  private environment(): Map<string, readonly [name: string, value: string]> {
    this.variables ??= new Map(
      Object.entries(process.env)
        .filter(([name]) => !isStartVariable(environmentKey(name)))
        .map(([name, value = '']) => [environmentKey(name), [name, value]]),
    );
    return this.variables;
  }
}
