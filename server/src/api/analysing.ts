// The functions that run no program, and so work in the caller's process.
import { dirname, resolve } from 'node:path';
import { analyse } from '../analysis/analyser';
import { checkProjectFile } from '../analysis/project-file';
import { ProjectLibraries } from '../analysis/project-libraries';
import { findingOf } from '../cli/check-output';
import { diagnosticsOf } from '../cli/check-root';
import { formatText, Libraries } from '../ide';
import { preprocess } from '../preprocess/preprocessor';
import type { Diagnostic } from '../source/diagnostic';
import type { FileProvider } from '../source/files';
import { loadOptions, type ProjectOptions } from '../source/options';
import type { SourceFile } from '../source/origin';
import { checkEditable } from '../source/platform/save';
import { DEFAULT_STYLE, MAX_TAB_SIZE } from '../source/style';
import { initializeParser, parseWhole } from '../syntax/parser';
import type * as Api from './api';
import { open } from './source';

export const parse: typeof Api.parse = async (source, options = {}) => {
  await initializeParser();
  return parseWhole(open(source, options).file.text);
};

export const check: typeof Api.check = async (source, given = {}) => {
  await initializeParser();
  const { file, files } = open(source, given);
  const options = optionsFor(file, files, given);
  const projectLibraries = new ProjectLibraries(files);
  const analysis = analyse(preprocess(file, { options, files }), { options, files, projectLibraries });
  const found = [
    ...checkProjectFile(options, files),
    ...diagnosticsOf(analysis, options, new Libraries(files)),
  ];
  return found.map(toPlainData);
};

export const format: typeof Api.format = async (source, options = {}) => {
  const { indent = DEFAULT_STYLE.tabSize, tabs = false } = options;
  if (!Number.isInteger(indent) || indent < 1 || indent > MAX_TAB_SIZE)
    throw new RangeError(`indent must be a whole number from 1 to ${MAX_TAB_SIZE}.`);
  await initializeParser();
  const { file } = open(source, options);
  checkEditable(file);
  return formatText(file.text, { tabSize: indent, insertSpaces: !tabs, insertFinalNewline: true });
};

export const expand: typeof Api.expand = async (source, given = {}) => {
  await initializeParser();
  const { file, files } = open(source, given);
  const program = preprocess(file, { options: optionsFor(file, files, given), files });
  return { text: program.expandedText(), diagnostics: program.diagnostics.map(toPlainData) };
};

function optionsFor(file: SourceFile, files: FileProvider, given: Api.CheckOptions): ProjectOptions {
  const { cwd = '.', includePaths, libraryPaths, strict } = given;
  return loadOptions(
    dirname(file.path),
    { workingDirectory: resolve(cwd), includePaths, libraryPaths, strict },
    files,
  );
}

function toPlainData(diagnostic: Diagnostic): Api.Diagnostic {
  const { file, line, column, endLine, endColumn, severity, code, message, related } = findingOf(
    '',
    diagnostic,
  );
  const notes = related.map((note) => ({
    file: note.file,
    line: note.line,
    column: note.column,
    message: note.message,
  }));
  return { file, line, column, endLine, endColumn, severity, code, message, related: notes };
}
