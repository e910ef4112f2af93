import { dirname } from 'node:path';
import { preprocess } from '../preprocess/preprocessor';
import { type Diagnostic, expansionChain } from '../source/diagnostic';
import { readSource } from '../source/files';
import { loadOptions } from '../source/options';
import type { Origin } from '../source/origin';
import { initializeParser } from '../syntax/parser';

export interface ExpandFlags {
  readonly include?: readonly string[];
  readonly strict?: boolean;
}

/** Prints a file with its includes and macros expanded, and gives the exit code. */
export async function expand(name: string, flags: ExpandFlags): Promise<number> {
  const file = readSource(name);
  if (!file) {
    process.stderr.write(`pir: there is no file ${name}\n`);
    return 2;
  }
  const options = loadOptions(dirname(file.path), { includePaths: flags.include, strict: flags.strict });
  await initializeParser();
  const program = preprocess(file, { options });
  process.stdout.write(program.expandedText());
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  process.stderr.write(errors.map(describe).join(''));
  return errors.length > 0 ? 1 : 0;
}

function describe({ origin, message }: Diagnostic): string {
  const chain = expansionChain(origin).map((step) => `  ${place(step.origin)}: ${step.message}\n`);
  return `${place(origin)}: error: ${message}\n${chain.join('')}`;
}

function place({ file, range }: Origin): string {
  return `${file.name}:${range.start.line + 1}:${range.start.character + 1}`;
}
