import type { PmcTypeEntries } from './entry';

export const taskTypes: PmcTypeEntries = {};
