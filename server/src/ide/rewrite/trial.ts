// Tries edits on a copy of the programs that they touch.
import { Analyser } from '../../analysis/analyser';
import { ProjectLibraries } from '../../analysis/project-libraries';
import { Preprocessor } from '../../preprocess/preprocessor';
import { type FileProvider, noFiles, OverlayFiles, readingWith } from '../../source/files';
import { pathKey } from '../../source/platform/paths';
import type { ProjectOptions } from '../../source/options';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { keepsMeaning, type Meaning, meaningOf } from './meaning';
import { applyEdits, type FileEdit, groupByFile, separateEdits } from './text-edits';

/** Analyses one program with and without edits. Every analysis after the first is incremental. */
class ProgramCopy {
  private files = noFiles;
  private readonly preprocessor: Preprocessor;
  private readonly analyser: Analyser;

  constructor({ options: given, program, guesses }: RootFile, projectLibraries: ProjectLibraries) {
    const options = { ...given, rules: new Map() };
    const files: FileProvider = {
      read: (path) => this.files.read(path),
      list: (folder) => this.files.list(folder),
    };
    this.preprocessor = new Preprocessor({ options, files, guesses, language: program.language });
    this.analyser = new Analyser({ options, files, projectLibraries, isForCompiling: true });
  }

  meaningWith({ program: { file } }: RootFile, files: FileProvider): Meaning {
    this.files = files;
    return meaningOf(this.analyser.run(this.preprocessor.run({ ...file, ...files.read(file.path) })));
  }
}

/** Keyed by the options object, which a root replaces when it is reset. That discards the stale copy. */
const copies = new WeakMap<ProjectOptions, ProgramCopy>();

/** Whether every program that reads the edited files compiles to the same as before. */
export function isSafeRewrite(workspace: Workspace, edits: readonly FileEdit[]): boolean {
  const edited = new OverlayFiles(workspace.files);
  const programs = new Map<string, RootFile>();
  for (const { path, edits: own } of groupByFile(edits)) {
    const text = workspace.files.read(path)?.text ?? '';
    edited.set(path, applyEdits(text, separateEdits(text, own)));
    for (const root of workspace.programsReading(path)) programs.set(pathKey(root.path), root);
  }
  // An edit keeps the file's encoding, which determines the bytes in its strings.
  const asSaved = readingWith(edited, (path) => {
    const content = edited.read(path);
    return content && { ...workspace.files.read(path), text: content.text };
  });
  return [...programs.values()].every((root) => {
    const copy = copies.get(root.options) ?? new ProgramCopy(root, new ProjectLibraries(workspace.files));
    copies.set(root.options, copy);
    return keepsMeaning(copy.meaningWith(root, workspace.files), copy.meaningWith(root, asSaved));
  });
}
