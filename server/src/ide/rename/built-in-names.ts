// Names that Parrot itself gives a meaning to.
import type { Namesake } from '../names/namesakes';
import { ownMethodsOf, PMC_TYPES } from '../reference/pmc-types';
import { RenameRefusal } from './refusal';

/** A type that Parrot has removed is met only by a program that names it and makes no such class. */
function mayMeet(mentions: readonly Namesake[], type: string): boolean {
  if (!PMC_TYPES.get(type)?.isRemoved) return true;
  return mentions.some(({ program }) => {
    const uses = program.globals.filter((use) => use.name === type && use.isClass);
    return uses.length > 0 && uses.every(({ role }) => role === 'read');
  });
}

/** `name` is what the mentions are called, or are to be called. */
export function checkBuiltInName(mentions: readonly Namesake[], name: string): void {
  const isTopNamespace = mentions.some(({ use }) => use.kind === 'namespace' && use.parent.length === 1);
  if (isTopNamespace && PMC_TYPES.has(name) && !PMC_TYPES.get(name)?.isRemoved)
    throw new RenameRefusal(`'${name}' is a built-in type.`);

  if (!mentions.some(({ use }) => use.kind === 'method')) return;
  const owner = [...PMC_TYPES.keys()].find(
    (type) => ownMethodsOf(type).some((method) => method.name === name) && mayMeet(mentions, type),
  );
  if (owner !== undefined) {
    throw new RenameRefusal(
      `'${name}' is a method of the built-in type ${owner}, so a call may mean either.`,
    );
  }
}
