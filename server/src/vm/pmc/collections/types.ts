import type { PmcType } from '../type';
import { hashType } from './hash';
import { resizablePmcArrayType } from './resizable-pmc-array';
import { resizableStringArrayType } from './resizable-string-array';

export const collectionTypes: readonly PmcType[] = [
  hashType,
  resizablePmcArrayType,
  resizableStringArrayType,
];
