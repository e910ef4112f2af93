import type { PmcType } from '../type';

export const threadTypes: readonly PmcType[] = [];
