import { type Uri, workspace } from 'vscode';
import { isPirTest } from '../../server/src/source/test-files';

export const TEST_FILES = '**/*.t';

/** In any language. */
export async function findTestFiles(): Promise<Uri[]> {
  return workspace.findFiles(TEST_FILES, '**/node_modules/**');
}

/** A file that is gone, or can't be read, has no text. */
async function textOf(uri: Uri): Promise<string> {
  try {
    const bytes = await workspace.fs.readFile(uri);
    const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return '';
  }
}

export async function isPirTestFile(uri: Uri): Promise<boolean> {
  return isPirTest(await textOf(uri));
}
