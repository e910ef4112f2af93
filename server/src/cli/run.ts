// `pir run`
import { extname } from 'node:path';
import { createProgramLoader } from '../bytecode/loader';
import { saveBytes } from '../source/save';
import type { Unit } from '../unit/unit';
import { NodeHost } from '../vm/host/node-host';
import { runProgram } from '../vm/program';
import { Tracer } from '../vm/tracer';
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

/** Gives the program's exit code. */
export async function run(file: string, args: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.preProcessOnly) return refusingWrongCalls('run', () => expand(file, flags));
  return flags.output === undefined ? execute(file, args, flags) : compileTo(flags.output, file, args, flags);
}

async function compileTo(
  output: string,
  file: string,
  args: readonly string[],
  flags: RunFlags,
): Promise<number> {
  // Any other name could be the source itself, and would not be read back as bytecode.
  if (extname(output) !== '.pbc') {
    process.stderr.write(`pir run: the output file must end in .pbc, and ${output} does not.\n`);
    return WRONG_CALL;
  }
  let bytecode: Uint8Array | undefined;
  const exitCode = await execute(file, args, flags, (bytes) => (bytecode = bytes));
  if (bytecode === undefined) return exitCode;
  try {
    saveBytes(output, bytecode);
  } catch (error) {
    process.stderr.write(`pir run: can't write ${output}: ${(error as Error).message}\n`);
    return 1;
  }
  return flags.runPbc ? execute(output, args, flags) : exitCode;
}

async function execute(
  file: string,
  args: readonly string[],
  flags: RunFlags,
  onCompiled?: (bytecode: Uint8Array) => void,
): Promise<number> {
  const loader = await createProgramLoader({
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
