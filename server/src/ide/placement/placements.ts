import { deepEqual } from 'fast-equals';
import type { Guesses } from '../../preprocess/stand-ins';
import type { FileProvider } from '../../source/files';
import { IgnoredFiles } from '../../source/ignored-files';
import { isInFolder, pathKey } from '../../source/platform/paths';
import { guessIncluders, type Guesswork } from './guess';
import type { Outline } from './outline';

export const NO_GUESSES: Guesses = new Map();

/**
 * Which program each file of a project belongs to, for the editor and `pir check` alike. An outline is kept until
 * the next replaces it, so a file stays in its place while it is indexed again.
 */
export class Placements {
  private readonly outlines = new Map<string, Outline>();
  private readonly choices = new Map<string, string>();
  private readonly ignoredByRoot = new Map<string, IgnoredFiles>();
  private guesswork: Guesswork = { guesses: new Map(), hosts: [], unplaced: [] };
  private isCurrent = true;

  constructor(private readonly files: FileProvider) {}

  get unplaced(): readonly Outline[] {
    return this.guesswork.unplaced;
  }

  outlineAt(path: string): Outline | undefined {
    return this.outlines.get(pathKey(path));
  }

  update(outline: Outline): void {
    if (deepEqual(this.outlineAt(outline.path), outline)) return;
    this.outlines.set(pathKey(outline.path), outline);
    this.isCurrent = false;
  }

  remove(path: string): void {
    if (this.outlines.delete(pathKey(path))) this.isCurrent = false;
  }

  /** A file that is given as its own includer stands alone. */
  choose(path: string, includer: string): void {
    this.choices.set(pathKey(path), pathKey(includer));
    this.isCurrent = false;
  }

  isIgnored(path: string, projectRoot: string): boolean {
    const ignored = this.ignoredByRoot.get(projectRoot) ?? new IgnoredFiles(projectRoot, this.files);
    this.ignoredByRoot.set(projectRoot, ignored);
    return ignored.has(path);
  }

  forgetIgnoreFiles(): void {
    this.ignoredByRoot.clear();
    this.isCurrent = false;
  }

  /** Recomputes the guesses, and returns the `pathKey` of each program whose guesses changed. */
  reconsider(): string[] {
    if (this.isCurrent) return [];
    this.isCurrent = true;
    const before = this.guesswork.guesses;
    this.guesswork = guessIncluders([...this.outlines.values()], {
      choices: this.choices,
      isBuilt: (path, { projectRoot, generated }) =>
        generated.includes(path) || this.isIgnored(path, projectRoot),
    });
    const after = this.guesswork.guesses;
    const programs = new Set([...before.keys(), ...after.keys()]);
    return [...programs].filter((key) => !deepEqual(before.get(key), after.get(key)));
  }

  guessesFor(program: string): Guesses {
    return this.guesswork.guesses.get(pathKey(program)) ?? NO_GUESSES;
  }

  /** Whether the file's sources are analysed in its place. */
  isReplaced(path: string): boolean {
    return [...this.guesswork.guesses.values()].some((guesses) => guesses.has(pathKey(path)));
  }

  /** The programs that were last seen to read a file, at any depth, and those that it is guessed to be in. */
  readersOf(path: string): string[] {
    const key = pathKey(path);
    const isGuessedIn = (program: string): boolean =>
      [...(this.guesswork.guesses.get(program)?.values() ?? [])].flat().some((each) => pathKey(each) === key);
    const readers: string[] = [];
    for (const [program, outline] of this.outlines) {
      if (outline.includes.includes(key) || isGuessedIn(program)) readers.push(outline.path);
    }
    return readers;
  }

  /** The programs that have a gap, where the user may put this file. */
  hostsFor(path: string): string[] {
    return this.guesswork.hosts
      .filter((host) => pathKey(host.path) !== pathKey(path) && isInFolder(path, host.projectRoot))
      .map((host) => host.path);
  }
}
