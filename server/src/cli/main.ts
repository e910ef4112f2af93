// Every command. Each imports its own code when it runs, so that none pays for the others' start-up.
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_STYLE, MAX_TAB_SIZE } from '../source/style';
import type { CheckFlags } from './check';
import { addFolder, program, runCommand, runCommandLine } from './command-line';
import type { DisasmFlags } from './disasm';
import type { ExpandFlags } from './expand';
import type { FixFlags } from './fix';
import type { FmtFlags } from './fmt';
import type { LauncherFlags } from './make-launcher';
import type { MergeFlags } from './merge';
import type { ReplFlags } from './repl';
import type { RunFlags } from './run';
import { addTestCommand } from './test/command';
import { expandWildcards } from './wildcards';
import { refusingWrongCalls } from './wrong-call';

function parseIndent(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_TAB_SIZE) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_TAB_SIZE}.`);
}

program
  .command('check')
  .description('report the errors in files or folders, without running anything')
  .argument('<path...>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
  .option('--strict', 'accept only what Parrot 8 accepts')
  .addOption(
    new Option('--format <format>', 'how to print').choices(['text', 'json', 'sarif']).default('text'),
  )
  .action(async (paths: string[], flags: CheckFlags) => {
    const { check } = await import('./check');
    process.exitCode = await refusingWrongCalls('check', () => check(expandWildcards(paths), flags));
  });

program
  .command('fix')
  .description('rewrite old forms in files or folders as Parrot 8 wants them, where that is safe')
  .argument('<path...>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .action(async (paths: string[], flags: FixFlags) => {
    const { fix } = await import('./fix');
    process.exitCode = await refusingWrongCalls('fix', () => fix(expandWildcards(paths), flags));
  });

program
  .command('fmt')
  .description('indent and space the code in files or folders')
  .argument('<path...>')
  .option('--check', 'write nothing, and exit 1 if a file would change')
  .option('--indent <width>', 'the spaces for one level', parseIndent, DEFAULT_STYLE.tabSize)
  .option('--tabs', 'indent with tabs')
  .action(async (paths: string[], flags: FmtFlags) => {
    const { fmt } = await import('./fmt');
    process.exitCode = await refusingWrongCalls('fmt', () => fmt(expandWildcards(paths), flags));
  });

program
  .command('expand')
  .description('print a file with its includes and macros expanded')
  .argument('<file>', 'PIR or PASM; - reads standard input')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('--strict', 'accept only what Parrot 8 accepts')
  .action(async (file: string, flags: ExpandFlags) => {
    const { expand } = await import('./expand');
    process.exitCode = await refusingWrongCalls('expand', () => expand(file, flags));
  });

program
  .command('disasm')
  .description('print the instructions of a bytecode or source file, sub by sub')
  .argument('<file>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-o, --output <file>', 'write to this file')
  .addOption(new Option('-b, --bare').hideHelp())
  .action(async (file: string, flags: DisasmFlags) => {
    const { disasm } = await import('./disasm');
    process.exitCode = await disasm(file, flags);
  });

addTestCommand();

program
  .command('repl')
  .description('run PIR as you type it')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
  .action(async (flags: ReplFlags) => {
    process.exitCode = await (await import('./repl')).repl(flags);
  });

program
  .command('exec')
  .description("run a command, such as make, with stand-ins for Parrot's tools first on the PATH")
  .argument('<command>')
  .argument('[args...]', "the command's own arguments")
  .passThroughOptions()
  .action(async (command: string, args: string[]) => {
    process.exitCode = await (await import('./exec')).exec(command, args);
  });

program
  .command('launcher')
  .description('make bytecode into a command, as pbc_to_exe does')
  .argument('<file>', 'a .pbc file')
  .option('-o, --output <file>', "the command's name, if not that of the file")
  .option('-i, --install', "start the command's name with installable_")
  .addOption(new Option('-v, --verbose').hideHelp())
  .addOption(new Option('-R, --runcore <core>').hideHelp())
  .addOption(new Option('--gc <type>').hideHelp())
  .action(async (file: string, flags: LauncherFlags) => {
    const { makeLauncher } = await import('./make-launcher');
    process.exitCode = await refusingWrongCalls('launcher', () => makeLauncher(file, flags));
  });

program
  .command('merge')
  .description('link sources and bytecode into one bytecode file')
  .argument('<file...>', 'PIR, PASM or bytecode, in the order that their :load and :init subs run')
  .requiredOption('-o, --output <file>', 'the .pbc file to write')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for the libraries that :immediate subs load', addFolder)
  .action(async (files: string[], flags: MergeFlags) => {
    const { merge } = await import('./merge');
    process.exitCode = await refusingWrongCalls('merge', () => merge(expandWildcards(files), flags));
  });

program
  .command('lsp')
  .description('start the language server, on standard input and output')
  .option('--stdio', 'accepted because editors pass it')
  .option('--clientProcessId <id>', 'exit when this process is gone')
  .action(async () => (await import('../lsp/server')).startLanguageServer());

program
  .command('dap')
  .description('start the debug adapter, on standard input and output')
  .option('--stdio', 'accepted because editors pass it')
  .action(async () => (await import('../dap/session')).startDebugAdapter());

runCommand.action(async (file: string, args: string[], flags: RunFlags) => {
  process.exitCode = await (await import('./run')).run(file, args, flags);
});

runCommandLine();
