import type { Origin } from '../source/origin';
import { withoutRepeats } from './grouping';
import { annotatedFile, annotationsOf } from './names/annotations';
import { findLibraryBytecode, findLibrarySource } from './names/libraries';
import { namedOperands } from './names/named-operands';
import { comparePlaces, type FileRange, isFile, placeKey, placeOf } from './place';
import type { Workspace } from './workspace';

export interface FileLink extends FileRange {
  /** The path of the file to open. */
  readonly target: string;
}

/** The files that `.include`, `load_bytecode` and `.annotate 'file'` name, where they exist. */
export function documentLinks(workspace: Workspace, path: string): FileLink[] {
  const root = workspace.rootOf(path);
  const { analysis } = root;
  const links: FileLink[] = [];
  const targets = new Map<string, string | undefined>();
  const link = (origin: Origin, key: string, find: () => string | undefined): void => {
    if (!isFile(origin.file, path)) return;
    if (!targets.has(key)) targets.set(key, find());
    const target = targets.get(key);
    if (target !== undefined) links.push({ ...placeOf(origin), target });
  };

  for (const { origin, file } of analysis.program.includes)
    link(origin, `include ${file?.path}`, () => file?.path);
  for (const step of annotationsOf(analysis).filter(({ key }) => key === 'file')) {
    link(step.value.origin, `source ${step.value.value}`, () => annotatedFile(workspace, root, step));
  }
  for (const sub of analysis.subs) {
    for (const step of sub.body.steps) {
      if (step.kind !== 'op' || step.op.form.name !== 'load_bytecode') continue;
      const libraries = namedOperands(step, sub, analysis).filter((each) => each.kind === 'library');
      for (const { origin, name } of libraries) {
        link(
          origin,
          `library ${name}`,
          () =>
            findLibrarySource(workspace.files, root, name) ??
            findLibraryBytecode(workspace.files, root, name),
        );
      }
    }
  }
  return withoutRepeats(links, placeKey).sort(comparePlaces);
}
