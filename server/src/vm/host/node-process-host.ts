import { spawnSync } from 'node:child_process';
import { type Command, HostError, type Pipe, type ProcessEnd, type ProcessHost } from './host';
import { NodeSocketHost } from './node-socket-host';
import { processEndOf } from './process-end';
import { EndpointState } from './reactor/endpoint-state';
import type { CommandSetup, CommandUse } from './reactor/messages';
import { isStartVariable } from './start-variables';
import { asHostError, systemCall } from './system-call';

/** Takes the standard output and error of a program and its commands. It must copy what it keeps. */
export type OutputSink = (descriptor: 1 | 2, bytes: Uint8Array) => void;

/** Windows ignores the case of a variable's name. */
function environmentKey(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name;
}

/** The environment and the processes of `NodeHost`. */
export class NodeProcessHost extends NodeSocketHost implements ProcessHost {
  private variables: Map<string, readonly [name: string, value: string]> | undefined;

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

  /** This needs no reactor, whose thread takes longer to start than most commands take to run. */
  run(command: Command): ProcessEnd {
    const { program, args, options } = this.setupFor(command, 'run');
    const result = systemCall(() => spawnSync(program, args, { ...options, maxBuffer: Infinity }));
    if (result.error !== undefined) throw asHostError(result.error);
    for (const descriptor of [1, 2]) {
      const bytes = result.output[descriptor];
      if (bytes !== null && bytes.length > 0) this.write(descriptor, bytes);
    }
    return processEndOf(result.status, result.signal);
  }

  start(command: Command): number {
    return this.spawn(command, 'run').descriptor;
  }

  openPipe(command: string, direction: 'read' | 'write'): Pipe {
    // Node gives output and errors a pipe each, which would not keep them in order.
    const joinsErrors = direction === 'read' && process.platform !== 'win32';
    return this.spawn(joinsErrors ? `exec 2>&1; ${command}` : command, direction);
  }

  shutDownPipe(descriptor: number): void {
    this.endpoints.stateOf(descriptor).hasInputEnded = true;
    this.endpoints.order(descriptor, { kind: 'shutDown' });
  }

  closePipe(descriptor: number): ProcessEnd {
    const state = this.endpoints.stateOf(descriptor);
    this.shutDownPipe(descriptor);
    this.endpoints.waitUntil(() => state.end !== undefined);
    this.endpoints.close(descriptor);
    return state.end as ProcessEnd;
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

  private spawn(command: Command, use: CommandUse): Pipe {
    const setup = this.setupFor(command, use);
    const descriptor = this.endpoints.add(new EndpointState(use));
    try {
      return { descriptor, processId: this.endpoints.ask(descriptor, { kind: 'spawn', setup, use }) as number };
    } catch (error) {
      this.endpoints.close(descriptor);
      throw error;
    }
  }

  private setupFor(command: Command, use: CommandUse): CommandSetup {
    const [program, ...args] = typeof command === 'string' ? [command || ' '] : command;
    const output = use === 'read' || this.output ? 'pipe' : 'inherit';
    return {
      program,
      args,
      options: {
        cwd: this.workingDirectory(),
        env: Object.fromEntries(this.environment().values()),
        shell: typeof command === 'string',
        stdio: [use === 'write' ? 'pipe' : 'inherit', output, output],
      },
    };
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
