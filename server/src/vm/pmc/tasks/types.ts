import type { PmcType } from '../type';
import { alarmType } from './alarm';
import { eventHandlerType } from './event-handler';
import { schedulerType } from './scheduler';
import { schedulerMessageType } from './scheduler-message';
import { taskType } from './task';
import { timerType } from './timer';

export const taskTypes: readonly PmcType[] = [
  taskType,
  alarmType,
  timerType,
  eventHandlerType,
  schedulerType,
  schedulerMessageType,
];
