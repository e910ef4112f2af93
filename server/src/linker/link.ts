// The entry point of linker/: reads the inputs as units, joins them, and writes the result.
import { frozen } from '../bytecode/frozen-forms';
import { writeBytecode } from '../bytecode/write';
import { initializeParser } from '../syntax/parser';
import { ImageError } from '../unit/image/format';
import type { ConstantValues } from '../unit/loader';
import { duplicateSubWarnings } from './duplicate-subs';
import { type InputOptions, readInput } from './inputs';
import { joinUnits } from './join';

export interface LinkResult {
  readonly bytecode: Uint8Array;
  /** Each is finished text, without a final line break. */
  readonly warnings: readonly string[];
}

/** Every input is bytecode by now, so its constants are frozen already, and a sub stands for itself. */
const BYTECODE_VALUES: ConstantValues = {
  ofSub: ({ index }) => {
    const root = frozen('Sub', {});
    return { kind: 'frozen', root, subs: new Map([[root, index]]) };
  },
  ofPmc: ({ typeName }) => {
    throw new ImageError(`a ${typeName} constant that is not frozen`);
  },
};

/** Links PIR, PASM and bytecode files, in the order given. Throws `CompileError`. */
export async function linkFiles(files: readonly string[], options: InputOptions): Promise<LinkResult> {
  await initializeParser();
  const inputs = files.map((file) => readInput(file, options));
  const joined = joinUnits(inputs.map(({ compiled }) => compiled));
  return {
    bytecode: writeBytecode(joined, BYTECODE_VALUES),
    warnings: duplicateSubWarnings(inputs.map(({ declared }) => declared)),
  };
}
