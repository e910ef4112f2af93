import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { URI } from 'vscode-uri';
import type { BreakpointState, SourceInfo, Target, ValueInfo } from '../debugger/protocol';

export type TargetCall = <Method extends keyof Target>(
  method: Method,
  ...parameters: Parameters<Target[Method]>
) => Promise<ReturnType<Target[Method]>>;

/** Each gives the body of its response. */
export type Handlers = Record<string, (args: never) => unknown>;

/** Turns the debugger's lines, paths and values into the forms that the client asked for, and back. */
export class Translator {
  client: Partial<Dap.InitializeRequestArguments> = {};
  /** The names of code that is not on disk. A source reference is an index into it, plus 1. */
  private readonly madeUpSources: string[] = [];

  lineFromClient(line: number): number {
    return this.client.linesStartAt1 === false ? line + 1 : line;
  }

  line(line: number): number {
    return this.client.linesStartAt1 === false ? line - 1 : line;
  }

  columnFromClient(column: number): number {
    return this.client.columnsStartAt1 === false ? column + 1 : column;
  }

  column(column: number): number {
    return this.client.columnsStartAt1 === false ? column - 1 : column;
  }

  pathFromClient({ path, sourceReference = 0 }: Dap.Source): string {
    const madeUp = this.madeUpSources[sourceReference - 1] as string | undefined;
    if (madeUp !== undefined) return madeUp;
    if (path === undefined) throw new Error('That source is not available.');
    return this.client.pathFormat === 'uri' ? URI.parse(path).fsPath : path;
  }

  source({ path, isOnDisk }: SourceInfo): Dap.Source {
    if (isOnDisk)
      return {
        name: basename(path),
        path: this.client.pathFormat === 'uri' ? URI.file(path).toString() : path,
      };
    if (!this.madeUpSources.includes(path)) this.madeUpSources.push(path);
    // The extension picks the editor's highlighting.
    return { name: `${path}.pir`, sourceReference: this.madeUpSources.indexOf(path) + 1 };
  }

  breakpoint({ id, line, problem }: BreakpointState): Dap.Breakpoint {
    return {
      id,
      line: line === undefined ? undefined : this.line(line),
      verified: problem === undefined,
      message: problem,
    };
  }

  value({ value, type, reference, elementCount }: ValueInfo): Omit<Dap.Variable, 'name'> {
    const shownType = this.client.supportsVariableType ? type : undefined;
    return { value, type: shownType, variablesReference: reference, indexedVariables: elementCount };
  }

  address(address: number): string {
    return address < 0 ? `-0x${(-address).toString(16)}` : `0x${address.toString(16)}`;
  }
}
