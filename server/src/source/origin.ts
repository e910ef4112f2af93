/** A place in a file. Both count from 0; `character` counts UTF-16 code units, as LSP does. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** `end` is exclusive. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export type FileEncoding = 'utf8' | 'utf8-bom' | 'utf16le' | 'utf16be' | 'latin1';

export interface SourceFile {
  /** Identifies the file: an absolute path, or a made-up name for text that is not on disk. */
  readonly path: string;
  /** What reports call it: the name as it was given on the command line or found by a search. */
  readonly name: string;
  /** Without a byte order mark. */
  readonly text: string;
  /** How the file is saved; `utf8` when left out. */
  readonly encoding?: FileEncoding;
}

/**
 * Where a piece of the program was written, and how it came to be where it is used.
 * `file` and `range` may be getters that follow the text as lines above it are edited, so keep the
 * origin itself rather than its range, and don't copy one by spreading it.
 */
export interface Origin {
  readonly file: SourceFile;
  readonly range: Range;
  /** The innermost `.include` or macro call that brought the text in. */
  readonly expansion: Expansion | undefined;
}

/** One inclusion of a file or one call of a macro. Expansions are compared by identity. */
export interface Expansion {
  readonly kind: 'include' | 'macro';
  /** The path as written, or the macro's name without its dot. */
  readonly name: string;
  readonly site: Origin;
  /**
   * Set for a source that is read in place of a generated file. All such sources share one site, so `order` sorts
   * them.
   */
  readonly standIn?: { readonly order: number; readonly isGuess: boolean };
}

/** The enclosing inclusion, if any, of a file that is only guessed to belong to the program. */
export function guessAround(origin: Origin): Expansion | undefined {
  for (let step = origin.expansion; step; step = step.site.expansion) {
    if (step.standIn?.isGuess) return step;
  }
  return undefined;
}
