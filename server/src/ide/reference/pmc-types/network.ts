import type { PmcTypeEntries } from './entry';

export const networkTypes: PmcTypeEntries = {};
