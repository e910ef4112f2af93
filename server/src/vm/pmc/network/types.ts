import type { PmcType } from '../type';

export const networkTypes: readonly PmcType[] = [];
