import { languages, type TextDocument, workspace } from 'vscode';
import { BUNDLED_SCHEME } from '../server/src/browser/protocol';

/** All its folders are on a file system that only the editor can read, as in a remote repository or a browser. */
export function isVirtualWorkspace(): boolean {
  const folders = workspace.workspaceFolders ?? [];
  return folders.length > 0 && folders.every(({ uri }) => uri.scheme !== 'file');
}

/** The documents that the server analyses. Macro expansions, which have their own scheme, are not. */
export function sourceDocuments(): { language: string; scheme: string }[] {
  const ofFolders = isVirtualWorkspace()
    ? (workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)
    : [];
  const schemes = new Set(['file', 'untitled', BUNDLED_SCHEME, ...ofFolders]);
  return ['pir', 'pasm'].flatMap((language) => Array.from(schemes, (scheme) => ({ language, scheme })));
}

export function isSourceDocument(document: TextDocument): boolean {
  return languages.match(sourceDocuments(), document) > 0;
}
