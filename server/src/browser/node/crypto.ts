// Stands in for `node:crypto`. A browser's own digests are asynchronous.
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

export function createHash(_algorithm: 'sha256'): {
  update(text: string): void;
  digest(encoding: 'hex'): string;
} {
  const hash = sha256.create();
  return { update: (text) => void hash.update(text), digest: () => bytesToHex(hash.digest()) };
}

export function randomUUID(): string {
  return crypto.randomUUID();
}
