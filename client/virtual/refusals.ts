// Says why the commands that need real files and processes do nothing here.
import { commands, debug, Disposable, tasks, window } from 'vscode';
import { DEBUG_TYPE } from '../debug-type';

const NEEDS =
  'a desktop or remote window, with the files on its disk. It is not supported in a browser or a virtual workspace.';

const REFUSED_COMMANDS = {
  'pir.run': 'Running PIR',
  'pir.debug': 'Debugging PIR',
  'pir.profile': 'Profiling PIR',
  'pir.switchSourceView': 'Debugging PIR',
  'pir.toggleBreakpoint': 'Debugging PIR',
  'pir.showGeneratedCode': 'Showing generated code',
};

function refuse(work: string): undefined {
  void window.showErrorMessage(`${work} needs ${NEEDS}`);
  return undefined;
}

export function registerRefusals(): Disposable {
  return Disposable.from(
    ...Object.entries(REFUSED_COMMANDS).map(([command, work]) =>
      commands.registerCommand(command, () => refuse(work)),
    ),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: () => refuse('Debugging PIR'),
    }),
    tasks.registerTaskProvider('pir', { provideTasks: () => [], resolveTask: () => refuse('A PIR task') }),
  );
}
