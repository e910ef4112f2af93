// What the VM takes from Node beside `Host`. None of it reaches the world, so none of it is recorded.
import { constants } from 'node:buffer';
import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import type * as Zlib from 'node:zlib';

export { Buffer, isAscii, isUtf8 } from 'node:buffer';
export { dirname, join } from 'node:path';

export const { MAX_STRING_LENGTH } = constants;

export const ZLIB_VERSION = process.versions.zlib;

/** Loaded on first use, as few programs need it and it would slow the start of all. */
export function zlib(): typeof Zlib {
  return createRequire(process.execPath)('node:zlib') as typeof Zlib;
}

/** The module is loaded on first use, as `zlib` is. */
export function digestOf(algorithm: 'md5' | 'sha256', bytes: Uint8Array): Buffer {
  const { createHash } = createRequire(process.execPath)('node:crypto') as typeof Crypto;
  return createHash(algorithm).update(bytes).digest();
}

/** The size of C's `long`, in bytes. */
export const LONG_SIZE = process.platform === 'win32' ? 4 : 8;
