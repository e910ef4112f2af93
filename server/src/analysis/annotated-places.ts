import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ProjectOptions } from '../source/options';
import type { Origin, SourceFile } from '../source/origin';
import type { AnalysedSub } from './analysis';
import { compareOrigins } from './source-order';

/** The file and line in force from one `.annotate` on. */
interface Mark {
  readonly from: Origin;
  readonly fileName: string;
  readonly line: number;
}

/** Maps places in generated PIR to the source that its `file` and `line` annotations name. */
export class AnnotatedPlaces {
  private readonly marks: Mark[] = [];
  private readonly files = new Map<string, SourceFile>();

  constructor(
    subs: readonly AnalysedSub[],
    private readonly options: ProjectOptions,
  ) {
    let fileName: string | undefined;
    let line: number | undefined;
    for (const sub of subs) {
      for (const { key, value, origin } of [...sub.leadingAnnotations, ...sub.body.annotations]) {
        if (key === 'file') fileName = String(value.value);
        else if (key === 'line') line = Number(value.value);
        if (fileName && line !== undefined && line >= 1) this.marks.push({ from: origin, fileName, line });
      }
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
    let file = this.files.get(fileName);
    if (file === undefined) {
      const { projectRoot, workingDirectory } = this.options;
      const folders = [dirname(from.file.path), projectRoot ?? workingDirectory, workingDirectory];
      const paths = folders.map((folder) => resolve(folder, fileName));
      file = { path: paths.find((path) => existsSync(path)) ?? paths[0], name: fileName, text: '' };
      this.files.set(fileName, file);
    }
    return file;
  }
}
