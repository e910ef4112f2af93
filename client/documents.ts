import { languages, type TextDocument } from 'vscode';

/** The documents that the server analyses. Macro expansions, which have their own scheme, are not. */
export const sourceDocuments = ['pir', 'pasm'].flatMap((language) => [
  { language, scheme: 'file' },
  { language, scheme: 'untitled' },
]);

export function isSourceDocument(document: TextDocument): boolean {
  return languages.match(sourceDocuments, document) > 0;
}
