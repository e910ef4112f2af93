import type { PmcType } from '../type';
import { floatType } from './float';
import { integerType } from './integer';
import { stringType } from './string';

export const scalarTypes: readonly PmcType[] = [floatType, integerType, stringType];
