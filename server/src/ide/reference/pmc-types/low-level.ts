import type { PmcTypeEntries } from './entry';

/** The types that this VM lacks, mostly for tasks and bytecode. Their methods are not listed. */
export const lowLevel: PmcTypeEntries = {
  default: { text: 'The abstract root of all types, whose vtable entries mostly throw.' },
  Callback: { text: 'A task that delivers a call from native code.' },
  Proxy: { text: 'Stands for a PMC that belongs to another thread.' },
  OpLib: { text: 'A library of ops, indexed by name or number.' },
  Opcode: { text: 'One variant of an op.' },
  Packfile: { text: 'A bytecode file, for reading or building piece by piece.' },
  PackfileSegment: { text: 'The abstract parent of the segments of a bytecode file.' },
  PackfileDirectory: { text: 'The segments of a bytecode file, by name.' },
  PackfileRawSegment: { text: 'A segment of a bytecode file, as an array of words.' },
  PackfileBytecodeSegment: { text: 'The instructions of a bytecode file.' },
  PackfileConstantTable: { text: 'The constants of a bytecode file.' },
  PackfileAnnotations: { text: 'The annotations of a bytecode file.' },
  PackfileAnnotation: { text: 'One annotation of a bytecode file.' },
  PackfileDebug: { text: 'The file names and line numbers of a bytecode file.' },
  PackfileOpMap: { text: 'The numbers that a bytecode file gives to its ops.' },
  ROTest: { text: 'An integer with which Parrot tests read-only PMCs.', library: 'rotest' },
  SubProxy: { text: 'A sub that is loaded from its file when it is first called.', library: 'subproxy' },
  PCCMETHOD_Test: {
    text: 'A type with which Parrot tests calls of built-in methods.',
    library: 'pccmethod_test',
  },
};
