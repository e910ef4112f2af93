import { spawnSync, type SpawnOptions } from 'node:child_process';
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

/** The arguments of Node's `spawn`, as plain data. Output that goes to a `pipe` is for the `OutputSink`. */
export interface CommandSetup {
  readonly program: string;
  readonly args: readonly string[];
  readonly options: Pick<SpawnOptions, 'cwd' | 'env' | 'shell' | 'stdio'>;
}

export interface CommandOutcome {
  readonly processId: number;
  readonly end: ProcessEnd;
}

interface OpenPipe {
  readonly folder: string;
  readonly finish: () => ProcessEnd;
}

/** Windows ignores the case of a variable's name. */
function environmentKey(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name;
}

export function outcomeOf(
  processId: number,
  exitCode: number | null,
  signal: NodeJS.Signals | null,
): CommandOutcome {
  return {
    processId,
    end: { exitCode: exitCode ?? 0, signal: signal === null ? 0 : constants.signals[signal] },
  };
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
    return this.spawn(command, this.surroundings(), {}).end;
  }

  openPipe(command: string, direction: 'read' | 'write'): Pipe {
    const folder = systemCall(() => mkdtempSync(join(tmpdir(), 'pir-pipe-')));
    const path = join(folder, 'data');
    const surroundings = this.surroundings();
    try {
      const writer = this.open(path, WRITE_ONLY);
      if (direction === 'write') {
        const finish = (): ProcessEnd =>
          this.using(this.open(path, READ_ONLY), (input) => this.spawn(command, surroundings, { input })).end;
        this.pipes.set(writer, { folder, finish });
        return { descriptor: writer, processId: 0 };
      }
      const { processId, end } = this.using(writer, (output) =>
        this.spawn(command, surroundings, { output }),
      );
      const reader = this.open(path, READ_ONLY);
      this.pipes.set(reader, { folder, finish: () => end });
      return { descriptor: reader, processId };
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

  /** Runs a command to its end. */
  protected execute({ program, args, options }: CommandSetup): CommandOutcome {
    const result = systemCall(() => spawnSync(program, args, { ...options, maxBuffer: Infinity }));
    if (result.error !== undefined) throw asHostError(result.error);
    for (const descriptor of [1, 2]) {
      const bytes = result.output[descriptor];
      if (bytes !== null && bytes.length > 0) this.write(descriptor, bytes);
    }
    return outcomeOf(result.pid, result.status, result.signal);
  }

  private isCaptured(descriptor: number): descriptor is 1 | 2 {
    return this.output !== undefined && (descriptor === 1 || descriptor === 2);
  }

  private spawn(
    command: Command,
    surroundings: Surroundings,
    { input, output }: Redirection,
  ): CommandOutcome {
    const [program, ...args] = typeof command === 'string' ? [command || ' '] : command;
    const destination = output ?? (this.output ? 'pipe' : 'inherit');
    const stdio: SpawnOptions['stdio'] = [input ?? 'inherit', destination, destination];
    return this.execute({
      program,
      args,
      options: { ...surroundings, shell: typeof command === 'string', stdio },
    });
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
