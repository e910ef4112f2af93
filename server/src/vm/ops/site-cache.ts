import type { Operand } from '../../unit/operand';
import type { OpSite } from '../codegen/op-implementation';
import { epochs } from '../pmc/objects/epochs';

/** The base class of inline caches, which hold the result of one instruction's last lookup. */
export class SiteCache {
  /** The epoch at the time of the lookup. The cache is stale once the epoch has advanced. */
  epoch = -1;
}

export function isConstant(operand: Operand): boolean {
  if (operand.kind === 'key') return operand.parts.every((part) => part.kind !== 'register');
  return operand.kind !== 'register';
}

/** The guard that tests whether a cache's epoch is still current. */
export function isFresh({ use }: Pick<OpSite, 'use'>, cache: string, epoch: keyof typeof epochs): string {
  return `${cache}.epoch === ${use(epochs)}.${epoch}`;
}
