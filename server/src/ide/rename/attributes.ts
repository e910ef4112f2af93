// Renames an attribute, together with every use that may reach it. Both steps throw `RenameRefusal`.
import { basename } from '../../source/platform/paths';
import { attributeAt } from '../classes/attribute-at';
import { AttributeLinks, type AttributeUse } from '../classes/attribute-links';
import { ClassSearch } from '../classes/class-search';
import type { Word } from '../classes/step-strings';
import { withoutRepeats } from '../grouping';
import { soleWriter, textAt } from '../model/constants';
import { comparePlaces, type FilePosition, placeKey } from '../place';
import { whyNotEditable } from '../rewrite/editable';
import type { FileEdit } from '../rewrite/text-edits';
import type { Workspace } from '../workspace';
import { checkNameIsNotData } from './attribute-data';
import { clash } from './clashes';
import { describePlace, RenameRefusal } from './refusal';
import { checkQuotable, type Spelling } from './spelling';
import { checkUnplacedParts } from './unplaced-files';

export interface AttributeRename {
  /** The name at the cursor. */
  readonly spelling: Spelling;
  editsFor(newName: string): FileEdit[];
}

export function attributeRenameAt(workspace: Workspace, cursor: FilePosition): AttributeRename | undefined {
  const search = new ClassSearch(workspace, workspace.rootOf(cursor.path));
  const word = attributeAt(search.root.analysis, cursor);
  if (word === undefined) return undefined;
  const links = new AttributeLinks(search, word.value, 'workspace');
  const linked = links.linkedTo(word);
  checkRenamable(word, linked, links, workspace);
  return {
    spelling: { ...word.place, text: word.value, isQuoted: true },
    editsFor: (newName) => {
      if (newName === word.value) return [];
      checkNewName(newName, linked, links, search);
      checkNameIsNotData(linked, links, search);
      const places = withoutRepeats(
        linked.map((use) => use.word.place),
        placeKey,
      );
      return places.sort(comparePlaces).map((place) => ({ ...place, newText: newName }));
    },
  };
}

function checkRenamable(
  { value: name }: Word,
  linked: readonly AttributeUse[],
  links: AttributeLinks,
  workspace: Workspace,
): void {
  checkNotBuiltIn(name, linked, links);
  if (!linked.some(({ role }) => role === 'declaration'))
    throw new RenameRefusal(`'${name}' is not defined in this workspace.`);
  const compiled = linked.find(({ isInBytecode }) => isInBytecode);
  if (compiled !== undefined) {
    const library = basename(compiled.step.at.sub.module.path);
    throw new RenameRefusal(`'${name}' is also in ${library}, which is compiled and can't be edited.`);
  }
  for (const path of new Set(linked.map(({ word }) => word.place.path))) {
    const reason = whyNotEditable(workspace.files, path);
    if (reason !== undefined) throw new RenameRefusal(reason);
  }
  const hidden = linked.find(({ word }) => !word.isSpelledOut);
  if (hidden !== undefined) {
    throw new RenameRefusal(
      `At ${describePlace(hidden.word.place)} the name comes from a .macro_const, a heredoc or a string with escapes.`,
    );
  }
  const pathsOf = (uses: readonly AttributeUse[]): string[] => uses.map(({ program }) => program.path);
  const others = links.all.filter((use) => !linked.includes(use));
  checkUnplacedParts(workspace, name, pathsOf(linked), pathsOf(others));
}

function checkNotBuiltIn(name: string, uses: readonly AttributeUse[], links: AttributeLinks): void {
  for (const use of uses) {
    const owner = links.builtInOwnerFor(use, name);
    if (owner === undefined) continue;
    throw new RenameRefusal(
      `'${name}' is an attribute of the built-in type ${owner}, which ${describePlace(use.word.place)} may mean.`,
    );
  }
}

function checkNewName(
  newName: string,
  linked: readonly AttributeUse[],
  links: AttributeLinks,
  search: ClassSearch,
): void {
  checkQuotable(newName);
  const list = linked.find((use) => separatorsOf(use).some((separator) => newName.includes(separator)));
  if (list !== undefined)
    throw new RenameRefusal(
      `The list at ${describePlace(list.word.place)} would take '${newName}' for two names.`,
    );

  const declarations = linked.filter(({ role }) => role === 'declaration');
  checkNotBuiltIn(newName, declarations, links);
  const taken = new AttributeLinks(search, newName, 'workspace').all;
  for (const declaration of declarations) {
    const companions = search.programs.runningWith(declaration.program);
    const rival = taken.find(
      (use) =>
        companions.has(use.program) &&
        (use.types !== undefined || use.role === 'declaration') &&
        links.mayMeet(use, declaration),
    );
    if (rival !== undefined) throw clash(newName, rival.word.place);
  }
}

/** What divides the names of a list that is written as one string. */
function separatorsOf({ step: { at, naming, isList } }: AttributeUse): string[] {
  if (!isList) return [];
  const writer = soleWriter(at, naming);
  const split =
    writer?.step.op.form.name === 'split' ? textAt(writer.at, writer.step.operands[1]) : undefined;
  return split === undefined ? [' '] : [split.value];
}
