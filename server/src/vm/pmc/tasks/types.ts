import type { PmcType } from '../type';

export const taskTypes: readonly PmcType[] = [];
