// Scripts that start this copy of `pir`, on the Node or the Electron that runs it now.
import { installedPath } from './installation';

export const SCRIPT_EXTENSION = process.platform === 'win32' ? '.cmd' : '';
export const SCRIPT_MODE = 0o777;

/** Stands among the arguments for the script's own path. */
export const OWN_PATH = Symbol('own path');

export interface CommandScript {
  /** Those of `pir`. The script's own follow them. */
  readonly args: readonly (string | typeof OWN_PATH)[];
  readonly parrotHome: string | undefined;
  /** It goes first on the PATH. */
  readonly toolFolder: string;
}

/** The shell reads no further than its last line, so anything may follow. */
export function scriptText(script: CommandScript, platform = process.platform): string {
  return platform === 'win32' ? batchFile(script) : shellScript(script);
}

function commandWords({ args }: CommandScript): CommandScript['args'] {
  return [process.execPath, installedPath('dist', 'pir.js'), ...args];
}

function shellScript(script: CommandScript): string {
  const { parrotHome, toolFolder } = script;
  const quoted = (word: string | typeof OWN_PATH): string =>
    word === OWN_PATH ? '"$0"' : `'${word.replaceAll("'", "'\\''")}'`;
  return [
    '#!/bin/sh',
    `export ELECTRON_RUN_AS_NODE=1 PATH=${quoted(toolFolder)}:"$PATH"`,
    ...(parrotHome === undefined ? [] : [`export PARROT_HOME=${quoted(parrotHome)}`]),
    `exec ${commandWords(script).map(quoted).join(' ')} "$@"`,
    '',
  ].join('\n');
}

function batchFile(script: CommandScript): string {
  const { parrotHome, toolFolder } = script;
  const escaped = (word: string | typeof OWN_PATH): string =>
    word === OWN_PATH ? '%~f0' : word.replaceAll('%', '%%');
  const words = commandWords(script).map((word) => `"${escaped(word)}"`);
  return [
    '@echo off',
    'setlocal',
    'set ELECTRON_RUN_AS_NODE=1',
    `set "PATH=${escaped(toolFolder)};%PATH%"`,
    ...(parrotHome === undefined ? [] : [`set "PARROT_HOME=${escaped(parrotHome)}"`]),
    `${words.join(' ')} %*`,
    'exit /b %ERRORLEVEL%',
    '',
  ].join('\r\n');
}
