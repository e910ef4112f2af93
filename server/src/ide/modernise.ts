// Applies the fixes of `portability` warnings, keeping only those after which every program compiles the same.
import { createHash } from 'node:crypto';
import { analyse } from '../analysis/analyser';
import type { Analysis } from '../analysis/analysis';
import { ProjectLibraries } from '../analysis/project-libraries';
import { preprocess } from '../preprocess/preprocessor';
import type { FileContent } from '../source/decode';
import { PORTABILITY } from '../source/diagnostic';
import { type FileProvider, readSource, UnreadableFileError } from '../source/files';
import { LineIndex } from '../source/line-index';
import type { ProjectOptions } from '../source/options';
import type { Range } from '../source/origin';

export interface ProgramToFix {
  readonly name: string;
  readonly options: ProjectOptions;
}

export interface FixedFile {
  readonly asRead: FileContent;
  readonly text: string;
  readonly editCount: number;
}

/** What one reading of a program shows. Its files go by their identity. */
export interface Survey {
  /** Equal for two texts that compile to the same. */
  readonly meaning: string;
  readonly errorCount: number;
  readonly oldFormCount: number;
  readonly missingInclude: string | undefined;
  readonly files: ReadonlySet<string>;
  readonly includedPaths: readonly string[];
  readonly edits: readonly { readonly file: string; readonly range: Range; readonly newText: string }[];
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly newText: string;
}

/** Edits that overlap wait for the next pass. */
const MAX_PASSES = 10;

export class Moderniser implements FileProvider {
  /** By identity. Nothing is written. */
  readonly fixed = new Map<string, FixedFile>();
  private readonly surveys = new Map<ProgramToFix, Survey>();
  private readonly libraries = new ProjectLibraries();

  /** `identify` gives one name to all the paths that lead to a file. */
  constructor(
    private readonly beneath: FileProvider,
    private readonly identify: (path: string) => string,
  ) {}

  read(path: string): FileContent | undefined {
    const fixed = this.fixed.get(this.identify(path));
    return fixed ? { ...fixed.asRead, text: fixed.text } : this.beneath.read(path);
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
    const offered = readers
      .flatMap((program) => this.surveyOf(program).edits)
      .filter((edit) => edit.file === file);
    const content = offered.length > 0 ? this.read(file) : undefined;
    if (content === undefined) return false;
    const before = this.fixed.get(file) ?? { asRead: content, text: content.text, editCount: 0 };
    const withEdits = (edits: readonly Edit[]): FixedFile => ({
      asRead: before.asRead,
      text: applyEdits(before.text, edits),
      editCount: before.editCount + edits.length,
    });

    let accepted: Edit[] = [];
    const tryEdits = (edits: readonly Edit[]): void => {
      this.fixed.set(file, withEdits([...accepted, ...edits]));
      if (this.meansTheSame(readers)) {
        accepted = [...accepted, ...edits];
      } else if (edits.length > 1) {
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

  /** If so, the new surveys replace the old. */
  private meansTheSame(programs: readonly ProgramToFix[]): boolean {
    const surveys = programs.map((program) => this.survey(program));
    const isSame = programs.every((program, index) => {
      const { meaning, errorCount } = this.surveyOf(program);
      return surveys[index].meaning === meaning && surveys[index].errorCount <= errorCount;
    });
    if (isSame) programs.forEach((program, index) => this.surveys.set(program, surveys[index]));
    return isSame;
  }

  private survey({ name, options: given }: ProgramToFix): Survey {
    const file = readSource(name, this);
    if (file === undefined) throw new UnreadableFileError(`Can't read ${name}: it is gone`);
    const options = { ...given, rules: new Map() };
    const program = preprocess(file, { options, files: this });
    const analysis = analyse(program, { options, projectLibraries: this.libraries, isForCompiling: true });
    const oldForms = analysis.diagnostics.filter(({ code }) => code === PORTABILITY);
    const errors = analysis.diagnostics.filter(
      ({ code, severity }) => severity === 'error' && code !== PORTABILITY,
    );
    const includedPaths = program.includes.flatMap((include) => include.file?.path ?? []);
    return {
      meaning: meaningOf(analysis),
      errorCount: errors.length,
      oldFormCount: oldForms.length,
      missingInclude: program.includes.find((include) => include.file === undefined)?.name,
      files: new Set([file.path, ...includedPaths].map(this.identify)),
      includedPaths,
      edits: oldForms
        .flatMap(({ fix }) => fix?.edits ?? [])
        .map(({ origin, newText }) => ({
          file: this.identify(origin.file.path),
          range: origin.range,
          newText,
        })),
    };
  }
}

const PLACE_KEYS = new Set(['origin', 'nameOrigin', 'definition']);

function meaningOf({ subs }: Analysis): string {
  const withoutPlaces = (key: string, value: unknown): unknown => {
    if (PLACE_KEYS.has(key)) return undefined;
    if (value instanceof Map) return [...value];
    return typeof value === 'bigint' ? String(value) : value;
  };
  const hash = createHash('sha256');
  for (const { hll, namespace, leadingAnnotations, body } of subs) {
    const parts = [hll, namespace, leadingAnnotations, body.header, body.lexicals, ...body.steps];
    for (const part of parts) hash.update(JSON.stringify(part, withoutPlaces));
  }
  return hash.digest('hex');
}

/** In order, with the file's own line ends, and without repeats or overlaps. */
function separateEdits(text: string, offered: Survey['edits']): Edit[] {
  const lines = new LineIndex(text);
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const edits = offered.map(({ range, newText }) => ({
    start: lines.offsetAt(range.start),
    end: lines.offsetAt(range.end),
    newText: newText.replace(/\r?\n/g, lineEnd),
  }));
  const separate: Edit[] = [];
  for (const edit of edits.sort((left, right) => left.start - right.start)) {
    const previous = separate.at(-1);
    if (previous === undefined || (edit.start >= previous.end && edit.start > previous.start))
      separate.push(edit);
  }
  return separate;
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copiedUpTo = 0;
  for (const { start, end, newText } of edits) {
    const kept = text.slice(copiedUpTo, start);
    result += (newText === '' ? kept.replace(/ $/, '') : kept) + newText;
    copiedUpTo = end;
  }
  return result + text.slice(copiedUpTo);
}
