// Which PIR was generated from a source in another language, as its `.annotate` lines tell.
import type { Origin } from '../source/origin';
import { fileExists } from '../source/files';
import { pathKey } from '../source/platform/paths';
import { type FileSummary, summarize } from './file-summary';
import { addTo } from './grouping';
import { annotatedFile } from './names/annotations';
import type { RootFile } from './root-file';
import type { Workspace } from './workspace';

/** A run of PIR lines that belongs to one line of the source. All count from 0, and the end is inclusive. */
export interface LineMapping {
  readonly line: number;
  readonly generatedLine: number;
  readonly generatedEndLine: number;
}

export interface GeneratedFile {
  readonly path: string;
  readonly mappings: readonly LineMapping[];
}

interface Run extends LineMapping {
  readonly sourcePath: string;
  readonly generatedPath: string;
  generatedEndLine: number;
}

/** The programs whose annotations name a source. This reads only the index. */
export function generatedPrograms(workspace: Workspace, sourcePath: string): string[] {
  const sourceKey = pathKey(sourcePath);
  return workspace
    .summaries()
    .filter((summary) => sourcesOf(workspace, summary).some((path) => pathKey(path) === sourceKey))
    .map(({ path }) => path)
    .sort();
}

/** The PIR files that have code for a source. Their programs are analysed now, so the index holds no lines. */
export function generatedCode(workspace: Workspace, sourcePath: string): GeneratedFile[] {
  const sourceKey = pathKey(sourcePath);
  const files = new Map<string, GeneratedFile>();
  for (const program of generatedPrograms(workspace, sourcePath)) {
    const byFile = new Map<string, LineMapping[]>();
    for (const run of annotatedRuns(workspace, workspace.rootOf(program))) {
      const { line, generatedLine, generatedEndLine } = run;
      if (pathKey(run.sourcePath) === sourceKey)
        addTo(byFile, run.generatedPath, { line, generatedLine, generatedEndLine });
    }
    // Several programs may include one generated file.
    for (const [path, mappings] of byFile) files.set(pathKey(path), { path, mappings });
  }
  return [...files.values()];
}

/** The sources that a PIR file has code for. */
export function annotatedSources(workspace: Workspace, pirPath: string): string[] {
  const root = workspace.rootOf(pirPath);
  if (summarize(root).annotatedFiles.length === 0) return [];
  const pirKey = pathKey(pirPath);
  const runs = annotatedRuns(workspace, root).filter(
    ({ generatedPath }) => pathKey(generatedPath) === pirKey,
  );
  return [...new Set(runs.map(({ sourcePath }) => sourcePath))];
}

function sourcesOf(workspace: Workspace, { annotatedFiles }: FileSummary): string[] {
  return annotatedFiles.flatMap((paths) => paths.find((path) => fileExists(workspace.files, path)) ?? []);
}

/** A run reaches from the first code after an annotation, or in a sub, to the last code before the next. */
function annotatedRuns(workspace: Workspace, root: RootFile): Run[] {
  const runs: Run[] = [];
  const pathsByName = new Map<string, string | undefined>();
  let sourcePath: string | undefined;
  let line = -1;

  for (const { leadingAnnotations, body } of root.analysis.subs) {
    let run: Run | undefined;
    for (const step of [...leadingAnnotations, ...body.steps]) {
      if (step.kind === 'annotate' && step.key === 'file') {
        const name = `${step.origin.file.path}\n${String(step.value.value)}`;
        if (!pathsByName.has(name)) pathsByName.set(name, annotatedFile(workspace, root, step));
        sourcePath = pathsByName.get(name);
        run = undefined;
      } else if (step.kind === 'annotate' && step.key === 'line') {
        line = Math.trunc(Number(step.value.value)) - 1;
        run = undefined;
      } else if (step.kind !== 'annotate' && step.kind !== 'label' && sourcePath !== undefined && line >= 0) {
        const { file, range } = outsideMacros(step.origin);
        if (run?.generatedPath !== file.path) {
          run = {
            sourcePath,
            line,
            generatedPath: file.path,
            generatedLine: range.start.line,
            generatedEndLine: 0,
          };
          runs.push(run);
        }
        run.generatedEndLine = Math.max(run.generatedEndLine, range.end.line);
      }
    }
  }
  return runs;
}

/** A macro's body serves many lines of the source, so its code counts as the call's. */
function outsideMacros(origin: Origin): Origin {
  return origin.expansion?.kind === 'macro' ? outsideMacros(origin.expansion.site) : origin;
}
