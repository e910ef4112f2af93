import type { AnalysedSub } from '../analysis/analysis';
import type { SubFlagName } from '../syntax/statement';
import { type FileRange, isFile, placeOf } from './place';
import { withSites } from './subs-at';
import type { Workspace } from './workspace';

/** A file that starts with such a sub is a library. */
const LIBRARY_FLAGS: readonly SubFlagName[] = ['load', 'init', 'immediate', 'postcomp', 'method', 'vtable'];

/** Where a run starts, if that is in this file: at the first `:main` sub, or else at the first sub. */
export function mainSubIn(workspace: Workspace, path: string): FileRange | undefined {
  const { subs, program } = workspace.rootOf(path).analysis;
  const marked = subs.filter(({ body }) => body.header.flags.has('main'));
  const startsAtFirst = marked.length === 0 && isFile(program.file, path);
  const candidates = startsAtFirst ? subs.slice(0, 1).filter(looksLikeProgram) : marked;
  for (const { body } of candidates) {
    // For a sub that a macro opens, this is the call.
    const written = withSites(body.header.origin).find(({ expansion }) => expansion?.kind !== 'macro');
    if (written && isFile(written.file, path)) return placeOf(written);
  }
  return undefined;
}

function looksLikeProgram({ body }: AnalysedSub): boolean {
  return !LIBRARY_FLAGS.some((flag) => body.header.flags.has(flag));
}
