import type { PmcType } from '../type';
import { envType } from './env';
import { fileType } from './file';
import { fileHandleType } from './file-handle';
import { gzipHandleType } from './gzip-handle';
import { handleType } from './handle';
import { osType } from './os';
import { stringHandleType } from './string-handle';

export const ioTypes: readonly PmcType[] = [
  handleType,
  fileHandleType,
  stringHandleType,
  gzipHandleType,
  envType,
  osType,
  fileType,
];
