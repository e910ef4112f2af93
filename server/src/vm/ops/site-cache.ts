import type { Operand } from '../../unit/operand';
import type { OpSite } from '../codegen/op-implementation';
import { epochs } from '../pmc/objects/epochs';

/** What one instruction remembers of its last lookup. */
export class SiteCache {
  /** The epoch in which it looked. */
  epoch = -1;
}

export function isConstant(operand: Operand): boolean {
  if (operand.kind === 'key') return operand.parts.every((part) => part.kind !== 'register');
  return operand.kind !== 'register';
}

/** The code that tests whether a cache still holds. */
export function isFresh({ use }: Pick<OpSite, 'use'>, cache: string, epoch: keyof typeof epochs): string {
  return `${cache}.epoch === ${use(epochs)}.${epoch}`;
}
