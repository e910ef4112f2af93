import { invalidOperation, type ParrotError } from '../../errors';
import type { Pmc } from '../pmc';
import { hashOf } from './containers';

/** The bits of `inspect 'flags'` that say what a PMC is. Parrot's others belong to its collector. */
export const PmcFlag = { Pmc: 1 << 9, Class: 1 << 29, Object: 1 << 30 } as const;

export function unknownIntrospection(what: string): ParrotError {
  return invalidOperation(`Unknown introspection value '${what}'`);
}

export function inspectAll(pmc: Pmc, topics: readonly string[]): Pmc {
  return hashOf(topics.map((topic) => [topic, pmc.inspectStr(topic)]));
}
