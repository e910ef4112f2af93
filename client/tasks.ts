// Tasks of the type `pir`, which run or check programs with the bundled command.
import { dirname } from 'node:path';
import {
  CustomExecution,
  type Disposable,
  ProcessExecution,
  Task,
  type TaskDefinition,
  TaskGroup,
  tasks,
  TaskScope,
  type Uri,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import { type Invocation, type PirCommand, searchFlags, searchPaths } from './pir-command';
import type { PirPresence } from './pir-presence';
import { namesOpenFile } from './open-file';
import { OPEN_PROGRAM, openProgram } from './program-to-run';
import { needsPipedTerminal, PipedTerminal } from './terminal/piped-terminal';

const TASK_TYPE = 'pir';

interface PirTaskDefinition extends TaskDefinition {
  readonly command: 'run' | 'check';
  readonly path?: string;
  readonly args?: readonly string[];
  readonly strict?: boolean;
}

const OFFERED: readonly { readonly name: string; readonly definition: PirTaskDefinition }[] = [
  { name: 'run the open file', definition: { type: TASK_TYPE, command: 'run' } },
  { name: 'check the folder', definition: { type: TASK_TYPE, command: 'check' } },
];

export function registerTasks(pir: PirCommand, presence: PirPresence): Disposable {
  return tasks.registerTaskProvider(TASK_TYPE, {
    async provideTasks() {
      // VS Code asks in every project, and would list ours among its build tasks.
      if (!(await presence.hasPir())) return [];
      return (workspace.workspaceFolders ?? []).flatMap((folder) =>
        OFFERED.map(({ name, definition }) => taskFor(pir, definition, folder, name)),
      );
    },
    resolveTask: ({ definition, scope, name }) => {
      const folder = typeof scope === 'object' ? scope : workspace.workspaceFolders?.at(0);
      return folder && isPirTask(definition) ? taskFor(pir, definition, folder, name) : undefined;
    },
  });
}

function isPirTask(definition: TaskDefinition): definition is PirTaskDefinition {
  return definition.command === 'run' || definition.command === 'check';
}

function taskFor(
  pir: PirCommand,
  definition: PirTaskDefinition,
  folder: WorkspaceFolder,
  name: string,
): Task {
  const isRun = definition.command === 'run';
  const matchers = isRun ? ['$pir', '$pir-exception'] : ['$pir'];
  const cwd = folder.uri.fsPath;
  const execution = executionOf(pir, definition, cwd, searchFlags(searchPaths(folder, cwd)));
  const task = new Task(definition, folder, name, TASK_TYPE, execution, matchers);
  if (!isRun) task.group = TaskGroup.Build;
  return task;
}

/** Each may hold VS Code's variables. */
export interface ProfiledProgram {
  readonly path: string;
  readonly args?: readonly string[];
}

/** A task that runs the program of the file `source`, and writes its profile to `target`. */
export function profilingTask(
  pir: PirCommand,
  name: string,
  source: Uri,
  { path, args }: ProfiledProgram,
  target: string,
): Task {
  const folder = workspace.getWorkspaceFolder(source);
  const base = folder?.uri.fsPath ?? dirname(source.fsPath);
  const definition: PirTaskDefinition = { type: TASK_TYPE, command: 'run', path, args };
  const flags = [...searchFlags(searchPaths(folder, base)), '--profile', target];
  const execution = executionOf(pir, definition, base, flags);
  return new Task(definition, folder ?? TaskScope.Workspace, name, TASK_TYPE, execution, [
    '$pir',
    '$pir-exception',
  ]);
}

function executionOf(
  pir: PirCommand,
  definition: PirTaskDefinition,
  cwd: string,
  flags: readonly string[],
): ProcessExecution | CustomExecution {
  const invocationOf = (task: PirTaskDefinition): Invocation =>
    pir.with(task.command, ...flags, ...wordsOf(task));
  const runsOpenFile = definition.command === 'run' && namesOpenFile(definition.path ?? '${file}');

  if (needsPipedTerminal()) {
    return new CustomExecution(async (substituted) => {
      const task = substituted as PirTaskDefinition;
      const path = runsOpenFile ? await openProgram() : task.path;
      return new PipedTerminal({ ...invocationOf({ ...task, path }), cwd });
    });
  }
  const { executable, args, env } = invocationOf(
    runsOpenFile ? { ...definition, path: OPEN_PROGRAM } : definition,
  );
  return new ProcessExecution(executable, args, { cwd, env });
}

function wordsOf({ command, path = '.', args = [], strict }: PirTaskDefinition): string[] {
  if (command === 'run') return ['--', path, ...args];
  return [...(strict ? ['--strict'] : []), '--', path];
}
