import type { Analysis } from '../analysis/analysis';
import type { SubBody } from '../analysis/sub-body';
import type { Diagnostic } from '../source/diagnostic';
import type { FileProvider } from '../source/files';
import { checkProgram } from './checks';
import { Libraries } from './model/libraries';
import { ProgramModel } from './model/program-model';
import type { RootFile } from './root-file';

/** In steps. Checking a larger program would hold up the diagnostics that follow each key. */
const LARGEST_CHECKED_AT_ONCE = 3000;

/**
 * The model of each program and its warnings, kept until the program or one of its libraries changes. Nothing here
 * keeps an earlier version alive, or an edit of a huge sub would double its memory.
 */
export class Models {
  readonly libraries: Libraries;
  private readonly models = new WeakMap<Analysis, ProgramModel>();
  private readonly warnings = new WeakMap<ProgramModel, readonly Diagnostic[]>();
  private readonly lastWarnings = new WeakMap<RootFile, WeakMap<SubBody, readonly Diagnostic[]>>();

  constructor(files: FileProvider) {
    this.libraries = new Libraries(files);
  }

  of(root: RootFile): ProgramModel {
    const { analysis, path, options } = root;
    const model = this.currentModelOf(root) ?? new ProgramModel(analysis, { path, options }, this.libraries);
    this.models.set(analysis, model);
    return model;
  }

  warningsOf(root: RootFile): readonly Diagnostic[] {
    const model = this.of(root);
    const known = this.warnings.get(model);
    if (known !== undefined) return known;
    const bySub = checkProgram(model);
    const warnings = [...bySub.values()].flat();
    this.warnings.set(model, warnings);
    this.lastWarnings.set(root, new WeakMap(bySub));
    return warnings;
  }

  /** Whether the program is too large for `quickWarningsOf` to check, and has changed since `warningsOf` did. */
  isBehind(root: RootFile): boolean {
    const size = root.analysis.subs.reduce((sum, { body }) => sum + body.steps.length, 0);
    if (size <= LARGEST_CHECKED_AT_ONCE) return false;
    const model = this.currentModelOf(root);
    return model === undefined || !this.warnings.has(model);
  }

  /** A program that is behind keeps the warnings of the subs that were not edited, so that these don't flicker. */
  quickWarningsOf(root: RootFile): readonly Diagnostic[] {
    if (!this.isBehind(root)) return this.warningsOf(root);
    const last = this.lastWarnings.get(root);
    return root.analysis.subs.flatMap(({ body }) => last?.get(body) ?? []);
  }

  private currentModelOf({ analysis }: RootFile): ProgramModel | undefined {
    const known = this.models.get(analysis);
    return known?.hasSameLibraries() ? known : undefined;
  }
}
