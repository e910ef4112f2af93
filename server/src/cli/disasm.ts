// `pir disasm`
import { createProgramLoader } from '../bytecode/loader';
import { saveBytes } from '../source/platform/save';
import { disassemble } from '../unit/disassembly';
import { CompileError } from '../unit/loader';
import { requireFile } from './wrong-call';

export interface DisasmFlags {
  readonly include?: readonly string[];
  readonly output?: string;
}

/** Prints the instructions of a bytecode or source file, and gives the exit status. Nothing in it is run. */
export async function disasm(file: string, flags: DisasmFlags): Promise<number> {
  const loader = await createProgramLoader({ programPath: file, includePaths: flags.include });
  try {
    const text = [...disassemble(loader.loadFile(file))].join('\n');
    if (flags.output === undefined) process.stdout.write(text);
    else saveBytes(flags.output, Buffer.from(text));
    return 0;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Not asked earlier, as source may stand in for bytecode that is missing.
    requireFile(file);
    process.stderr.write(`${error.message}\n`);
    return 1;
  }
}
