import { resolve } from 'node:path';
import { type FileProvider, OverlayFiles, readSource } from '../source/files';
import type { SourceFile } from '../source/origin';
import { diskFiles } from '../source/platform/disk';
import { forgetLinks } from '../source/platform/paths';
import type { Options, Source } from './api';

/** What reports call text that has no path. */
const UNNAMED = 'program.pir';

/** Callers in JavaScript have no compiler to tell them what a source is. */
export function nameOf(source: Source): string {
  const given = [source?.path, source?.text].filter((each) => each !== undefined);
  if (given.length === 0 || given.some((each) => typeof each !== 'string'))
    throw new TypeError('A source must be { path }, { text } or both, and each must be a string.');
  return source.path ?? UNNAMED;
}

/** The file, and the disk as it would be with that file on it. Throws if it can't be read. */
export function open(source: Source, { cwd = '.' }: Options): { file: SourceFile; files: FileProvider } {
  const name = nameOf(source);
  // The disk may have changed since the last call.
  forgetLinks();
  const files = new OverlayFiles(diskFiles);
  if (source.text !== undefined) files.set(resolve(cwd, name), source.text);
  const file = readSource(name, files, cwd);
  if (file === undefined) throw new Error(`Can't read ${name}: there is no such file`);
  return { file, files };
}
