// `pir expand`, and `pir run -E`
import { dirname } from 'node:path';
import { describeDiagnostic } from '../compiler/obstacles';
import { preprocess } from '../preprocess/preprocessor';
import { loadOptions } from '../source/options';
import { diskFiles, readKnownSource } from '../source/platform/disk';
import { initializeParser } from '../syntax/parser';
import { descriptorNamed, readPipedSource } from './standard-input';
import { requireFile } from './wrong-call';

export interface ExpandFlags {
  readonly include?: readonly string[];
  readonly strict?: boolean;
  readonly pasm?: boolean;
}

/** Prints a file with its includes and macros expanded, and gives the exit status. */
export async function expand(name: string, flags: ExpandFlags): Promise<number> {
  const descriptor = descriptorNamed(name);
  if (descriptor === undefined) requireFile(name);
  const file = descriptor === undefined ? readKnownSource(name) : readPipedSource(descriptor, name);
  const options = loadOptions(
    descriptor === undefined ? dirname(file.path) : '.',
    { includePaths: flags.include, strict: flags.strict },
    diskFiles,
  );
  await initializeParser();
  const program = preprocess(file, { options, files: diskFiles, language: flags.pasm ? 'pasm' : undefined });
  process.stdout.write(program.expandedText());
  const errors = program.diagnostics.filter(({ severity }) => severity === 'error');
  process.stderr.write(errors.map((error) => `${describeDiagnostic(error)}\n`).join(''));
  return errors.length > 0 ? 1 : 0;
}
