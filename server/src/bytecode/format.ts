// The facts of a bytecode file, beyond those of the images in it.
import type { OperandType } from '../opcodes/op';
import type { RegisterType } from '../unit/operand';

export const DIRECTORY_FORMAT = 1;

/** Every segment starts on a multiple of this many bytes. */
export const ALIGNMENT = 16;

export const SegmentType = { Constants: 2, Code: 3, Debug: 4, Annotations: 5 } as const;

export const AnnotationType = { Integer: 1, String: 2 } as const;

/** The name that bytecode gives to the library that the op catalogue calls `core`. */
export const CORE_LIBRARY = 'core_ops';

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
