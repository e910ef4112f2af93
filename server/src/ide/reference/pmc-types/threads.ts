import type { PmcTypeEntries } from './entry';

export const threadTypes: PmcTypeEntries = {};
