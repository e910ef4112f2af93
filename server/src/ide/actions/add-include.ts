import { preprocess } from '../../preprocess/preprocessor';
import type { Program } from '../../preprocess/program';
import type { Diagnostic } from '../../source/diagnostic';
import { type FileProvider, isSourceName, readText } from '../../source/files';
import { join, pathKey, resolve } from '../../source/platform/paths';
import type { ProjectOptions } from '../../source/options';
import { includeFolders } from '../../source/search-paths';
import { Span } from '../../source/span';
import { UNKNOWN_MACRO } from '../../syntax/lowering';
import { withoutRepeats } from '../grouping';
import { isFile, lineStart } from '../place';
import { includeNameFor, quoteIncludeName } from '../rewrite/include-name';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { type Action, quickFix } from './action';

const MAX_OFFERS = 5;

/** Comments and directives that load something, with the blank lines between them. */
const OPENING_LINES = /^(?:#[^\n]*\n)*(?:\s*\.(?:include|loadlib)\b[^\n]*\n)*/;

/** Offers the files that define an unknown macro or constant. */
export function addInclude(workspace: Workspace, root: RootFile, { code, origin }: Diagnostic): Action[] {
  if ((code !== UNKNOWN_MACRO && code !== 'undefined-name') || !(origin instanceof Span)) return [];
  const name = /^\.?([\w@]+)$/.exec(origin.text)?.[1];
  if (name === undefined) return [];
  const isMacro = code === UNKNOWN_MACRO;
  const keyword = isMacro ? String.raw`\.macro(?:_const)?` : String.raw`\.(?:global)?const\s+\w+`;
  const definition = new RegExp(String.raw`${keyword}\s+${name}(?![\w@])`);

  const { files } = workspace;
  const { options, program } = root;
  // An opening include may itself be what needs the name.
  const opening = OPENING_LINES.exec(program.file.text)?.[0] ?? '';
  const place = lineStart(root.path, Math.min(opening.split('\n').length - 1, outermostLine(origin)));
  const actions: Action[] = [];
  for (const path of withoutRepeats(
    [...filesOnSearchPath(options, files), ...workspace.knownPaths()],
    pathKey,
  )) {
    const text = readText(files, path);
    if (!definition.test(text) || isFile(program.file, path) || root.includes(path)) continue;
    const candidate = preprocess({ path, name: path, text }, { options, files });
    if (!defines(candidate, name, isMacro) || !isHarmless(candidate, program)) continue;
    const includeName = includeNameFor(path, { path: root.path, options, files });
    const quoted = includeName && quoteIncludeName(includeName);
    if (quoted)
      actions.push(quickFix(`Add .include ${quoted}`, [{ ...place, newText: `.include ${quoted}\n` }]));
    if (actions.length === MAX_OFFERS) break;
  }
  return actions;
}

function outermostLine({ expansion, range }: Diagnostic['origin']): number {
  return expansion === undefined ? range.start.line : outermostLine(expansion.site);
}

function filesOnSearchPath(options: ProjectOptions, files: FileProvider): string[] {
  return includeFolders(options)
    .map((name) => resolve(options.workingDirectory, name))
    .flatMap((folder) => files.list(folder).map(({ name }) => join(folder, name)))
    .filter(isSourceName);
}

function defines({ macros, sections }: Program, name: string, isMacro: boolean): boolean {
  if (isMacro) return macros.some((macro) => macro.name.text === name);
  return sections.some(({ kind, statements }) =>
    statements.some(
      (line) => line.kind === 'const' && line.name.text === name && (kind === 'topLevel' || line.isGlobal),
    ),
  );
}

/** At the top of a program, a file must not become its entry point, change its namespace or include it. */
function isHarmless(candidate: Program, program: Program): boolean {
  if (candidate.includedFiles.some((file) => isFile(file, program.file.path))) return false;
  return candidate.sections.every((section) =>
    section.kind === 'sub'
      ? hasMain(program) && !hasMain(candidate)
      : section.statements.every(({ kind }) => kind === 'const' || kind === 'loadlib'),
  );
}

function hasMain({ sections }: Program): boolean {
  return sections.some(
    (section) => section.kind === 'sub' && section.header.flags.some(({ name }) => name === 'main'),
  );
}
