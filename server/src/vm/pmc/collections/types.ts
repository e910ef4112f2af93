import type { PmcType } from '../type';
import { addrRegistryType } from './addr-registry';
import { arrayIteratorType } from './array-iterator';
import { captureType } from './capture';
import { fixedBooleanArrayType } from './fixed-boolean-array';
import { fixedFloatArrayType } from './fixed-float-array';
import { fixedIntegerArrayType } from './fixed-integer-array';
import { fixedPmcArrayType } from './fixed-pmc-array';
import { fixedStringArrayType } from './fixed-string-array';
import { hashType } from './hash';
import { hashIteratorType } from './hash-iterator';
import { hashIteratorKeyType } from './hash-iterator-key';
import { iteratorType } from './iterator';
import { orderedHashType } from './ordered-hash';
import { orderedHashIteratorType } from './ordered-hash-iterator';
import { pmcListType } from './pmc-list';
import { resizableBooleanArrayType } from './resizable-boolean-array';
import { resizableFloatArrayType } from './resizable-float-array';
import { resizableIntegerArrayType } from './resizable-integer-array';
import { resizablePmcArrayType } from './resizable-pmc-array';
import { resizableStringArrayType } from './resizable-string-array';

export const collectionTypes: readonly PmcType[] = [
  addrRegistryType,
  arrayIteratorType,
  captureType,
  fixedBooleanArrayType,
  fixedFloatArrayType,
  fixedIntegerArrayType,
  fixedPmcArrayType,
  fixedStringArrayType,
  hashType,
  hashIteratorType,
  hashIteratorKeyType,
  iteratorType,
  orderedHashType,
  orderedHashIteratorType,
  pmcListType,
  resizableBooleanArrayType,
  resizableFloatArrayType,
  resizableIntegerArrayType,
  resizablePmcArrayType,
  resizableStringArrayType,
];
