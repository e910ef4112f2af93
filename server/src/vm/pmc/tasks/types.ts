import type { PmcType } from '../type';
import { taskType } from './task';

export const taskTypes: readonly PmcType[] = [taskType];
