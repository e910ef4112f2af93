import type { PmcType } from '../type';
import { selectType } from './select';
import { sockaddrType } from './sockaddr';
import { socketType } from './socket';

export const networkTypes: readonly PmcType[] = [socketType, sockaddrType, selectType];
