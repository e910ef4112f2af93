// An included file runs as part of the program that includes it, which only the server knows.
import { commands, type Disposable, TabInputCustom, TabInputText, type TextDocument, window } from 'vscode';
import { type BaseLanguageClient, RequestType, type TextDocumentIdentifier } from 'vscode-languageclient';
import { isSourceDocument } from './documents';
import { isServerUp } from './language-client';

const COMMAND = 'pir.programToRun';

/** VS Code puts the path of the open file's program in place of this, in a launch or a task. */
export const OPEN_PROGRAM = `\${command:${COMMAND}}`;

const programToRunRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  TextDocumentIdentifier,
  void
>('pir/programToRun');

export function registerProgramToRun(client: BaseLanguageClient): Disposable {
  return commands.registerCommand(COMMAND, () => programOfOpenFile(client));
}

/** What `OPEN_PROGRAM` stands for now. */
export async function openProgram(): Promise<string> {
  return commands.executeCommand<string>(COMMAND);
}

export async function programToRun(client: BaseLanguageClient, document: TextDocument): Promise<string> {
  if (!isServerUp(client)) return document.uri.fsPath;
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const { uri } = await client.sendRequest(programToRunRequest, { textDocument });
  return client.protocol2CodeConverter.asUri(uri).fsPath;
}

/** A file that the server does not analyse, such as bytecode, is its own program. */
async function programOfOpenFile(client: BaseLanguageClient): Promise<string> {
  const document = window.activeTextEditor?.document;
  if (document !== undefined && isSourceDocument(document)) return programToRun(client, document);
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const uri = input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : document?.uri;
  if (uri === undefined) throw new Error('Open the PIR file to run.');
  return uri.fsPath;
}
