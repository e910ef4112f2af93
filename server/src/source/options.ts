import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import type { Severity } from './diagnostic';
import type { FileProvider } from './files';
import { LineIndex } from './line-index';
import { findParrotHome } from './platform/parrot-home';
import { delimiter, dirname, isInFolder, join, resolve } from './platform/paths';
import { currentDirectory, type Environment, processEnvironment } from './platform/process';

export type RuleSetting = Severity | 'off';

export interface GeneratedFile {
  readonly path: string;
  /** Names and globs, relative to the project root, of the files that it includes or joins. */
  readonly sources: readonly string[];
}

export interface ProjectOptions {
  /** Relative paths below, and relative names in `.include`, start here. */
  readonly workingDirectory: string;
  /** The folder that holds `pir.json`, or the editor's workspace folder. */
  readonly projectRoot?: string;
  readonly includePaths: readonly string[];
  readonly libraryPaths: readonly string[];
  /** The user's Parrot: a build tree, or the folder of an installation that has `library`. */
  readonly parrotHome?: string;
  readonly strict: boolean;
  /** Globs, relative to the project root. */
  readonly exclude: readonly string[];
  /** The files that the build writes. */
  readonly generated: readonly GeneratedFile[];
  /** By diagnostic code. */
  readonly rules: ReadonlyMap<string, RuleSetting>;
}

export const PROJECT_FILE = 'pir.json';

/** A `pir.json` that can't be used. The message names the file and the cause. */
export class ProjectFileError extends Error {
  constructor(
    readonly path: string,
    /** From 0. */
    readonly line: number,
    readonly reason: string,
  ) {
    super(`${path}:${line + 1}: ${reason}`);
  }
}

/**
 * The options for the files in a folder. `overrides` are flags or editor settings: they win over the
 * nearest `pir.json`, and their paths come first, then the file's, then the environment's.
 * Throws `ProjectFileError`.
 */
export function loadOptions(
  folder: string,
  overrides: Partial<ProjectOptions>,
  files: FileProvider,
  environment: Environment = processEnvironment(),
): ProjectOptions {
  return mergeOptions(overrides, readNearestProjectFile(resolve(folder), files), environment);
}

/**
 * As `loadOptions`, for a run. A program that lies outside the working folder's project, as a compiler does, also gets
 * that project's search paths and Parrot, after its own.
 */
export function loadRunOptions(
  programFolder: string,
  overrides: Partial<ProjectOptions> & Pick<ProjectOptions, 'workingDirectory'>,
  files: FileProvider,
  environment: Environment = processEnvironment(),
): ProjectOptions {
  const own = readNearestProjectFile(programFolder, files);
  const working = readNearestProjectFile(overrides.workingDirectory, files);
  if (working.projectRoot === undefined || isInFolder(programFolder, working.projectRoot))
    return mergeOptions(overrides, own, environment);
  const project = {
    ...(own.projectRoot === undefined ? working : own),
    includePaths: [...(own.includePaths ?? []), ...(working.includePaths ?? [])],
    libraryPaths: [...(own.libraryPaths ?? []), ...(working.libraryPaths ?? [])],
    parrotHome: own.parrotHome ?? working.parrotHome,
  };
  return mergeOptions(overrides, project, environment);
}

/** The options without any `pir.json` or environment. */
export function defaultOptions(overrides: Partial<ProjectOptions> = {}): ProjectOptions {
  return mergeOptions(overrides, {}, {});
}

function mergeOptions(
  overrides: Partial<ProjectOptions>,
  project: Partial<ProjectOptions>,
  environment: Environment,
): ProjectOptions {
  const paths = (key: 'includePaths' | 'libraryPaths', variable: string | undefined): string[] => [
    ...(overrides[key] ?? []),
    ...(project[key] ?? []),
    ...(variable?.split(delimiter).filter((path) => path !== '') ?? []),
  ];
  return {
    workingDirectory: overrides.workingDirectory ?? currentDirectory(),
    projectRoot: project.projectRoot ?? overrides.projectRoot,
    includePaths: paths('includePaths', environment.PARROT_INCLUDE),
    libraryPaths: paths('libraryPaths', environment.PARROT_LIBRARY),
    parrotHome: findParrotHome(overrides.parrotHome ?? project.parrotHome, environment),
    strict: overrides.strict ?? project.strict ?? false,
    exclude: overrides.exclude ?? project.exclude ?? [],
    generated: overrides.generated ?? project.generated ?? [],
    rules: new Map([...(project.rules ?? []), ...(overrides.rules ?? [])]),
  };
}

function readNearestProjectFile(folder: string, files: FileProvider): Partial<ProjectOptions> {
  const path = join(folder, PROJECT_FILE);
  const content = files.read(path);
  if (content) return parseProjectFile(path, content.text);
  return dirname(folder) === folder ? {} : readNearestProjectFile(dirname(folder), files);
}

const RULE_SETTINGS: readonly unknown[] = ['error', 'warning', 'info', 'hint', 'off'];

const isString = (value: unknown): value is string => typeof value === 'string';
const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';
const isStringList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isRuleTable = (value: unknown): value is Record<string, RuleSetting> =>
  isObject(value) && Object.values(value).every((setting) => RULE_SETTINGS.includes(setting));
const isSourceTable = (value: unknown): value is Record<string, string[]> =>
  isObject(value) && Object.values(value).every(isStringList);

function parseProjectFile(path: string, text: string): Partial<ProjectOptions> {
  const faultAt = (offset: number, reason: string): ProjectFileError =>
    new ProjectFileError(path, new LineIndex(text).positionAt(offset).line, reason);

  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  if (errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).split(/(?=[A-Z])/);
    throw faultAt(errors[0].offset, `this is not valid JSON (${words.join(' ').toLowerCase()})`);
  }
  if (!isObject(json)) throw faultAt(0, 'the file must hold one JSON object');

  const field = <T>(key: string, isValid: (value: unknown) => value is T, wanted: string): T | undefined => {
    const value = json[key];
    if (value === undefined || isValid(value)) return value;
    throw faultAt(text.indexOf(`"${key}"`), `"${key}" must be ${wanted}`);
  };
  const projectRoot = dirname(path);
  const fromRoot = (folder: string): string => resolve(projectRoot, folder);
  const parrotHome = field('parrotHome', isString, 'a folder');
  const rules = field('rules', isRuleTable, `an object whose values are ${RULE_SETTINGS.join(', ')}`);
  const generated = field('generated', isSourceTable, 'an object that gives a list of sources for each file');
  return {
    projectRoot,
    includePaths: field('includePaths', isStringList, 'a list of folders')?.map(fromRoot),
    libraryPaths: field('libraryPaths', isStringList, 'a list of folders')?.map(fromRoot),
    parrotHome: parrotHome === undefined ? undefined : fromRoot(parrotHome),
    strict: field('strict', isBoolean, 'true or false'),
    exclude: field('exclude', isStringList, 'a list of globs'),
    generated: Object.entries(generated ?? {}).map(([name, sources]) => ({ path: fromRoot(name), sources })),
    rules: new Map(Object.entries(rules ?? {})),
  };
}
