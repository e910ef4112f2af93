#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { DEFAULT_STYLE, MAX_TAB_SIZE } from '../ide/layout/style';
import type { CheckFlags } from './check';
import type { DisasmFlags } from './disasm';
import type { ExpandFlags } from './expand';
import type { FixFlags } from './fix';
import type { FmtFlags } from './fmt';
import type { RunFlags } from './run';

const WRONG_CALL = 2;

/** These tune Parrot's own workings. Scripts pass them, so they are accepted, and change nothing. */
const TUNING_FLAGS = [
  '-O',
  '-0',
  '-1',
  '-2',
  '--optimize',
  '-G, --no-gc',
  '-g, --gc <type>',
  '-R, --runcore <core>',
  '-X, --dynext <dir>',
  '--hash-seed <seed>',
  '--gc-debug',
  '--gc-dynamic-threshold <percent>',
  '--gc-min-threshold <size>',
  '--gc-nursery-size <percent>',
  '--leak-test',
  '--destroy-at-end',
];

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

function parseIndent(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_TAB_SIZE) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_TAB_SIZE}.`);
}

const runCommand = program
  .command('run')
  .description('run a program, as the parrot command does')
  .argument('<file>', 'PIR, PASM or bytecode; - reads standard input')
  .argument('[args...]', "the program's own arguments")
  .passThroughOptions()
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
  .option('-E, --pre-process-only', 'print the expanded text instead of running it')
  .option('-a, --pasm', 'read the file as PASM, whatever its name')
  .option('-o, --output <file>', 'write the program to this .pbc file instead of running it')
  .option('-r, --run-pbc', 'with -o, then run that file')
  .option('-w, --warnings', 'print warnings')
  .option('-t, --trace', 'print each instruction as it runs')
  .action(async (file: string, args: string[], flags: RunFlags) => {
    const { run } = await import('./run');
    process.exitCode = await run(file, args, flags);
  });
for (const flags of TUNING_FLAGS) runCommand.addOption(new Option(flags).hideHelp());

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
    process.exitCode = await check(paths, flags);
  });

program
  .command('fix')
  .description('rewrite old forms in files or folders as Parrot 8 wants them, where that is safe')
  .argument('<path...>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .action(async (paths: string[], flags: FixFlags) => {
    const { fix } = await import('./fix');
    process.exitCode = await fix(paths, flags);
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
    process.exitCode = await fmt(paths, flags);
  });

program
  .command('expand')
  .description('print a file with its includes and macros expanded')
  .argument('<file>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('--strict', 'accept only what Parrot 8 accepts')
  .action(async (file: string, flags: ExpandFlags) => {
    const { expand } = await import('./expand');
    process.exitCode = await expand(file, flags);
  });

program
  .command('disasm')
  .description('print the instructions of a bytecode or source file, sub by sub')
  .argument('<file>')
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .action(async (file: string, flags: DisasmFlags) => (await import('./disasm')).disasm(file, flags));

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

/** A reader that has seen enough, such as `head`, is no fault. */
function endOnOutputError(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.stderr.write(`pir: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
}

// A running program writes through its host, and so does without the cost of making this stream.
program.hook('preAction', (_, command) => {
  if (command !== runCommand) process.stdout.on('error', endOnOutputError);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
    return;
  }
  process.stderr.write(`pir: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
});
