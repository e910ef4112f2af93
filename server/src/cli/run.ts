// `pir run`
import { extname } from 'node:path';
import { ProgramLoader } from '../bytecode/loader';
import { saveBytes } from '../source/save';
import { initializeParser, useParseMemory } from '../syntax/parser';
import type { Unit } from '../unit/unit';
import { NodeHost } from '../vm/host/node-host';
import { runProgram } from '../vm/program';
import { Tracer } from '../vm/tracer';
import { cacheFolder } from './cache/entry';
import { ParseCache } from './cache/parse-cache';
import { expand } from './expand';
import { readStandardInput, STANDARD_INPUT } from './standard-input';
import { refusingWrongCalls, WRONG_CALL } from './wrong-call';

export interface RunFlags {
  readonly include?: string[];
  readonly library?: string[];
  readonly preProcessOnly?: boolean;
  readonly output?: string;
  readonly runPbc?: boolean;
  readonly pasm?: boolean;
  readonly trace?: boolean;
  readonly warnings?: boolean;
}

/** Gives the program's exit code. With `version`, which tells this build, what is parsed is kept for the next run. */
export async function run(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  version?: string,
): Promise<number> {
  if (flags.preProcessOnly) return refusingWrongCalls('run', () => expand(file, flags));
  const cache =
    version === undefined || file === STANDARD_INPUT
      ? undefined
      : new ParseCache(cacheFolder(), file, version);
  if (cache !== undefined) useParseMemory(cache);
  if (!cache?.isCurrent) await initializeParser();
  const exitCode =
    flags.output === undefined ? execute(file, args, flags) : compileTo(flags.output, file, args, flags);
  cache?.save();
  return exitCode;
}

function compileTo(output: string, file: string, args: readonly string[], flags: RunFlags): number {
  // Any other name could be the source itself, and would not be read back as bytecode.
  if (extname(output) !== '.pbc') {
    process.stderr.write(`pir run: the output file must end in .pbc, and ${output} does not.\n`);
    return WRONG_CALL;
  }
  let bytecode: Uint8Array | undefined;
  const exitCode = execute(file, args, flags, (bytes) => (bytecode = bytes));
  if (bytecode === undefined) return exitCode;
  try {
    saveBytes(output, bytecode);
  } catch (error) {
    process.stderr.write(`pir run: can't write ${output}: ${(error as Error).message}\n`);
    return 1;
  }
  return flags.runPbc ? execute(output, args, flags) : exitCode;
}

function execute(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  onCompiled?: (bytecode: Uint8Array) => void,
): number {
  const loader = new ProgramLoader({
    programPath: file === STANDARD_INPUT ? undefined : file,
    includePaths: flags.include,
    libraryPaths: flags.library,
    forcePasm: flags.pasm,
    onWarning: flags.warnings ? (report) => process.stderr.write(`${report}\n`) : undefined,
  });
  const load = (): Unit =>
    file === STANDARD_INPUT
      ? loader.compileText(readStandardInput().text, file, flags.pasm ? 'pasm' : 'pir')
      : loader.loadFile(file);
  const debugHook = flags.trace ? new Tracer() : undefined;
  return runProgram({
    host: new NodeHost(),
    loader,
    load,
    debugHook,
    onCompiled,
    showsWarnings: flags.warnings,
    argv: [file, ...args],
  });
}
