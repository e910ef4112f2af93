// A `.t` file may be in any language, and VS Code takes it for Perl.
import { type Disposable, languages, type TextDocument, workspace } from 'vscode';
import { isPirTest } from '../../server/src/source/test-files';

export function registerTestLanguage(): Disposable {
  // A change of language reopens the document, and the user's own choice of Perl must stand.
  const seen = new WeakSet<TextDocument>();
  const adopt = (document: TextDocument): void => {
    if (seen.has(document)) return;
    seen.add(document);
    const isTakenForPerl = document.languageId === 'perl' && document.uri.path.endsWith('.t');
    if (isTakenForPerl && isPirTest(document.getText()))
      void languages.setTextDocumentLanguage(document, 'pir');
  };
  workspace.textDocuments.forEach(adopt);
  return workspace.onDidOpenTextDocument(adopt);
}
