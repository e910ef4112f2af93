// Both entry points throw `RenameRefusal`.
import { isDataConstant } from '../../preprocess/tails';
import { type FileProvider, readingWith, readText } from '../../source/files';
import { pathKey } from '../../source/platform/paths';
import { LineIndex } from '../../source/line-index';
import { withoutRepeats } from '../grouping';
import { linkedMentions } from '../names/linked-mentions';
import { Namesakes } from '../names/namesakes';
import { Programs } from '../names/programs';
import { comparePlaces, type FilePosition, type FileRange, placeKey, placeOf } from '../place';
import { whyNotEditable } from '../rewrite/editable';
import { applyEdits, type FileEdit, groupByFile, toOffsets } from '../rewrite/text-edits';
import type { RootFile } from '../root-file';
import { type GlobalMention, type MacroMention, symbolAt, type SymbolMention } from '../symbol-at';
import type { Workspace } from '../workspace';
import { attributeRenameAt } from './attributes';
import { checkBuiltInName } from './built-in-names';
import { checkBoundClash, checkGlobalClash } from './clashes';
import { checkComputedNames } from './computed-names';
import { RenameRefusal } from './refusal';
import { checkSameMeaning } from './same-meaning';
import { respell, type Spelling, spellingAt } from './spelling';
import { checkUnplacedNamesakes, checkUnplacedUsers } from './unplaced-files';

/** What a rename would touch. */
interface Subject {
  readonly mention: SymbolMention | MacroMention | GlobalMention;
  readonly places: readonly FileRange[];
  readonly isClass: boolean;
  roots(): readonly RootFile[];
  checkClash(newName: string): void;
}

/** The name at the cursor, without its quotes; undefined where there is none. */
export function prepareRename(workspace: Workspace, cursor: FilePosition): Spelling | undefined {
  const subject = subjectAt(workspace, cursor);
  if (subject === undefined) return attributeRenameAt(workspace, cursor)?.spelling;
  return spellingsOf(workspace, [placeOf(subject.mention.origin), ...subject.places])[0];
}

export function rename(workspace: Workspace, cursor: FilePosition, newName: string): FileEdit[] {
  const subject = subjectAt(workspace, cursor);
  if (subject === undefined) {
    const attribute = attributeRenameAt(workspace, cursor);
    if (attribute === undefined) throw new RenameRefusal('There is nothing to rename here.');
    return attribute.editsFor(newName);
  }
  const { mention } = subject;
  const spellings = spellingsOf(workspace, withoutRepeats(subject.places, placeKey).sort(comparePlaces));
  if (spellings.every(({ text }) => text === newName)) return [];
  const edits = spellings.map((spelling) => {
    const { path, range } = spelling;
    return { path, range, newText: respell(spelling, newName, mention) };
  });
  subject.checkClash(newName);

  const edited = withEdits(workspace.files, edits);
  const runTimeName = runTimeNameOf(mention);
  for (const root of subject.roots()) {
    if (runTimeName !== undefined) checkComputedNames(root.analysis, runTimeName, subject.isClass);
    const renamed = root.readFrom(edited);
    checkSameMeaning(root.analysis, renamed.analysis);
  }
  return edits;
}

function subjectAt(workspace: Workspace, cursor: FilePosition): Subject | undefined {
  const root = workspace.rootOf(cursor.path);
  const mention = symbolAt(root.analysis, cursor);
  if (mention === undefined || mention.kind === 'library') return undefined;
  if (mention.kind === 'global') return globalSubject(workspace, root, mention);
  if (
    mention.kind === 'symbol' &&
    mention.symbol.kind === 'variable' &&
    mention.symbol.declaredAs === 'self'
  ) {
    throw new RenameRefusal("Parrot gives a method its self, which can't be renamed.");
  }
  if (mention.kind === 'macro' && isDataConstant(mention.definition)) {
    throw new RenameRefusal(".DATA stands for the text after __DATA__, and can't be renamed.");
  }
  const linked = linkedMentions(mention, (path) => workspace.programsReading(path));
  const sharedName = sharedNameOf(mention);
  if (sharedName !== undefined) checkUnplacedUsers(workspace, sharedName, linked.roots);
  return {
    mention,
    places: linked.mentions.map(({ origin }) => placeOf(origin)),
    isClass: false,
    roots: () => linked.roots,
    checkClash: (newName) => checkBoundClash(linked, newName),
  };
}

function globalSubject(workspace: Workspace, root: RootFile, mention: GlobalMention): Subject {
  const { name } = mention.use;
  const programs = new Programs(workspace, root);
  const namesakes = new Namesakes(programs, name);
  const linked = namesakes.linkedTo(placeKey(placeOf(mention.origin)));
  checkBuiltInName(linked, name);
  if (linked.every(({ use }) => use.role === 'read')) {
    throw new RenameRefusal(`'${name}' is not defined in this workspace.`);
  }
  checkUnplacedNamesakes(workspace, namesakes, linked);
  // A program that only loads these may still reach the name through a string.
  const mentioning = new Set(linked.map(({ program }) => program));
  return {
    mention,
    places: linked.map(({ use: { path, range } }) => ({ path, range })),
    isClass: linked.some(({ use }) => use.kind === 'namespace'),
    roots: () =>
      programs.all
        .filter(
          (program) =>
            mentioning.has(program) ||
            programs.librariesOf(program).some((library) => mentioning.has(library)),
        )
        .map(({ path }) => workspace.rootOf(path)),
    checkClash: (newName) => {
      checkBuiltInName(linked, newName);
      checkGlobalClash(linked, programs, newName);
    },
  };
}

/** As other files would write it, if they can see it. */
function sharedNameOf(mention: SymbolMention | MacroMention): string | undefined {
  if (mention.kind === 'macro')
    return ['macro', 'constant'].includes(mention.what) ? `.${mention.target.text}` : undefined;
  return mention.symbol.kind === 'constant' && mention.symbol.isGlobal ? mention.symbol.name : undefined;
}

/** The name, if it is still there when the program runs. */
function runTimeNameOf(mention: Subject['mention']): string | undefined {
  if (mention.kind === 'global') return mention.use.kind === 'subId' ? undefined : mention.use.name;
  return mention.kind === 'symbol' && mention.symbol.kind === 'lexical' ? mention.symbol.name : undefined;
}

function spellingsOf(workspace: Workspace, places: readonly FileRange[]): Spelling[] {
  const linesByPath = new Map<string, LineIndex>();
  return places.map((place) => {
    const { start, end } = place.range;
    const lines = linesByPath.get(place.path) ?? linesToEdit(workspace, place.path);
    linesByPath.set(place.path, lines);
    return spellingAt(place, lines.lineText(start.line).slice(start.character, end.character));
  });
}

function linesToEdit({ files }: Workspace, path: string): LineIndex {
  const reason = whyNotEditable(files, path);
  if (reason !== undefined) throw new RenameRefusal(reason);
  return new LineIndex(readText(files, path));
}

/** The edits of each file are in order. */
function withEdits(beneath: FileProvider, all: readonly FileEdit[]): FileProvider {
  const texts = new Map<string, string>();
  for (const { path, edits } of groupByFile(all)) {
    const text = readText(beneath, path);
    texts.set(pathKey(path), applyEdits(text, toOffsets(text, edits)));
  }
  return readingWith(beneath, (path) => {
    const content = beneath.read(path);
    return content && { ...content, text: texts.get(pathKey(path)) ?? content.text };
  });
}
