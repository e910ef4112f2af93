import type { PmcType } from '../type';
import { layoutEngineType } from './layout-engine';

export const layoutTypes: readonly PmcType[] = [layoutEngineType];
