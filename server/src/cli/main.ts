#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import type { CheckFlags } from './check';
import type { ExpandFlags } from './expand';

const WRONG_CALL = 2;

// Each command imports its own code when it runs, so that none pays for the others' start-up.
const program = new Command('pir')
  .description('Check, run and debug PIR, the assembly language of the Parrot VM.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('(pir --help lists the commands and their options)')
  .exitOverride();

function addFolder(folder: string, folders: readonly string[] = []): string[] {
  return [...folders, folder];
}

program
  .command('check')
  .description('report the errors in files or folders, without running anything')
  .argument('<path...>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
  .option('--strict', 'accept only what Parrot 8 accepts')
  .addOption(new Option('--format <format>', 'how to print').choices(['text', 'json']).default('text'))
  .action(async (paths: string[], flags: CheckFlags) => {
    const { check } = await import('./check');
    process.exitCode = await check(paths, flags);
  });

program
  .command('expand')
  .description('print a file with its includes and macros expanded')
  .argument('<file>')
  .option('-I, --include <dir>', 'search this folder for includes', (dir, dirs: string[] = []) => [
    ...dirs,
    dir,
  ])
  .option('--strict', 'accept only what Parrot 8 accepts')
  .action(async (file: string, flags: ExpandFlags) => {
    const { expand } = await import('./expand');
    process.exitCode = await expand(file, flags);
  });

program
  .command('lsp')
  .description('start the language server, on standard input and output')
  .option('--stdio', 'accepted because editors pass it')
  .option('--clientProcessId <id>', 'exit when this process is gone')
  .action(async () => (await import('../lsp/server')).startLanguageServer());

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    return;
  }
  process.stderr.write(`pir: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
});
