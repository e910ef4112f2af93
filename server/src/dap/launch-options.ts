import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LaunchOptions } from '../debugger/protocol';

type ConsoleKind = 'internalConsole' | 'integratedTerminal' | 'externalTerminal';

export interface Launch {
  readonly options: LaunchOptions;
  readonly console: ConsoleKind;
  /** Standard input is typed in the Debug Console. */
  readonly consoleInput: boolean;
  /** The client's extension, and not the client itself, opens the terminal. */
  readonly terminalByEvent: boolean;
  /** Null removes a variable. */
  readonly env: Readonly<Record<string, string | null>>;
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function isBoolean(value: unknown): value is boolean {
  return typeof value === 'boolean';
}

function isSeed(value: unknown): value is number | undefined {
  return value === undefined || (Number.isSafeInteger(value) && Number(value) >= 0);
}

function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isString);
}

/** Lua has one empty table for both, so Neovim sends `{}` as `[]`. */
function isEnvironment(value: unknown): value is Launch['env'] {
  if (Array.isArray(value)) return value.length === 0;
  if (typeof value !== 'object' || value === null) return false;
  return Object.values(value).every((entry) => entry === null || isString(entry));
}

function isStringTable(value: unknown): value is Record<string, string> {
  return isEnvironment(value) && Object.values(value).every(isString);
}

/** Checks a launch configuration. The error names the option at fault. */
export function readLaunch(configuration: Readonly<Record<string, unknown>>): Launch {
  function option<Type>(
    name: string,
    isValid: (value: unknown) => value is Type,
    wanted: string,
    fallback?: Type,
  ): Type {
    const value = configuration[name] ?? fallback;
    if (!isValid(value)) throw new Error(`The launch option "${name}" must be ${wanted}.`);
    return value;
  }
  function list(name: string): string[] {
    return option(name, isStringList, 'an array of strings', []);
  }
  function flag(name: string, fallback = false): boolean {
    return option(name, isBoolean, 'true or false', fallback);
  }
  function choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const isChoice = (value: unknown): value is Choice => choices.includes(value as Choice);
    return option(name, isChoice, `one of ${choices.join(', ')}`, choices[0]);
  }

  const cwd = resolve(option('cwd', isString, 'the path of a folder', '.'));
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`The launch option "cwd" names no folder: ${cwd}`);
  }
  const console = choice('console', ['internalConsole', 'integratedTerminal', 'externalTerminal']);
  const options: LaunchOptions = {
    program: resolve(cwd, option('program', isString, 'the path of a file')),
    args: list('args'),
    cwd,
    includePaths: list('includePaths'),
    libraryPaths: list('libraryPaths'),
    stopOnEntry: flag('stopOnEntry'),
    sourceView: choice('sourceView', ['annotated', 'pir']),
    sourceFileMap: option('sourceFileMap', isStringTable, 'an object of strings', {}),
    captureOutput: console === 'internalConsole',
    noDebug: flag('noDebug'),
    scheduleSeed: option('scheduleSeed', isSeed, 'an integer from 0 up'),
  };
  const env = option('env', isEnvironment, 'an object of strings', {});
  const consoleInput = flag('consoleInput', true) && console === 'internalConsole';
  return { options, console, consoleInput, terminalByEvent: flag('terminalByEvent'), env };
}
