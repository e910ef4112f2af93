import type { PmcTypeEntries } from './entry';

/** The types that this VM lacks, mostly for native code, tasks and sockets. Their methods are not listed. */
export const lowLevel: PmcTypeEntries = {
  default: { text: 'The abstract root of all types, whose vtable entries mostly throw.' },
  UnManagedStruct: { text: 'A C structure in memory that something else owns.' },
  ManagedStruct: { text: 'A C structure that owns its memory.' },
  StructView: { text: 'The layout of a C structure, for reading and writing through a pointer.' },
  Pointer: { text: 'A native pointer, in its older form.' },
  Ptr: { text: 'A native pointer.' },
  PtrBuf: { text: 'A native pointer with the size of what it points at.' },
  PtrObj: { text: 'A native pointer with functions to clone and free what it points at.' },
  NCI: { text: 'A native function that can be called, as `dlfunc` gives it.' },
  Callback: { text: 'A task that delivers a call from native code.' },
  MappedByteArray: { text: 'A file mapped into memory, as an array of bytes.' },
  Proxy: { text: 'Stands for a PMC that belongs to another thread.' },
  ROTest: { text: 'An integer with which Parrot tests read-only PMCs.', library: 'rotest' },
  SubProxy: { text: 'A sub that is loaded from its file when it is first called.', library: 'subproxy' },
  PCCMETHOD_Test: {
    text: 'A type with which Parrot tests calls of built-in methods.',
    library: 'pccmethod_test',
  },
};
