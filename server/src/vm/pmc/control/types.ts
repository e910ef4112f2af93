import type { PmcType } from '../type';
import { continuationType } from './continuation';
import { coroutineType } from './coroutine';
import { exceptionType } from './exception';
import { exceptionHandlerType } from './exception-handler';
import { multiSubType } from './multi-sub';
import { nativeMethodType } from './native-method';
import { subType } from './sub';

export const controlTypes: readonly PmcType[] = [
  continuationType,
  coroutineType,
  exceptionType,
  exceptionHandlerType,
  multiSubType,
  nativeMethodType,
  subType,
];
