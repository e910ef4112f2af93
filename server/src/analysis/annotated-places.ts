import { fileExists, type FileProvider } from '../source/files';
import type { ProjectOptions } from '../source/options';
import type { Origin, SourceFile } from '../source/origin';
import { dirname, resolve } from '../source/platform/paths';
import type { AnalysedSub } from './analysis';
import { compareOrigins } from './source-order';
import type { AnnotateStep } from './steps';

/** The file and line in force from one `.annotate` on. */
interface Mark {
  readonly from: Origin;
  readonly fileName: string;
  readonly line: number;
}

function isFileAnnotation({ key }: AnnotateStep): boolean {
  return key === 'file';
}

/** Where the file that an annotation names may be, in order. */
export function annotatedFileCandidates(name: string, pirPath: string, options: ProjectOptions): string[] {
  const { projectRoot, workingDirectory } = options;
  const folders = [dirname(pirPath), projectRoot ?? workingDirectory, workingDirectory];
  return folders.map((folder) => resolve(folder, name));
}

/** Maps places in generated PIR to the source that its `file` and `line` annotations name. */
export class AnnotatedPlaces {
  private readonly marks: Mark[] = [];
  private readonly filesByName = new Map<string, SourceFile>();

  constructor(
    subs: readonly AnalysedSub[],
    private readonly options: ProjectOptions,
    private readonly files: FileProvider,
  ) {
    let fileName: string | undefined;
    let line: number | undefined;
    const note = ({ key, value, origin }: AnnotateStep): void => {
      if (key === 'file') fileName = String(value.value);
      else if (key === 'line') line = Number(value.value);
      if (fileName && line !== undefined && line >= 1) this.marks.push({ from: origin, fileName, line });
    };
    // Without a file there are no marks, and many compilers give only lines.
    const namesFile = (sub: AnalysedSub): boolean =>
      sub.leadingAnnotations.some(isFileAnnotation) || sub.body.annotations.some(isFileAnnotation);
    if (!subs.some(namesFile)) return;
    for (const sub of subs) {
      sub.leadingAnnotations.forEach(note);
      sub.body.annotations.forEach(note);
    }
  }

  /** The start of the annotated line. Its file is not read, so its `text` is empty. */
  at(origin: Origin): Origin | undefined {
    let low = 0;
    let high = this.marks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareOrigins(this.marks[middle].from, origin) <= 0) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return undefined;
    const mark = this.marks[low - 1];
    const start = { line: Math.trunc(mark.line) - 1, character: 0 };
    return { file: this.fileOf(mark), range: { start, end: start }, expansion: undefined };
  }

  private fileOf({ fileName, from }: Mark): SourceFile {
    let file = this.filesByName.get(fileName);
    if (file === undefined) {
      const paths = annotatedFileCandidates(fileName, from.file.path, this.options);
      file = {
        path: paths.find((path) => fileExists(this.files, path)) ?? paths[0],
        name: fileName,
        text: '',
      };
      this.filesByName.set(fileName, file);
    }
    return file;
  }
}
