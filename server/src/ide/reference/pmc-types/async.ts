import type { PmcTypeEntries } from './entry';

export const asyncTypes: PmcTypeEntries = {};
