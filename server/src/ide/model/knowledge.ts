import { ClassTable } from './classes';
import { NamespaceTable } from './namespaces';

export const NAME_KINDS = ['global', 'class', 'method', 'attribute', 'lexical', 'library'] as const;

/** A sub is a `global`. */
export type NameKind = (typeof NAME_KINDS)[number];

/** What the code of a program and its libraries defines, and where it may define more than can be seen. */
export class Knowledge {
  readonly classes = new ClassTable();
  readonly namespaces = new NamespaceTable();
  /** Names of these kinds may come from elsewhere. */
  readonly open = new Set<NameKind>();
  /** Those of every sub. One may take the place of a sub in a call by name. */
  readonly lexicalNames = new Set<string>();
  /** The lexicals that `store_lex` may give another value. */
  readonly storedLexicals = new Set<string>();
  /** The program handles namespaces as values, and so may copy an entry from any one to any other. */
  importsNames = false;
  /** The program has PMCs of types that the VM lacks, whose members are not listed. */
  hasUnlistedTypes = false;
  /** `hll_map` may change the types that ops make. */
  mapsTypes = false;

  /** For code that can't be read. */
  openEverything(): void {
    for (const kind of NAME_KINDS) if (kind !== 'library' && kind !== 'lexical') this.open.add(kind);
  }
}
