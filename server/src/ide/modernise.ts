// Applies the fixes of `portability` warnings, keeping only those after which every program compiles the same.
import { analyse } from '../analysis/analyser';
import { ProjectLibraries } from '../analysis/project-libraries';
import { preprocess } from '../preprocess/preprocessor';
import type { FileContent } from '../source/decode';
import { type Fix, PORTABILITY } from '../source/diagnostic';
import {
  type FileProvider,
  type FolderEntry,
  type Language,
  readSource,
  UnreadableFileError,
} from '../source/files';
import type { ProjectOptions } from '../source/options';
import type { Range } from '../source/origin';
import { keepsMeaning, type Meaning, meaningOf } from './rewrite/meaning';
import { applyEdits, type OffsetEdit, separateEdits } from './rewrite/text-edits';

export interface ProgramToFix {
  readonly name: string;
  readonly options: ProjectOptions;
  /** By the file's extension, when left out. */
  readonly language?: Language;
}

export interface FixedFile {
  readonly asRead: FileContent;
  readonly text: string;
  readonly editCount: number;
}

/** The result of analysing a program once. Files are named by `identify`. */
export interface Survey {
  readonly meaning: Meaning;
  readonly oldFormCount: number;
  readonly missingInclude: string | undefined;
  readonly files: ReadonlySet<string>;
  readonly includedPaths: readonly string[];
  /** Each can be made without the others. */
  readonly edits: readonly OfferedEdit[];
  /** The edits of each are in one file, and are made together or not at all. */
  readonly indivisibleFixes: readonly (readonly OfferedEdit[])[];
}

interface OfferedEdit {
  readonly file: string;
  readonly range: Range;
  readonly newText: string;
}

/** Edits that overlap wait for the next pass. */
const MAX_PASSES = 10;

export class Moderniser implements FileProvider {
  /** The fixed files, keyed by `identify`. Nothing is written to disk. */
  readonly fixed = new Map<string, FixedFile>();
  private readonly surveys = new Map<ProgramToFix, Survey>();
  private readonly libraries: ProjectLibraries;

  /** `identify` gives one name to all the paths that lead to a file. */
  constructor(
    private readonly beneath: FileProvider,
    private readonly identify: (path: string) => string,
  ) {
    this.libraries = new ProjectLibraries(beneath);
  }

  read(path: string): FileContent | undefined {
    const fixed = this.fixed.get(this.identify(path));
    return fixed ? { ...fixed.asRead, text: fixed.text } : this.beneath.read(path);
  }

  list(folder: string): readonly FolderEntry[] {
    return this.beneath.list(folder);
  }

  /** Throws `UnreadableFileError`. */
  surveyOf(program: ProgramToFix): Survey {
    const survey = this.surveys.get(program) ?? this.survey(program);
    this.surveys.set(program, survey);
    return survey;
  }

  /** Rewrites one file, as far as all the programs that read it allow. */
  fixFile(file: string, programs: readonly ProgramToFix[]): void {
    const readers = programs.filter((program) => this.surveyOf(program).files.has(file));
    // The missing file may give a meaning to what looks like an old form.
    if (readers.some((program) => this.surveyOf(program).missingInclude !== undefined)) return;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      if (!this.fixOnce(file, readers)) return;
    }
  }

  private fixOnce(file: string, readers: readonly ProgramToFix[]): boolean {
    const surveys = readers.map((program) => this.surveyOf(program));
    const indivisible = surveys.flatMap(({ indivisibleFixes }) => indivisibleFixes);
    if (indivisible.some((edits) => edits[0].file === file && this.apply(file, readers, edits, 'all')))
      return true;
    const offered = surveys.flatMap(({ edits }) => edits).filter((edit) => edit.file === file);
    return this.apply(file, readers, offered, 'any');
  }

  /** Says whether an edit was made. */
  private apply(
    file: string,
    readers: readonly ProgramToFix[],
    offered: readonly OfferedEdit[],
    needed: 'all' | 'any',
  ): boolean {
    const content = offered.length > 0 ? this.read(file) : undefined;
    if (content === undefined) return false;
    const before = this.fixed.get(file) ?? { asRead: content, text: content.text, editCount: 0 };
    const withEdits = (edits: readonly OffsetEdit[]): FixedFile => ({
      asRead: before.asRead,
      text: applyEdits(before.text, edits),
      editCount: before.editCount + edits.length,
    });

    let accepted: OffsetEdit[] = [];
    const tryEdits = (edits: readonly OffsetEdit[]): void => {
      this.fixed.set(file, withEdits([...accepted, ...edits]));
      if (this.meansTheSame(readers)) {
        accepted = [...accepted, ...edits];
      } else if (needed === 'any' && edits.length > 1) {
        tryEdits(edits.slice(0, edits.length >> 1));
        tryEdits(edits.slice(edits.length >> 1));
      }
    };
    tryEdits(separateEdits(before.text, offered));

    const after = withEdits(accepted);
    if (after.editCount === 0) this.fixed.delete(file);
    else this.fixed.set(file, after);
    return accepted.length > 0;
  }

  /** Whether every program still compiles the same. If so, the new surveys replace the old. */
  private meansTheSame(programs: readonly ProgramToFix[]): boolean {
    const surveys = programs.map((program) => this.survey(program));
    const isSame = programs.every((program, index) =>
      keepsMeaning(this.surveyOf(program).meaning, surveys[index].meaning),
    );
    if (isSame) programs.forEach((program, index) => this.surveys.set(program, surveys[index]));
    return isSame;
  }

  private survey({ name, options: given, language }: ProgramToFix): Survey {
    const file = readSource(name, this);
    if (file === undefined) throw new UnreadableFileError(name, 'it is gone');
    const options = { ...given, rules: new Map() };
    const program = preprocess(file, { options, files: this, language });
    const analysis = analyse(program, {
      options,
      files: this,
      projectLibraries: this.libraries,
      isForCompiling: true,
    });
    const oldForms = analysis.diagnostics.filter(({ code }) => code === PORTABILITY);
    const fixes = oldForms.flatMap(({ fix }) => fix ?? []);
    const editsOf = ({ edits }: Fix): OfferedEdit[] =>
      edits.map(({ origin, newText }) => ({
        file: this.identify(origin.file.path),
        range: origin.range,
        newText,
      }));
    const includedPaths = program.includedFiles.map(({ path }) => path);
    return {
      meaning: meaningOf(analysis),
      oldFormCount: oldForms.length,
      missingInclude: program.includes.find((include) => include.file === undefined)?.name,
      files: new Set([file.path, ...includedPaths].map(this.identify)),
      includedPaths,
      edits: fixes.filter(({ isIndivisible }) => !isIndivisible).flatMap(editsOf),
      indivisibleFixes: fixes.filter(({ isIndivisible }) => isIndivisible).map(editsOf),
    };
  }
}
