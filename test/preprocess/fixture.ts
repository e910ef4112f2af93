import { resolve } from 'node:path';
import { preprocess } from '../../server/src/preprocess/preprocessor';
import { noFiles, OverlayFiles, readSource } from '../../server/src/source/files';
import { LineIndex } from '../../server/src/source/line-index';
import { defaultOptions } from '../../server/src/source/options';
import { initializeParser } from '../../server/src/syntax/parser';

before(initializeParser);

export const ROOT = resolve('/project');

/** `text` is main.pir, unless it is cut into files by `//- name` lines, of which the first is the root. */
export function project(text, overrides = {}) {
  const files = new OverlayFiles(noFiles);
  const parts = text.startsWith('//- ') ? text.split(/^\/\/- (.*)\n/m).slice(1) : ['main.pir', text];
  for (let index = 0; index < parts.length; index += 2)
    files.set(resolve(ROOT, parts[index]), parts[index + 1]);
  const options = defaultOptions({ workingDirectory: ROOT, ...overrides });
  return { file: readSource(parts[0], files, ROOT), files, options };
}

export function run(text, overrides = {}) {
  const { file, ...settings } = project(text, overrides);
  return preprocess(file, settings);
}

export const inSub = (body) => `.sub main\n${body}\n.end\n`;

export const statementsOf = (program) => program.sections.flatMap((section) => section.statements);

export const placeOf = ({ file, range }) => `${file.name}:${range.start.line + 1}`;

export const problemsOf = (program) =>
  program.diagnostics.map(({ code, origin }) => `${placeOf(origin)} ${code}`);

export function textAt({ file, range }) {
  const index = new LineIndex(file.text);
  return file.text.slice(index.offsetAt(range.start), index.offsetAt(range.end));
}

/** A copy in which each origin is replaced by what `describe` makes of it. */
export function plain(value, describe = (_origin) => undefined) {
  const replacer = (key, item) => {
    if (key === 'origin') return describe(item);
    return typeof item === 'bigint' ? `${item}n` : item;
  };
  return JSON.parse(JSON.stringify(value, replacer));
}

/** The root file's text after every fix. */
export function withFixes(program) {
  const index = new LineIndex(program.file.text);
  return program.diagnostics
    .flatMap(({ fix }) => fix?.edits ?? [])
    .map(({ origin: { range }, newText }) => [
      index.offsetAt(range.start),
      index.offsetAt(range.end),
      newText,
    ])
    .sort((a, b) => b[0] - a[0])
    .reduce(
      (text, [start, end, newText]) => text.slice(0, start) + newText + text.slice(end),
      program.file.text,
    );
}
