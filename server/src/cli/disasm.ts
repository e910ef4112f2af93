import { createProgramLoader } from '../bytecode/loader';
import { disassemble } from '../unit/disassembly';

export interface DisasmFlags {
  readonly include?: readonly string[];
}

/** Prints the instructions of a bytecode or source file. Nothing in it is run. */
export async function disasm(file: string, flags: DisasmFlags): Promise<void> {
  const loader = await createProgramLoader({ programPath: file, includePaths: flags.include });
  process.stdout.write([...disassemble(loader.loadFile(file))].join('\n'));
}
