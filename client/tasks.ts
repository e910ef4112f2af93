// Tasks of the type `pir`, which run or check programs with the bundled command.
import {
  type Disposable,
  ProcessExecution,
  Task,
  type TaskDefinition,
  TaskGroup,
  tasks,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import { type PirCommand, searchFlags, searchPaths } from './pir-command';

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

export function registerTasks(pir: PirCommand): Disposable {
  return tasks.registerTaskProvider(TASK_TYPE, {
    provideTasks: () =>
      (workspace.workspaceFolders ?? []).flatMap((folder) =>
        OFFERED.map(({ name, definition }) => taskFor(pir, definition, folder, name)),
      ),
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
  const cwd = folder.uri.fsPath;
  const isRun = definition.command === 'run';
  const words = isRun
    ? ['--', definition.path ?? '${file}', ...(definition.args ?? [])]
    : [...(definition.strict ? ['--strict'] : []), '--', definition.path ?? '.'];
  const { executable, args, env } = pir.with(
    definition.command,
    ...searchFlags(searchPaths(folder, cwd)),
    ...words,
  );
  const execution = new ProcessExecution(executable, args, { cwd, env });
  const matchers = isRun ? ['$pir', '$pir-exception'] : ['$pir'];
  const task = new Task(definition, folder, name, TASK_TYPE, execution, matchers);
  if (!isRun) task.group = TaskGroup.Build;
  return task;
}
