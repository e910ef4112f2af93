// The `pir` command with `run`, which is all that the bundle for `run` holds. `main.ts` adds the rest.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { PARROT_VERSION } from '../vm/pmc/introspection/configuration';
import { TIERS } from '../vm/tiers';
import { printError } from './print';
import { PROFILE_TERMS } from './profile/places';
import { WRONG_CALL } from './wrong-call';

/** These tune Parrot's own workings. Scripts pass them, so they are accepted, and change nothing. */
const TUNING_FLAGS = [
  '-O, --optimize',
  // Each level is a flag of its own, as an optional value would take the file's name. `-O2` reads as `-O -2`.
  ...[0, 1, 2, 3].flatMap((level) => [`-${level}`, `--optimize=${level}`]),
  '-G, --no-gc',
  '-g, --gc <type>',
  '-X, --dynext <dir>',
  '--hash-seed <seed>',
  '--gc-debug',
  '--gc-dynamic-threshold <percent>',
  '--gc-min-threshold <size>',
  '--gc-nursery-size <percent>',
  '--leak-test',
  '--destroy-at-end',
];

export const program = new Command('pir')
  .description('Check, run and debug PIR, the assembly language of the Parrot VM.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('(pir --help lists the commands and their options)')
  .exitOverride();

export function addFolder(folder: string, folders: readonly string[] = []): string[] {
  return [...folders, folder];
}

function parseSeed(text: string): number {
  if (!/^\d{1,9}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number of up to nine digits.');
  return Number(text);
}

export const runCommand = program
  .command('run')
  .description('run a program, as the parrot command does')
  .argument('<file>', 'PIR, PASM or bytecode; - reads standard input')
  .argument('[args...]', "the program's own arguments")
  .passThroughOptions()
  .version(`This is Parrot version ${PARROT_VERSION}, as pir-tools ${version} runs it.`)
  .option('-I, --include <dir>', 'search this folder for includes', addFolder)
  .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
  .option('-E, --pre-process-only', 'print the expanded text instead of running it')
  .option('-a, --pasm', 'read the file as PASM, whatever its name')
  .option('-c, --pbc', 'read the file as bytecode, whatever its name')
  .option('-o, --output <file>', 'write the program to this .pbc file instead of running it')
  .option('--output-pbc', 'with -o, take a file of any name')
  .option('-r, --run-pbc', 'with -o, then run that file')
  .option('-w, --warnings', 'print warnings')
  .option('-t, --trace', 'print each instruction as it runs')
  .addOption(
    new Option('--coverage <file>', 'write which lines, branches and subs ran, as lcov').conflicts([
      'preProcessOnly',
      'output',
    ]),
  )
  .option('--schedule-seed <number>', 'vary the switches between tasks, repeatably', parseSeed)
  .option('--profile <file>', 'write a .cpuprofile, and print the hottest subs and lines')
  .addOption(new Option('--profile-terms <terms>', 'whose lines the profile shows').choices(PROFILE_TERMS))
  .option('-R, --runcore <core>', "'profiling' writes a profile; any other changes nothing")
  .addOption(new Option('--text-descriptor <number>').hideHelp())
  .addOption(new Option('--tier <tier>', 'run every sub in this way').choices(TIERS).env('PIR_TIER'));
for (const flags of TUNING_FLAGS) runCommand.addOption(new Option(flags).hideHelp());

const SERVERS = ['lsp', 'dap'];

/** A reader that has seen enough, such as `head`, is no fault: the command goes on, to its own exit status. */
function handleOutputErrors(command: Command): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
      printError(`pir: ${error.message}`);
      process.exit(1);
    }
    // A server's reader is its client, which has gone.
    if (SERVERS.includes(command.name())) process.exit(0);
  });
  // There is nowhere left to report this.
  process.stderr.on('error', () => undefined);
}

// A running program writes through its host, and so does without the cost of making these streams.
program.hook('preAction', (_, command) => {
  const { preProcessOnly, warnings } = command.opts();
  if (command !== runCommand || preProcessOnly || warnings) handleOutputErrors(command);
});

export function runCommandLine(): void {
  // Left to find the words itself, commander takes the script for the first of them under Electron.
  program.parseAsync(process.argv.slice(2), { from: 'user' }).catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
      return;
    }
    printError(`pir: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  });
}
