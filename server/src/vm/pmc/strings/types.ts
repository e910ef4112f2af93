import type { PmcType } from '../type';
import { byteBufferType } from './byte-buffer';
import { codeStringType } from './code-string';
import { codecType } from './codec';
import { stringBuilderType } from './string-builder';
import { stringIteratorType } from './string-iterator';

export const stringTypes: readonly PmcType[] = [
  byteBufferType,
  codeStringType,
  codecType,
  stringBuilderType,
  stringIteratorType,
];
