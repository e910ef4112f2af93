import { type FileProvider, readText } from './files';
import { IgnoreRules } from './ignore-rules';
import { basename, dirname, isInFolder, join, nameFrom, nameWithin } from './platform/paths';

/** Where two have a rule for a file, the later wins. */
export const IGNORE_FILES = ['.gitignore', '.ignore'];

interface FolderRules {
  readonly folder: string;
  readonly rules: IgnoreRules;
}

/** The nearest folder, at or above this one, that is the top of a git checkout. */
export function checkoutOf(folder: string, files: FileProvider): string | undefined {
  // In a work tree or a submodule, `.git` is a file.
  const isTop = ['.git/HEAD', '.git'].some((name) => readText(files, join(folder, name)) !== '');
  if (isTop) return folder;
  return dirname(folder) === folder ? undefined : checkoutOf(dirname(folder), files);
}

/**
 * Tells which files below a folder its ignore files name, with those of the checkout around it. The folder
 * itself is never ignored, since the user chose it. Each ignore file is read once.
 */
export class IgnoredFiles {
  private readonly rulesByFolder = new Map<string, readonly FolderRules[]>();

  constructor(
    private readonly root: string,
    private readonly files: FileProvider,
  ) {}

  /** Whether a rule ignores the path, or a folder above it. */
  has(path: string, isFolder = false): boolean {
    if (!isInFolder(path, this.root)) return false;
    const name = nameWithin(this.root, path);
    const parts = name === '' ? [] : name.split('/');
    return parts.some((_, index) =>
      this.hasEntry(join(this.root, ...parts.slice(0, index + 1)), isFolder || index < parts.length - 1),
    );
  }

  /** Whether a rule ignores the path itself. That is enough for a walk that does not enter ignored folders. */
  hasEntry(path: string, isFolder: boolean): boolean {
    return matches(this.rulesIn(dirname(path)), path, isFolder);
  }

  /** Innermost first. */
  private rulesIn(folder: string): readonly FolderRules[] {
    let known = this.rulesByFolder.get(folder);
    if (known === undefined) {
      const isBelowRoot = folder.length > this.root.length && basename(folder) !== '';
      const outer = isBelowRoot ? this.rulesIn(dirname(folder)) : this.rulesAboveRoot();
      known = [...this.ownRules(folder), ...outer];
      this.rulesByFolder.set(folder, known);
    }
    return known;
  }

  private rulesAboveRoot(): FolderRules[] {
    const top = checkoutOf(this.root, this.files) ?? this.root;
    const rules: FolderRules[] = [];
    let folder = top;
    for (const part of top === this.root ? [] : nameFrom(top, this.root).split('/')) {
      rules.unshift(...this.ownRules(folder));
      folder = join(folder, part);
      if (matches(rules, folder, true)) return [];
    }
    return rules;
  }

  private ownRules(folder: string): FolderRules[] {
    const text = IGNORE_FILES.map((name) => readText(this.files, join(folder, name))).join('\n');
    return text.trim() === '' ? [] : [{ folder, rules: new IgnoreRules(text) }];
  }
}

function matches(innermostFirst: readonly FolderRules[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of innermostFirst) {
    // Ignore rules recognise a folder by its trailing slash.
    const isIgnored = rules.ignores(nameFrom(folder, path) + (isFolder ? '/' : ''));
    if (isIgnored !== undefined) return isIgnored;
  }
  return false;
}
