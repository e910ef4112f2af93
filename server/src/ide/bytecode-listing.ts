// The disassembly of a `.pbc`, with links to the sources that it names.
import { annotatedFileCandidates } from '../analysis/annotated-places';
import { readBytecode } from '../bytecode/read';
import { sourceCandidates } from '../bytecode/source-paths';
import { defaultOptions, type ProjectOptions } from '../source/options';
import type { Range, SourceFile } from '../source/origin';
import { basename } from '../source/platform/paths';
import { disassemble, type SourceReference } from '../unit/disassembly';
import { CompileError } from '../unit/loader';
import type { Unit } from '../unit/unit';
import { readableText } from './readable-text';
import type { Workspace } from './workspace';

export interface ListingLink {
  /** In the listing. */
  readonly range: Range;
  /** The path of the source, and its line, from 0. */
  readonly target: string;
  readonly line: number;
}

export interface BytecodeListing {
  readonly text: string;
  readonly links: readonly ListingLink[];
  /** Why the file can't be read. The text then says the same, as a comment. */
  readonly error?: string;
}

/** Reads the file anew on each call. No source stands in for a damaged one, and nothing in it is run. */
export function bytecodeListing(workspace: Workspace, path: string): BytecodeListing {
  const name = basename(path);
  const bytes = workspace.files.readBytes?.(path);
  if (bytes === undefined)
    return failure(`Can't read the bytecode in ${name}: the file is missing or unreadable.`);
  try {
    const unit = readBytecode(bytes, { path, name, text: '' }, (source) => ({
      path: source,
      name: source,
      text: '',
    }));
    return listingOf(unit, new SourceFinder(workspace, unit.file));
  } catch (error) {
    if (error instanceof CompileError) return failure(error.message);
    throw error;
  }
}

function failure(error: string): BytecodeListing {
  return { text: `${error.replace(/^/gm, '# ')}\n`, links: [], error };
}

function listingOf(unit: Unit, sources: SourceFinder): BytecodeListing {
  const lines: string[] = [];
  const links: ListingLink[] = [];
  for (const { text, reference } of disassemble(unit)) {
    const line = lines.push(text) - 1;
    const target = reference && sources.pathOf(reference);
    if (reference === undefined || target === undefined) continue;
    const range = { start: { line, character: reference.start }, end: { line, character: reference.end } };
    links.push({ range, target, line: reference.line });
  }
  return { text: lines.join('\n'), links };
}

/** Looks for each source once. */
class SourceFinder {
  private readonly options: ProjectOptions;
  private readonly found = new Map<string, string | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly bytecode: SourceFile,
  ) {
    this.options = defaultOptions(workspace.overridesFor(bytecode.path));
  }

  pathOf({ pirFile, annotatedFile }: SourceReference): string | undefined {
    const pirPath = this.find([pirFile.name], () => this.candidatesFor(pirFile.name));
    if (annotatedFile === undefined) return pirPath;
    // Generated PIR is often deleted after the build.
    return this.find([pirFile.name, annotatedFile], () => [
      ...annotatedFileCandidates(annotatedFile, pirPath ?? this.bytecode.path, this.options),
      ...this.candidatesFor(annotatedFile),
    ]);
  }

  private candidatesFor(name: string): string[] {
    return sourceCandidates(name, this.bytecode.path, this.options.workingDirectory);
  }

  private find(names: readonly string[], candidates: () => string[]): string | undefined {
    const key = JSON.stringify(names);
    if (!this.found.has(key)) {
      this.found.set(
        key,
        candidates().find((path) => readableText(this.workspace.files, path) !== undefined),
      );
    }
    return this.found.get(key);
  }
}
