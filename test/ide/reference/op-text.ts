// Writes any form of an op as PIR.
import { opLibraries, opNames, variantsNamed } from '../../../server/src/opcodes/catalogue';

export const FORMS = [
  ...new Map(
    [...opNames()].flatMap((name) => variantsNamed(name).map(({ form }) => [form.id, form])),
  ).values(),
];

export const LOAD_OPS = [...opLibraries()].map((name) => `.loadlib '${name}'\n`).join('');

/** Sets the registers that `opText` uses. */
export const OPERANDS = `$I0 = 0\n$N0 = 1.0\n$S0 = 'a'\n$P0 = box 1`;

const TEXTS = {
  INT: '$I0',
  NUM: '$N0',
  STR: '$S0',
  PMC: '$P0',
  KEY: '[$P0]',
  INTKEY: '[$I0]',
  LABEL: 'done',
};

/** The op, with `subject` as one of its operands. It may branch to `done`. */
export function opText({ name, parameters }, subjectIndex) {
  const operands = parameters.map(({ type }, index) => (index === subjectIndex ? 'subject' : TEXTS[type]));
  return `${name} ${operands.join(', ').replaceAll(', [', '[')}`;
}
