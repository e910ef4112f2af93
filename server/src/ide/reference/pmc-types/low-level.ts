import type { PmcTypeEntries } from './entry';

/** The types that this VM lacks. Their methods are not listed. */
export const lowLevel: PmcTypeEntries = {
  default: { text: 'The abstract root of all types, whose vtable entries mostly throw.' },
  Callback: { text: 'A task that delivers a call from native code.' },
  Proxy: { text: 'Stands for a PMC that belongs to another thread.' },
  ROTest: { text: 'An integer with which Parrot tests read-only PMCs.', library: 'rotest' },
  SubProxy: { text: 'A sub that is loaded from its file when it is first called.', library: 'subproxy' },
  PCCMETHOD_Test: {
    text: 'A type with which Parrot tests calls of built-in methods.',
    library: 'pccmethod_test',
  },
};
