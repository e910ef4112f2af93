import assert from 'node:assert/strict';
import { join, relative, sep } from 'node:path';
import type { FilePosition, FileRange } from '../../server/src/ide/place';
import { problemsOfOpenFiles } from '../../server/src/ide/problems';
import { Workspace } from '../../server/src/ide/workspace';
import { LineIndex } from '../../server/src/source/line-index';
import { diskFiles } from '../../server/src/source/platform/disk';
import { BUNDLED_FOLDER } from '../../server/src/source/search-paths';
import { initializeParser } from '../../server/src/syntax/parser';
import { parseFixture, projectRoot } from './fixture';

function readBundled(path: string) {
  return path.startsWith(BUNDLED_FOLDER) ? diskFiles.read(path) : undefined;
}

/** A workspace on an in-memory disk, with the cursor's file open. */
export class Project {
  private readonly disk = new Map<string, string>();
  readonly workspace = new Workspace({
    read: (path) => (this.disk.has(path) ? { text: this.disk.get(path) } : readBundled(path)),
    list: (folder) => (folder.startsWith(BUNDLED_FOLDER) ? diskFiles.list(folder) : this.list(folder)),
  });
  readonly cursor: FilePosition;

  constructor(fixture: string) {
    const { files, cursor } = parseFixture(fixture);
    this.workspace.configure([{ path: projectRoot, settings: {} }]);
    for (const [name, text] of files) this.write(name, text);
    this.edit(cursor.name, files.get(cursor.name));
    this.cursor = { path: this.path(cursor.name), position: cursor.position };
  }

  private list(folder: string) {
    const below = [...this.disk.keys()].filter((path) => path.startsWith(folder + sep)).sort();
    const parts = below.map((path) => relative(folder, path).split(sep));
    return [
      ...new Map(
        parts.map(([name, ...rest]) => [name, { name, isFolder: rest.length > 0, isLink: false }]),
      ).values(),
    ];
  }

  path(name: string): string {
    return join(projectRoot, name);
  }

  name(path: string): string {
    return relative(projectRoot, path).replaceAll(sep, '/');
  }

  /** Changes the disk; undefined deletes the file. */
  write(name: string, text: string | undefined): void {
    if (text === undefined) this.disk.delete(this.path(name));
    else this.disk.set(this.path(name), text);
    this.workspace.changedOnDisk(this.path(name));
    this.workspace.addFile(this.path(name));
  }

  /** Changes the buffer alone. */
  edit(name: string, text: string): void {
    this.workspace.setBuffer(this.path(name), text);
  }

  /** As `file:line`, counted from 1. */
  line({ path, range }: FileRange): string {
    return `${this.name(path)}:${range.start.line + 1}`;
  }

  /** As `file:line text`, with the text that the range covers on disk. */
  quote(place: FileRange): string {
    const text = this.disk.get(place.path);
    const lines = new LineIndex(text);
    const covered = text.slice(lines.offsetAt(place.range.start), lines.offsetAt(place.range.end));
    return `${this.line(place)} ${covered}`.trim();
  }

  /** Each error as `file:line`, followed by its related places. */
  errors(): string[] {
    return problemsOfOpenFiles(this.workspace)
      .filter((problem) => problem.severity === 'error')
      .map((problem) => [problem, ...problem.related].map((place) => this.line(place)).join(' < '));
  }
}

/** Opens a fixture, asks a feature about it, and compares the answer. */
export async function check<T>(
  feature: (project: Project) => T,
  fixture: string,
  expected: T,
): Promise<void> {
  await initializeParser();
  assert.deepEqual(feature(new Project(fixture)), expected);
}
