// `pir launcher`, the stand-in for `pbc_to_exe`: a script with the bytecode after its last line.
import { readFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { createProgramLoader } from '../bytecode/loader';
import { isBytecodeName } from '../source/files';
import { loadOptions } from '../source/options';
import { OWN_PATH, SCRIPT_EXTENSION, SCRIPT_MODE, scriptText } from '../source/platform/command-script';
import { diskFiles } from '../source/platform/disk';
import { saveBytes } from '../source/platform/save';
import { standInFolder } from '../source/platform/stand-ins';
import { parrotInUse } from '../source/search-paths';
import { requireFile, WrongCallError } from './wrong-call';

export interface LauncherFlags {
  readonly output?: string;
  readonly install?: boolean;
}

export async function makeLauncher(file: string, { output, install }: LauncherFlags): Promise<number> {
  requireFile(file);
  if (!isBytecodeName(file)) throw new WrongCallError(`${file}: the name of bytecode must end in .pbc`);
  const name = `${install ? 'installable_' : ''}${basename(file, extname(file))}${SCRIPT_EXTENSION}`;
  const target = output ?? join(dirname(file), name);
  if (resolve(target) === resolve(file)) throw new WrongCallError(`${file} would be overwritten`);

  const bytecode = readFileSync(file);
  // Damaged bytecode is reported now, and not when the launcher is run.
  (await createProgramLoader()).bytecode?.read(bytecode, file);
  const parrotHome = parrotInUse(loadOptions('.', {}, diskFiles));
  const script = scriptText({
    args: ['run', '-c', OWN_PATH],
    parrotHome,
    toolFolder: standInFolder(parrotHome),
  });
  saveBytes(target, Buffer.concat([Buffer.from(script), bytecode]), SCRIPT_MODE);
  return 0;
}
