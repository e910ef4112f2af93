// The facts of a bytecode file, beyond those of the images in it.
import type { OperandType } from '../opcodes/op';
import type { RegisterType } from '../unit/operand';

export const DIRECTORY_FORMAT = 1;

/** In the order of register counts, and as numbered in a lexical's entry. */
export const REGISTER_ORDER: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

export const REGISTER_TYPES: Readonly<Record<OperandType, RegisterType>> = {
  INT: 'I',
  NUM: 'N',
  STR: 'S',
  PMC: 'P',
  KEY: 'P',
  INTKEY: 'I',
  LABEL: 'I',
};

/** By the type bits of a `CallFlag`. */
export const PASSED_TYPES: readonly RegisterType[] = ['I', 'S', 'P', 'N'];
