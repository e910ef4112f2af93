// The source that generated PIR points back at.
import type { Analysis } from '../../analysis/analysis';
import { annotatedFileCandidates } from '../../analysis/annotated-places';
import type { AnnotateStep } from '../../analysis/steps';
import { type FilePosition, type FileRange, lineStart, touches } from '../place';
import { readableText } from '../readable-text';
import type { RootFile } from '../root-file';
import { subsAt } from '../subs-at';
import type { Workspace } from '../workspace';

export function annotationsOf({ subs }: Analysis): AnnotateStep[] {
  return subs.flatMap(({ leadingAnnotations, body }) => [...leadingAnnotations, ...body.annotations]);
}

/** The file that an `.annotate 'file'` names, if it exists. */
export function annotatedFile(workspace: Workspace, root: RootFile, step: AnnotateStep): string | undefined {
  const candidates = annotatedFileCandidates(String(step.value.value), step.origin.file.path, root.options);
  return candidates.find((path) => readableText(workspace.files, path) !== undefined);
}

/** For a cursor on an `.annotate 'line'` or an `.annotate 'file'`. */
export function annotatedSourceAt(workspace: Workspace, root: RootFile, cursor: FilePosition): FileRange[] {
  const { analysis } = root;
  const nearby = [
    ...subsAt(analysis, cursor).flatMap(({ body }) => body.annotations),
    ...analysis.subs.flatMap(({ leadingAnnotations }) => leadingAnnotations),
  ];
  const step = nearby.find(
    ({ key, origin }) => (key === 'line' || key === 'file') && touches(origin, cursor),
  );
  if (step === undefined) return [];
  // A file's name stays in force from one sub to the next.
  const all = annotationsOf(analysis);
  const file = all.slice(0, all.indexOf(step) + 1).findLast(({ key }) => key === 'file');
  const path = file && annotatedFile(workspace, root, file);
  const line = step.key === 'line' ? Math.trunc(Number(step.value.value)) : 1;
  if (path === undefined || !(line >= 1)) return [];
  const lineCount = readableText(workspace.files, path)?.split('\n').length ?? 1;
  return [lineStart(path, Math.min(line, lineCount) - 1)];
}
