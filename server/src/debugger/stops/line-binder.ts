import { fileIdentity } from '../../source/platform/paths';
import type { Unit } from '../../unit/unit';
import type { BreakpointState } from '../protocol';
import type { EditedFiles } from '../sources/edited-files';
import { type LineEntry, type Lines, LineTable } from '../sources/line-table';
import type { SourceMap } from '../sources/source-map';

/** Where a breakpoint stops, or why it does not. */
export interface Binding extends Omit<BreakpointState, 'id'> {
  readonly entries: readonly LineEntry[];
}

/** A file whose lines the editor names. */
export interface LineSource {
  readonly path: string;
  /** The text that the lines count in. Null for code that is not on disk, and so can't be edited. */
  readonly text: string | null;
}

const NOT_LOADED: Binding = {
  entries: [],
  problem: 'No code from this file has been loaded.',
  isPending: true,
};
const NO_CODE: Binding = { entries: [], problem: 'There is no code on or after this line.' };
const NEW_LINE: Binding = {
  entries: [],
  problem: 'This line is new. Restart to stop here.',
  isPending: true,
};

function nextLineWithCode(lines: Lines, from: number): number {
  let line = Infinity;
  for (const candidate of lines.keys()) {
    if (candidate >= from && candidate < line) line = candidate;
  }
  return line;
}

/** Finds the loaded code for a line of the editor's text, which may have been edited since. */
export class LineBinder {
  private readonly table: LineTable;
  /** Units are indexed only once a line is asked for. */
  private indexedCount = 0;

  constructor(
    private readonly units: readonly Unit[],
    sourceMap: SourceMap,
    private readonly editedFiles: EditedFiles,
  ) {
    this.table = new LineTable(sourceMap);
  }

  /** Where control enters the line, or the next that has code. */
  bind({ path, text }: LineSource, line: number): Binding {
    const bindings = this.versionsOf(path).map(([loaded, lines]) => this.bindIn(loaded, lines, text, line));
    const bound = bindings.filter(({ problem }) => problem === undefined);
    if (bound.length === 0) return bindings.at(-1) ?? NOT_LOADED;
    return { entries: bound.flatMap(({ entries }) => entries), line: bound.at(-1)?.line };
  }

  /** The texts from which the file's code was loaded. */
  loadedTexts(path: string): string[] {
    return this.versionsOf(path).map(([text]) => text);
  }

  private versionsOf(path: string): [text: string, lines: Lines][] {
    for (const unit of this.units.slice(this.indexedCount)) this.table.add(unit);
    this.indexedCount = this.units.length;
    return this.table.versionsOf(fileIdentity(path));
  }

  private bindIn(loaded: string, lines: Lines, text: string | null, requested: number): Binding {
    const edit = text === null ? undefined : this.editedFiles.between(loaded, text);
    const oldLine = edit === undefined ? requested : edit.oldLine(requested);
    if (oldLine === undefined) return NEW_LINE;
    const codeLine = nextLineWithCode(lines, oldLine);
    const entries = lines.get(codeLine);
    if (entries === undefined) return NO_CODE;
    return { entries, line: edit === undefined ? codeLine : (edit.newLine(codeLine) ?? requested) };
  }
}
