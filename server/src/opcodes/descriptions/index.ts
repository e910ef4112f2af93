// Only the editor features import this folder, so running a program never loads it.
import type { OpForm } from '../op';
import { comparisons } from './comparisons';
import { control } from './control';
import type { OpDescription } from './description';
import { interpreter } from './interpreter';
import { numbers } from './numbers';
import { pmcs } from './pmcs';
import { strings } from './strings';
import { system } from './system';
import { variables } from './variables';

export const OP_DESCRIPTIONS: ReadonlyMap<string, OpDescription> = new Map(
  [comparisons, control, interpreter, numbers, pmcs, strings, system, variables].flatMap(Object.entries),
);

/** In Markdown. */
export function describeOp(name: string): string | undefined {
  return OP_DESCRIPTIONS.get(name)?.[1];
}

/** One name for each operand as it is written: a key belongs to the operand that it indexes. */
export function operandNames({ name, id, parameters }: OpForm): string[] | undefined {
  const description = OP_DESCRIPTIONS.get(name);
  if (description === undefined) return undefined;
  const [operands, , operandsByForm] = description;
  const count = parameters.filter(({ type }) => type !== 'KEY' && type !== 'INTKEY').length;
  return (operandsByForm?.[id] ?? operands)
    .split(' | ')
    .map((list) => (list === '' ? [] : list.split(', ')))
    .find((names) => names.length === count);
}
