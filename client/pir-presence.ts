// A Perl project activates the extension too, by its `.t` files. Until there is PIR, nothing of ours starts or shows.
import { type Disposable, type TextDocument, type Uri, workspace } from 'vscode';
import { isSourceDocument } from './documents';
import { findTestFiles, isPirTestFile, TEST_FILES } from './testing/test-files';

const SOURCE_FILES = '**/*.{pir,pasm}';

/** Watches for the first PIR file that is opened, or is in the workspace. */
export class PirPresence implements Disposable {
  private isFound = false;
  private readonly listeners: Disposable[];
  private readonly firstSearch: Promise<void>;

  constructor(private readonly onFound: () => void) {
    const sources = workspace.createFileSystemWatcher(SOURCE_FILES);
    const tests = workspace.createFileSystemWatcher(TEST_FILES);
    this.listeners = [
      sources,
      tests,
      sources.onDidCreate(() => this.found()),
      tests.onDidCreate((uri) => this.checkTest(uri)),
      tests.onDidChange((uri) => this.checkTest(uri)),
      workspace.onDidOpenTextDocument((document) => this.checkDocument(document)),
      workspace.onDidChangeWorkspaceFolders(() => this.search()),
    ];
    for (const document of workspace.textDocuments) this.checkDocument(document);
    this.firstSearch = this.search();
  }

  async hasPir(): Promise<boolean> {
    await this.firstSearch;
    return this.isFound;
  }

  dispose(): void {
    for (const listener of this.listeners.splice(0)) listener.dispose();
  }

  private async search(): Promise<void> {
    if (this.isFound) return;
    const sources = await workspace.findFiles(SOURCE_FILES, undefined, 1);
    if (sources.length > 0) return this.found();
    for (const uri of await findTestFiles()) await this.checkTest(uri);
  }

  private checkDocument(document: TextDocument): void {
    if (isSourceDocument(document)) this.found();
  }

  private async checkTest(uri: Uri): Promise<void> {
    if (!this.isFound && (await isPirTestFile(uri))) this.found();
  }

  private found(): void {
    if (this.isFound) return;
    this.isFound = true;
    this.dispose();
    this.onFound();
  }
}
