import { parse, pathKey } from '../source/platform/paths';

const INCLUDE_LINE = /\.include\s*["']([^"'\r\n]+)["']/g;

/** Without folder, case or extension, all of which an `.include` may spell otherwise. */
function stemOf(path: string): string {
  return parse(path.replaceAll('\\', '/')).name.toLowerCase();
}

function includedStems(text: string): Set<string> {
  // Copies, because V8 keeps a whole string alive for any slice of it.
  return new Set(Array.from(text.matchAll(INCLUDE_LINE), (match) => stemOf(` ${match[1]}`.slice(1))));
}

/**
 * Narrows the search for a file's includers without parsing the workspace. It matches text with a regular
 * expression, so it has false positives: only the preprocessor can confirm an include.
 */
export class IncludeIndex {
  private readonly files = new Map<string, { readonly path: string; stems: () => ReadonlySet<string> }>();

  update(path: string, text: string): void {
    const stems = includedStems(text);
    this.files.set(pathKey(path), { path, stems: () => stems });
  }

  /** Defers the scan. For an open buffer, which is in memory anyway and may change before it is needed. */
  updateLazily(path: string, text: string): void {
    let stems: ReadonlySet<string> | undefined;
    this.files.set(pathKey(path), { path, stems: () => (stems ??= includedStems(text)) });
  }

  paths(): string[] {
    return Array.from(this.files.values(), ({ path }) => path).sort();
  }

  has(path: string): boolean {
    return this.files.has(pathKey(path));
  }

  remove(path: string): void {
    this.files.delete(pathKey(path));
  }

  /** In order of path, so that the choice among them is stable. */
  possibleIncluders(path: string): string[] {
    const [stem, ownKey] = [stemOf(path), pathKey(path)];
    const includers: string[] = [];
    for (const [key, file] of this.files) {
      if (key !== ownKey && file.stems().has(stem)) includers.push(file.path);
    }
    return includers.sort();
  }
}
