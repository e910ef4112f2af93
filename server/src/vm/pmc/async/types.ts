import type { PmcType } from '../type';

export const asyncTypes: readonly PmcType[] = [];
