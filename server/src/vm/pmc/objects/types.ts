import type { PmcType } from '../type';
import { namespaceType } from './namespace';

export const objectTypes: readonly PmcType[] = [namespaceType];
