import type { PmcType } from '../type';
import { threadQueueType } from './queue';
import { sharedRefType } from './shared-ref';
import { stmLogType, stmRefType, stmVarType } from './stm';
import { threadType } from './thread';

export const threadTypes: readonly PmcType[] = [
  threadType,
  threadQueueType,
  sharedRefType,
  stmVarType,
  stmRefType,
  stmLogType,
];
