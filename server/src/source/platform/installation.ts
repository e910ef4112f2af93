import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(): string {
  let folder = __dirname;
  while (!existsSync(join(folder, 'package.json'))) {
    if (dirname(folder) === folder)
      throw new Error(`pir-tools is damaged: no package.json above ${__dirname}`);
    folder = dirname(folder);
  }
  return folder;
}

const root = findRoot();

/** The path of a file that ships with pir-tools, whether it runs from source or from a bundle. */
export function installedPath(...parts: string[]): string {
  return join(root, ...parts);
}
