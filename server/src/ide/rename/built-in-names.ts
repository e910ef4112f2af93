// Names that Parrot itself gives a meaning to.
import type { Namesake } from '../names/namesakes';
import { ownMethodsOf, PMC_TYPES } from '../reference/pmc-types';
import { RenameRefusal } from './refusal';

/** `name` is what the mentions are called, or are to be called. */
export function checkBuiltInName(mentions: readonly Namesake[], name: string): void {
  const isTopNamespace = mentions.some(({ use }) => use.kind === 'namespace' && use.parent.length === 1);
  if (isTopNamespace && PMC_TYPES.has(name)) throw new RenameRefusal(`'${name}' is a built-in type.`);

  if (!mentions.some(({ use }) => use.kind === 'method')) return;
  const owner = [...PMC_TYPES.keys()].find((type) =>
    ownMethodsOf(type).some((method) => method.name === name),
  );
  if (owner !== undefined) {
    throw new RenameRefusal(
      `'${name}' is a method of the built-in type ${owner}, so a call may mean either.`,
    );
  }
}
