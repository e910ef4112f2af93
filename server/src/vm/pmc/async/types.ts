import type { PmcType } from '../type';
import { ioStatusType } from './status';

export const asyncTypes: readonly PmcType[] = [ioStatusType];
