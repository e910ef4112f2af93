// Runs each test file through a command that is not ours.
import { delimiter, resolve } from 'node:path';
import { type CommandLine, type Execution, fileArgument } from './execution';
import { TestProcess } from './test-process';

export function throughCommand(command: CommandLine): Execution {
  return (launch, { signal, onOutput }) => {
    const { cwd } = launch;
    const env = { ...process.env, ...launch.env };
    // The command may not know -I and -L, but a `pir run` or a Parrot that it starts reads these.
    const searchPaths = { PARROT_INCLUDE: launch.includePaths, PARROT_LIBRARY: launch.libraryPaths };
    for (const [name, paths] of Object.entries(searchPaths)) {
      const folders = paths.map((path) => resolve(cwd, path));
      if (folders.length > 0) env[name] = [...folders, env[name]].filter(Boolean).join(delimiter);
    }
    const program = new TestProcess(
      [...command, fileArgument(launch)],
      { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] },
      onOutput,
    );
    return program.stoppingOn(signal, program.ended);
  };
}
