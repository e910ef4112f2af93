// The lines of breakpoints and stops are those of the text on screen, which the debug adapter can't read until it
// is saved.
import { debug, type DebugSession, Disposable, type TextDocument, workspace } from 'vscode';
import { DEBUG_TYPE } from './debug-type';

export function registerUnsavedText(): Disposable {
  const sessions = new Set<DebugSession>();

  function send(document: TextDocument, to: Iterable<DebugSession> = sessions): void {
    if (document.uri.scheme !== 'file') return;
    for (const session of to) {
      const text = document.isDirty && !document.isClosed ? document.getText() : undefined;
      // It fails only once the program has ended, when its lines no longer matter.
      session
        .customRequest('pir/unsavedText', { source: { path: document.uri.fsPath }, text })
        .then(undefined, () => undefined);
    }
  }

  return Disposable.from(
    debug.onDidStartDebugSession((session) => {
      if (session.type !== DEBUG_TYPE) return;
      sessions.add(session);
      for (const document of workspace.textDocuments) if (document.isDirty) send(document, [session]);
    }),
    debug.onDidTerminateDebugSession((session) => sessions.delete(session)),
    // This also comes when a document stops being dirty.
    workspace.onDidChangeTextDocument(({ document }) => send(document)),
    workspace.onDidCloseTextDocument((document) => send(document)),
  );
}
