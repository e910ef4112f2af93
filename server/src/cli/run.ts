import { readFileSync } from 'node:fs';
import { createProgramLoader } from '../bytecode/loader';
import { decodeSource } from '../source/decode';
import type { Unit } from '../unit/unit';
import { NodeHost } from '../vm/host/node-host';
import { runProgram } from '../vm/program';
import { Tracer } from '../vm/tracer';

export interface RunFlags {
  readonly include?: string[];
  readonly library?: string[];
  readonly preProcessOnly?: boolean;
  readonly pasm?: boolean;
  readonly trace?: boolean;
  readonly warnings?: boolean;
}

const STANDARD_INPUT = '-';

/** Gives the program's exit code. */
export async function run(file: string, args: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.preProcessOnly) return (await import('./expand')).expand(file, flags);
  const loader = await createProgramLoader({
    programPath: file === STANDARD_INPUT ? undefined : file,
    includePaths: flags.include,
    libraryPaths: flags.library,
    forcePasm: flags.pasm,
    onWarning: flags.warnings ? (report) => process.stderr.write(`${report}\n`) : undefined,
  });
  const load = (): Unit =>
    file === STANDARD_INPUT
      ? loader.compileText(decodeSource(readFileSync(0)).text, file, flags.pasm ? 'pasm' : 'pir')
      : loader.loadFile(file);
  const debugHook = flags.trace ? new Tracer() : undefined;
  return runProgram({
    host: new NodeHost(),
    loader,
    load,
    debugHook,
    showsWarnings: flags.warnings,
    argv: [file, ...args],
  });
}
