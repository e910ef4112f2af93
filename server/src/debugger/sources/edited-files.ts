import { basename, fileIdentity } from '../../source/platform/paths';
import { LineMapping } from './line-mapping';
import { textOnDisk } from './source-text';

const MAPPINGS_KEPT = 16;

/** Maps a file's text as it was loaded to the text that the user sees. Undefined if they are the same. */
export type CurrentEdits = (path: string, loadedText: string) => LineMapping | undefined;

/** The files that the user edits while the program runs on, with the code that was loaded from them. */
export class EditedFiles {
  private readonly unsaved = new Map<string, string>();
  private readonly reported = new Set<string>();
  private mappings: { readonly from: string; readonly to: string; readonly mapping: LineMapping }[] = [];

  constructor(private readonly tell: (notice: string) => void) {}

  /** Null once the editor has the same text as the disk. */
  setUnsavedText(path: string, text: string | null): void {
    if (text === null) this.unsaved.delete(fileIdentity(path));
    else this.unsaved.set(fileIdentity(path), text);
  }

  /** Looks at the files as they are now, each once, and tells the user of a saved edit that is news. */
  now(): CurrentEdits {
    const seen = new Map<string, { identity: string; text: string }>();
    return (path, loadedText) => {
      const { identity, text } = seen.get(path) ?? this.read(path);
      seen.set(path, { identity, text });
      const mapping = this.between(loadedText, text);
      if (mapping !== undefined && !this.unsaved.has(identity) && !this.reported.has(identity)) {
        this.reported.add(identity);
        this.tell(`${basename(path)} has changed, but its old code is running. Restart to run the new code.`);
      }
      return mapping;
    };
  }

  /** Undefined if the texts have the same lines. */
  between(from: string, to: string): LineMapping | undefined {
    if (from === to) return undefined;
    let known = this.mappings.find((each) => each.from === from && each.to === to);
    if (known === undefined) {
      known = { from, to, mapping: new LineMapping(from, to) };
      this.mappings = [known, ...this.mappings].slice(0, MAPPINGS_KEPT);
    }
    return known.mapping.isChanged ? known.mapping : undefined;
  }

  private read(path: string): { identity: string; text: string } {
    const identity = fileIdentity(path);
    return { identity, text: this.unsaved.get(identity) ?? textOnDisk(path) };
  }
}
