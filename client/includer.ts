// Shows which program an included file is analysed through, and lets the user switch it.
import { commands, Disposable, type QuickPickItem, StatusBarAlignment, window, workspace } from 'vscode';
import {
  type BaseLanguageClient,
  NotificationType,
  RequestType,
  type TextDocumentIdentifier,
} from 'vscode-languageclient';
import { Utils } from 'vscode-uri';
import { declareCapability } from './capabilities';
import { isSourceDocument } from './documents';
import { withoutIcons } from './labels';

const COMMAND = 'pir.chooseIncluder';

interface IncluderNotice {
  readonly uri: string;
  readonly includer: string | null;
  readonly isGuess: boolean;
}

const includerNotification = new NotificationType<IncluderNotice>('pir/includer');
const includersRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { current: string; includers: string[]; incomplete: string[] },
  void
>('pir/includers');
const chooseIncluderRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; includer: string },
  null,
  void
>('pir/chooseIncluder');

/** Must be called before the client starts. */
export function registerIncluder(client: BaseLanguageClient): Disposable {
  declareCapability(client, 'pirIncluder');
  const includers = new Map<string, IncluderNotice>();
  const item = window.createStatusBarItem('pir.includer', StatusBarAlignment.Right, 100);
  item.name = 'PIR Includer';
  item.command = COMMAND;

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    const notice = document && includers.get(client.code2ProtocolConverter.asUri(document.uri));
    if (!notice?.includer) return item.hide();
    const uri = client.protocol2CodeConverter.asUri(notice.includer);
    const doubt = notice.isGuess ? ' That is a guess: no file says so.' : '';
    item.text = `$(references) ${notice.isGuess ? 'probably via' : 'via'} ${withoutIcons(Utils.basename(uri))}`;
    item.tooltip = `This file is analysed as part of ${workspace.asRelativePath(uri)}.${doubt} Click to switch.`;
    item.show();
  };

  return Disposable.from(
    item,
    client.onNotification(includerNotification, (notice) => {
      includers.set(notice.uri, notice);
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

async function chooseIncluder(client: BaseLanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (document === undefined || !isSourceDocument(document)) {
    void window.showInformationMessage('Open a PIR file to choose its includer.');
    return;
  }
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const { current, includers, incomplete } = await client.sendRequest(includersRequest, { textDocument });
  const programs = [...new Set([...includers, ...incomplete])];
  if (programs.length === 0) {
    void window.showInformationMessage('No program in the workspace includes this file.');
    return;
  }

  const choiceOf = (includer: string, label: string): QuickPickItem & { includer: string } => ({
    includer,
    label: withoutIcons(label),
    description: includer === current ? 'current' : undefined,
    detail: incomplete.includes(includer) ? 'It has a missing include, which may list this file.' : undefined,
  });
  const choices = [
    ...programs.map((uri) =>
      choiceOf(uri, workspace.asRelativePath(client.protocol2CodeConverter.asUri(uri))),
    ),
    choiceOf(textDocument.uri, 'None: analyse this file alone'),
  ];
  const choice = await window.showQuickPick(choices, { placeHolder: 'Analyse this file as part of' });
  if (choice) await client.sendRequest(chooseIncluderRequest, { textDocument, includer: choice.includer });
}
