// Tasks of the type `pir`, which run or check programs with the bundled command.
import {
  CustomExecution,
  type Disposable,
  ProcessExecution,
  Task,
  type TaskDefinition,
  TaskGroup,
  tasks,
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
  const task = new Task(definition, folder, name, TASK_TYPE, executionOf(pir, definition, folder), matchers);
  if (!isRun) task.group = TaskGroup.Build;
  return task;
}

function executionOf(
  pir: PirCommand,
  definition: PirTaskDefinition,
  folder: WorkspaceFolder,
): ProcessExecution | CustomExecution {
  const cwd = folder.uri.fsPath;
  const flags = searchFlags(searchPaths(folder, cwd));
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
