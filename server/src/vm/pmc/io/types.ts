import type { PmcType } from '../type';

export const ioTypes: readonly PmcType[] = [];
