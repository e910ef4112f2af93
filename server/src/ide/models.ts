import type { SubBody } from '../analysis/sub-body';
import type { Diagnostic } from '../source/diagnostic';
import type { FileProvider } from '../source/files';
import { checkProgram } from './checks';
import { Libraries } from './model/libraries';
import { ProgramModel } from './model/program-model';
import type { RootFile } from './root-file';

/** In steps. Checking a larger program would hold up the diagnostics that follow each key. */
const LARGEST_CHECKED_AT_ONCE = 3000;

type WarningsBySub = ReadonlyMap<SubBody, readonly Diagnostic[]>;

/** The model of each program and its warnings, kept until the program or one of its libraries changes. */
export class Models {
  readonly libraries: Libraries;
  private readonly models = new WeakMap<RootFile, ProgramModel>();
  private readonly checked = new WeakMap<RootFile, { model: ProgramModel; warnings: WarningsBySub }>();

  constructor(files: FileProvider) {
    this.libraries = new Libraries(files);
  }

  of(root: RootFile): ProgramModel {
    const known = this.models.get(root);
    if (known !== undefined && this.isCurrent(known, root)) return known;
    const model = new ProgramModel(root.analysis, { path: root.path, options: root.options }, this.libraries);
    this.models.set(root, model);
    return model;
  }

  warningsOf(root: RootFile): Diagnostic[] {
    const model = this.of(root);
    const last = this.checked.get(root);
    const warnings = last?.model === model ? last.warnings : checkProgram(model);
    this.checked.set(root, { model, warnings });
    return [...warnings.values()].flat();
  }

  /** Whether the program is too large for `quickWarningsOf` to check, and has changed since `warningsOf` did. */
  isBehind(root: RootFile): boolean {
    const size = root.analysis.subs.reduce((sum, { body }) => sum + body.steps.length, 0);
    const last = this.checked.get(root);
    return size > LARGEST_CHECKED_AT_ONCE && (last === undefined || !this.isCurrent(last.model, root));
  }

  /** A program that is behind keeps the warnings of the subs that were not edited, so that these don't flicker. */
  quickWarningsOf(root: RootFile): Diagnostic[] {
    if (!this.isBehind(root)) return this.warningsOf(root);
    const last = this.checked.get(root)?.warnings;
    return root.analysis.subs.flatMap(({ body }) => last?.get(body) ?? []);
  }

  private isCurrent(model: ProgramModel, root: RootFile): boolean {
    return model.analysis === root.analysis && model.hasSameLibraries();
  }
}
