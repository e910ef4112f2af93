import type { PmcType } from '../type';
import { classType } from './class';
import { exporterType } from './exporter';
import { namespaceType } from './namespace';
import { objectType } from './object';
import { pmcProxyType } from './pmc-proxy';
import { roleType } from './role';

export const objectTypes: readonly PmcType[] = [
  namespaceType,
  exporterType,
  classType,
  pmcProxyType,
  roleType,
  objectType,
];
