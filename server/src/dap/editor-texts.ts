import { textOnDisk } from '../debugger/sources/source-text';
import { fileIdentity } from '../source/platform/paths';

/** The text that the editor means when it names a line: what it has said is unsaved, or else the file's. */
export class EditorTexts {
  private readonly unsaved = new Map<string, string>();

  setUnsaved(path: string, text: string | null): void {
    if (text === null) this.unsaved.delete(fileIdentity(path));
    else this.unsaved.set(fileIdentity(path), text);
  }

  textOf(path: string): string {
    return this.unsaved.get(fileIdentity(path)) ?? textOnDisk(path);
  }
}
