// Shows which program an included file is analysed through, and lets the user switch it.
import { basename } from 'node:path';
import { commands, Disposable, type QuickPickItem, StatusBarAlignment, window, workspace } from 'vscode';
import {
  type LanguageClient,
  NotificationType,
  RequestType,
  type StaticFeature,
  type TextDocumentIdentifier,
} from 'vscode-languageclient/node';
import { isSourceDocument } from './documents';
import { withoutIcons } from './labels';

const COMMAND = 'pir.chooseIncluder';

const includerNotification = new NotificationType<{ uri: string; includer: string | null }>('pir/includer');
const includersRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { current: string; includers: string[] },
  void
>('pir/includers');
const chooseIncluderRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; includer: string },
  null,
  void
>('pir/chooseIncluder');

const asksForIncluders: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { ...(capabilities.experimental as object | undefined), pirIncluder: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: 'static' }),
  clear: () => undefined,
};

/** Must be called before the client starts. */
export function registerIncluder(client: LanguageClient): Disposable {
  client.registerFeature(asksForIncluders);
  const includers = new Map<string, string | null>();
  const item = window.createStatusBarItem('pir.includer', StatusBarAlignment.Right, 100);
  item.name = 'PIR Includer';
  item.command = COMMAND;

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    const includer = document && includers.get(client.code2ProtocolConverter.asUri(document.uri));
    if (!includer) return item.hide();
    const uri = client.protocol2CodeConverter.asUri(includer);
    item.text = `$(references) via ${withoutIcons(basename(uri.fsPath))}`;
    item.tooltip = `This file is analysed as part of ${workspace.asRelativePath(uri)}. Click to switch.`;
    item.show();
  };

  return Disposable.from(
    item,
    client.onNotification(includerNotification, ({ uri, includer }) => {
      includers.set(uri, includer);
      update();
    }),
    client.onDidChangeState(() => {
      includers.clear();
      update();
    }),
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(({ uri }) => includers.delete(client.code2ProtocolConverter.asUri(uri))),
    commands.registerCommand(COMMAND, () => chooseIncluder(client)),
  );
}

async function chooseIncluder(client: LanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (document === undefined || !isSourceDocument(document)) {
    void window.showInformationMessage('Open a PIR file to choose its includer.');
    return;
  }
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const { current, includers } = await client.sendRequest(includersRequest, { textDocument });
  if (includers.length === 0) {
    void window.showInformationMessage('No program in the workspace includes this file.');
    return;
  }

  const choiceOf = (includer: string, label: string): QuickPickItem & { includer: string } => ({
    includer,
    label: withoutIcons(label),
    description: includer === current ? 'current' : undefined,
  });
  const choices = [
    ...includers.map((uri) =>
      choiceOf(uri, workspace.asRelativePath(client.protocol2CodeConverter.asUri(uri))),
    ),
    choiceOf(textDocument.uri, 'None: analyse this file alone'),
  ];
  const choice = await window.showQuickPick(choices, { placeHolder: 'Analyse this file as part of' });
  if (choice) await client.sendRequest(chooseIncluderRequest, { textDocument, includer: choice.includer });
}
