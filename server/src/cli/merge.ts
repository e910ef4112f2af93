// `pir merge`
import { linkFiles } from '../linker/link';
import { CompileError } from '../unit/loader';
import { NodeHost } from '../vm/host/node-host';
import { requireBytecodeName, saveBytecode } from './bytecode-output';
import { requireFile } from './wrong-call';

export interface MergeFlags {
  readonly output: string;
  readonly include?: readonly string[];
  readonly library?: readonly string[];
}

/** Links the files into `flags.output`, and gives the exit status. Throws `WrongCallError`. */
export async function merge(files: readonly string[], flags: MergeFlags): Promise<number> {
  requireBytecodeName(flags.output);
  for (const file of files) requireFile(file);
  try {
    const { bytecode, warnings } = await linkFiles(files, {
      createHost: () => new NodeHost(),
      includePaths: flags.include,
      libraryPaths: flags.library,
    });
    for (const warning of warnings) process.stderr.write(`${warning}\n`);
    return saveBytecode('merge', flags.output, bytecode) ? 0 : 1;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    process.stderr.write(`pir merge: ${error.message}\n`);
    return 1;
  }
}
