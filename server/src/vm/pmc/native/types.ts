import type { PmcType } from '../type';
import { mappedByteArrayType } from './mapped-byte-array';
import { nciType } from './nci';
import { pointerType, ptrBufType, ptrObjType, ptrType } from './pointers';
import { structViewType } from './struct-view';
import { managedStructType, unManagedStructType } from './structs';

export const nativeTypes: readonly PmcType[] = [
  unManagedStructType,
  managedStructType,
  structViewType,
  pointerType,
  ptrType,
  ptrBufType,
  ptrObjType,
  mappedByteArrayType,
  nciType,
];
