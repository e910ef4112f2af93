import { resolve } from 'node:path';
import { workspace, type WorkspaceFolder } from 'vscode';
import { ELECTRON_AS_NODE } from '../server/src/vm/host/start-variables';

export interface Invocation {
  readonly executable: string;
  readonly args: string[];
  /** To add to the environment. */
  readonly env: Record<string, string>;
}

/** The bundled `pir` command. VS Code's own executable stands in for Node, which need not be on the PATH. */
export class PirCommand {
  constructor(readonly script: string) {}

  with(...args: string[]): Invocation {
    return { executable: process.execPath, args: [this.script, ...args], env: { ...ELECTRON_AS_NODE } };
  }
}

export interface SearchPaths {
  readonly includePaths: string[];
  readonly libraryPaths: string[];
}

/** The user's settings, with relative paths taken from `base`. */
export function searchPaths(folder: WorkspaceFolder | undefined, base: string): SearchPaths {
  const settings = workspace.getConfiguration('pir', folder);
  const read = (name: keyof SearchPaths): string[] =>
    settings.get<string[]>(name, []).map((path) => resolve(base, path));
  return { includePaths: read('includePaths'), libraryPaths: read('libraryPaths') };
}

export function searchFlags({ includePaths, libraryPaths }: SearchPaths): string[] {
  return [...includePaths.flatMap((path) => ['-I', path]), ...libraryPaths.flatMap((path) => ['-L', path])];
}
