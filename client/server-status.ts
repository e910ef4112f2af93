// Shows the language server's state in the status bar, where a click restarts it.
import { commands, Disposable, StatusBarAlignment, ThemeColor, window, workspace } from 'vscode';
import { type BaseLanguageClient, State } from 'vscode-languageclient';
import { isSourceDocument } from './documents';

const RESTART_COMMAND = 'pir.restartServer';

const APPEARANCES: Record<State, { readonly text: string; readonly meaning: string }> = {
  [State.Starting]: { text: '$(sync~spin) PIR: starting', meaning: 'is starting' },
  [State.Running]: { text: '$(check) PIR: ready', meaning: 'is running' },
  [State.Stopped]: { text: '$(error) PIR: stopped', meaning: 'has stopped' },
  [State.StartFailed]: { text: '$(error) PIR: stopped', meaning: 'could not start' },
};

export function registerServerStatus(client: BaseLanguageClient): Disposable {
  const item = window.createStatusBarItem('pir.server', StatusBarAlignment.Right, 101);
  item.name = 'PIR Language Server';
  item.command = RESTART_COMMAND;

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    if (document === undefined || !isSourceDocument(document)) return item.hide();
    const { text, meaning } = APPEARANCES[client.state];
    const isDown = client.state === State.Stopped || client.state === State.StartFailed;
    item.text = text;
    item.tooltip = `The PIR language server ${meaning}. Click to restart it.`;
    item.backgroundColor = isDown ? new ThemeColor('statusBarItem.errorBackground') : undefined;
    item.show();
  };
  update();

  let restarting: Promise<void> | undefined;
  return Disposable.from(
    item,
    client.onDidChangeState(update),
    window.onDidChangeActiveTextEditor(update),
    // A change of language opens the document anew, in the same editor.
    workspace.onDidOpenTextDocument(update),
    commands.registerCommand(RESTART_COMMAND, () => {
      restarting ??= restart(client).finally(() => (restarting = undefined));
      return restarting;
    }),
    commands.registerCommand('pir.showServerLog', () => client.outputChannel.show()),
  );
}

async function restart(client: BaseLanguageClient): Promise<void> {
  // A server that hangs fails to stop in time, and is then killed.
  if (client.isRunning()) await client.stop().catch(() => undefined);
  await client.start();
}
