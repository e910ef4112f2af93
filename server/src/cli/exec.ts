// `pir exec`
import { constants } from 'node:os';
import { delimiter } from 'node:path';
import spawn from 'cross-spawn';
import { loadOptions } from '../source/options';
import { diskFiles } from '../source/platform/disk';
import { standInFolder } from '../source/platform/stand-ins';
import { parrotInUse } from '../source/search-paths';
import { isStartVariable } from '../vm/host/start-variables';
import { printError } from './print';

/** As shells have them. */
const CANNOT_RUN = 126;
const NOT_FOUND = 127;
const KILLED = 128;

/** Runs a command with the stand-ins for Parrot's tools first on the PATH, and gives its exit status. */
export function exec(command: string, args: readonly string[]): Promise<number> {
  const toolFolder = standInFolder(parrotInUse(loadOptions('.', {}, diskFiles)));
  // Only `process.env` itself ignores the case of `PATH` on Windows.
  process.env.PATH = [toolFolder, process.env.PATH].filter(Boolean).join(delimiter);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isStartVariable(name)));
  const child = spawn(command, args, { stdio: 'inherit', env });
  // A terminal sends Ctrl-C to the command too, which decides what it means.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'ENOENT' ? 'there is no such command' : message;
      printError(`pir exec: can't run ${command}: ${cause}`);
      resolve(code === 'ENOENT' ? NOT_FOUND : CANNOT_RUN);
    });
    child.on('exit', (code, signal) =>
      resolve(signal === null ? (code ?? 1) : KILLED + constants.signals[signal]),
    );
  });
}
