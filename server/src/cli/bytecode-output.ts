// The file that `-o` names.
import { isBytecodeName } from '../source/files';
import { saveBytes } from '../source/platform/save';
import { printError } from './print';
import { WrongCallError } from './wrong-call';

/** Any other name could be a source, and would not be read back as bytecode. */
export function requireBytecodeName(output: string): void {
  if (!isBytecodeName(output))
    throw new WrongCallError(`the output file must end in .pbc, and ${output} does not.`);
}

/** Replaces the file in one step, or else reports why it can't. Says whether it did. */
export function saveBytecode(command: string, output: string, bytecode: Uint8Array): boolean {
  try {
    saveBytes(output, bytecode);
    return true;
  } catch (error) {
    printError(`pir ${command}: can't write ${output}: ${(error as Error).message}`);
    return false;
  }
}
