import { createHash, randomUUID } from 'node:crypto';

/** The SHA-256 of the parts, one after another, in hexadecimal. */
export function sha256(parts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

export function uniqueId(): string {
  return randomUUID();
}
