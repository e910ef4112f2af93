import { basename } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { URI } from 'vscode-uri';
import type { BreakpointState, SourceInfo } from '../debugger/protocol';
import { EditorTexts } from './editor-texts';

/** These count a completion's start from 0, although they ask for columns from 1. */
const CLIENTS_THAT_COMPLETE_FROM_0: ReadonlySet<string | undefined> = new Set(['vscode', 'neovim', 'dape']);

/** Turns the debugger's lines, paths and values into the forms that the client asked for, and back. */
export class Translator {
  client: Partial<Dap.InitializeRequestArguments> = {};
  readonly texts = new EditorTexts();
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

  completionStart(offset: number): number {
    return CLIENTS_THAT_COMPLETE_FROM_0.has(this.client.clientID) ? offset : this.column(offset + 1);
  }

  pathFromClient({ path, sourceReference = 0 }: Dap.Source): string {
    const madeUp = this.madeUpSources[sourceReference - 1] as string | undefined;
    if (madeUp !== undefined) return madeUp;
    if (typeof path !== 'string') throw new Error('That source is not available.');
    return this.client.pathFormat === 'uri' ? URI.parse(path).fsPath : path;
  }

  path(path: string): string {
    return this.client.pathFormat === 'uri' ? URI.file(path).toString() : path;
  }

  /** The text whose lines the client means. Null for a source that it can't edit. */
  textFromClient(source: Dap.Source): string | null {
    const path = this.pathFromClient(source);
    return this.madeUpSources.includes(path) ? null : this.texts.textOf(path);
  }

  source({ path, isOnDisk, title }: SourceInfo): Dap.Source {
    if (isOnDisk) return { name: basename(path), path: this.path(path) };
    if (!this.madeUpSources.includes(path)) this.madeUpSources.push(path);
    // The extension picks the editor's highlighting.
    return { name: title ?? `${path}.pir`, sourceReference: this.madeUpSources.indexOf(path) + 1 };
  }

  breakpoint({ id, line, problem, isPending }: BreakpointState): Dap.Breakpoint {
    const reason = isPending ? 'pending' : 'failed';
    return {
      id,
      line: line === undefined ? undefined : this.line(line),
      verified: problem === undefined,
      message: problem,
      reason: problem === undefined ? undefined : reason,
    };
  }

  /** The padding before the first instruction has negative addresses, which must be written in decimal. */
  address(address: number): string {
    return address < 0 ? String(address) : `0x${address.toString(16)}`;
  }
}
