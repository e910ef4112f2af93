import type { Role } from '../analysis/symbols';
import { pathKey } from '../source/platform/paths';
import { attributeAt } from './classes/attribute-at';
import { AttributeLinks, type Reach } from './classes/attribute-links';
import { ClassSearch } from './classes/class-search';
import { withoutRepeats } from './grouping';
import { type BoundMention, linkedMentions } from './names/linked-mentions';
import { Namesakes } from './names/namesakes';
import { Programs } from './names/programs';
import { comparePlaces, type FilePosition, type FileRange, placeKey, placeOf } from './place';
import type { RootFile } from './root-file';
import { symbolAt } from './symbol-at';
import type { Workspace } from './workspace';

export interface Reference extends FileRange {
  readonly role: Role;
}

/** Declarations included, in order of file and position. */
export function findReferences(workspace: Workspace, cursor: FilePosition): Reference[] {
  return referencesIn(workspace, cursor, 'workspace');
}

/** The references in the cursor's own file. */
export function findHighlights(workspace: Workspace, cursor: FilePosition): Reference[] {
  const references = referencesIn(workspace, cursor, 'own program');
  const ownFile = pathKey(cursor.path);
  return references.filter(({ path }) => pathKey(path) === ownFile);
}

function referencesIn(workspace: Workspace, cursor: FilePosition, reach: Reach): Reference[] {
  const root = workspace.rootOf(cursor.path);
  const mention = symbolAt(root.analysis, cursor);
  if (mention === undefined) return attributeReferences(new ClassSearch(workspace, root), cursor, reach);
  if (mention.kind === 'library') return [];
  const rootsFor = (path: string): RootFile[] =>
    reach === 'workspace' ? workspace.programsReading(path) : [root];
  if (mention.kind !== 'global') return inOrder(linkedMentions(mention, rootsFor).mentions.map(referenceOf));
  const namesakes = new Namesakes(new Programs(workspace, root), mention.use.name);
  const linked = namesakes.linkedTo(placeKey(placeOf(mention.origin)));
  return inOrder(linked.map(({ use: { path, range, role } }) => ({ path, range, role })));
}

function attributeReferences(search: ClassSearch, cursor: FilePosition, reach: Reach): Reference[] {
  const word = attributeAt(search.root.analysis, cursor);
  if (word === undefined) return [];
  const linked = new AttributeLinks(search, word.value, reach).linkedTo(word);
  return inOrder(linked.flatMap((use) => (use.isInBytecode ? [] : { ...use.word.place, role: use.role })));
}

function referenceOf({ origin, role }: BoundMention): Reference {
  return { ...placeOf(origin), role };
}

/** Where one place has several roles, as a macro's argument may, a read has the lowest priority. */
function inOrder(references: readonly Reference[]): Reference[] {
  const readsFirst = references.toSorted((a, b) => Number(b.role === 'read') - Number(a.role === 'read'));
  return withoutRepeats(readsFirst, placeKey).sort(comparePlaces);
}
