// A listing has the path of its `.pbc`, so its tab has that name, under a scheme of its own.
import type { Uri } from 'vscode';

export const LISTING_SCHEME = 'pir-bytecode';

export function isBytecodeFile({ scheme, path }: Uri): boolean {
  return scheme === 'file' && path.toLowerCase().endsWith('.pbc');
}

export function listingUriOf(file: Uri): Uri {
  return file.with({ scheme: LISTING_SCHEME, fragment: '' });
}

export function fileUriOf(listing: Uri): Uri {
  return listing.with({ scheme: 'file' });
}
