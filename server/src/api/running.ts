// The functions that run a program. Each starts `pir run`, so that nothing that it does can touch the caller.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isFile } from '../source/platform/disk';
import type * as Api from './api';
import { runProcess, TEXT_DESCRIPTOR } from './program-process';
import { nameOf } from './source';

export const run: typeof Api.run = async (source, options = {}) =>
  runProcess(wordsFor(source, options), source.text, options);

export const compile: typeof Api.compile = async (source, options = {}) => {
  const words = wordsFor(source, options);
  const folder = await mkdtemp(join(tmpdir(), 'pir-compile-'));
  try {
    const output = join(folder, 'program.pbc');
    const result = await runProcess(['--output', output, ...words], source.text, options);
    return { ...result, bytecode: isFile(output) ? await readFile(output) : undefined };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
};

function wordsFor(
  source: Api.Source,
  { includePaths = [], libraryPaths = [], args = [] }: Api.RunOptions,
): string[] {
  const name = nameOf(source);
  return [
    ...includePaths.map((folder) => `--include=${folder}`),
    ...libraryPaths.map((folder) => `--library=${folder}`),
    ...(source.text === undefined ? [] : [`--text-descriptor=${TEXT_DESCRIPTOR}`]),
    '--',
    name,
    ...args,
  ];
}
