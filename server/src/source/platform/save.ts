// Writes a user's files atomically. Source goes back as it was saved: same encoding, mark, mode and owner.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { type FileContent, hasBareReturns } from '../decode';
import { replaceFile } from './replace-file';

const BYTE_ORDER_MARK = '\uFEFF';

function encodeSource({ text, encoding = 'utf8' }: FileContent): Buffer {
  switch (encoding) {
    case 'utf8-bom':
      return Buffer.from(BYTE_ORDER_MARK + text, 'utf8');
    case 'utf16le':
      return Buffer.from(BYTE_ORDER_MARK + text, 'utf16le');
    case 'utf16be':
      return Buffer.from(BYTE_ORDER_MARK + text, 'utf16le').swap16();
    default:
      return Buffer.from(text, encoding);
  }
}

/** Throws for a file that can't be split into lines, since any edit would damage it. */
export function checkEditable({ text }: FileContent): void {
  if (text.includes('\0')) throw new Error('it is not a text file');
  if (hasBareReturns(text)) throw new Error('its lines end in CR alone');
}

/** Replaces the file, or what a link points to, in one step. Throws, leaving it as it is, if that would lose anything. */
export function saveSource(path: string, asRead: FileContent, newText: string): void {
  checkEditable(asRead);
  const target = realpathSync(path);
  accessSync(target, constants.W_OK);
  if (!encodeSource(asRead).equals(readFileSync(target))) {
    throw new Error('it has changed since it was read, or has bytes that are not valid in its encoding');
  }
  const { mode, uid, gid } = statSync(target);
  replaceFile(target, (temporary) => {
    writeFileSync(temporary, encodeSource({ ...asRead, text: newText }), { mode, flag: 'wx', flush: true });
    // Only root may change a file's owner.
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
  });
}

/** Makes or replaces a file, or what a link points to, in one step. */
export function saveBytes(path: string, bytes: Uint8Array, mode?: number): void {
  if (!existsSync(dirname(path))) throw new Error(`there is no folder ${dirname(path)}`);
  const target = existsSync(path) ? realpathSync(path) : path;
  replaceFile(target, (temporary) => writeFileSync(temporary, bytes, { mode, flag: 'wx', flush: true }));
}
