import { vm } from '../current';
import type { FileStatus } from '../host/host';
import { type Int, numToInt } from '../values/int';
import { type Str, textOf } from '../values/string';
import { fileOperation, succeeds } from './system-errors';

/** Whether a symbolic link stands for its target or for itself. */
export type StatusCall = 'status' | 'linkStatus';

const EXISTS = 0;

/** By the numbers of `stat.pasm`. Parrot knows no time of creation or backup, and answers -1. */
const FIELDS = new Map<Int, (status: FileStatus) => number | boolean>([
  [1, (status) => status.size],
  [2, (status) => status.kind === 'directory'],
  [3, (status) => status.kind === 'file'],
  [4, (status) => status.kind === 'device'],
  [6, (status) => status.accessTime],
  [7, (status) => status.modifyTime],
  [8, (status) => status.changeTime],
  [10, (status) => status.userId],
  [11, (status) => status.groupId],
  [12, (status) => status.kind === 'link'],
  [-1, (status) => status.device],
  [-2, (status) => status.inode],
  [-3, (status) => status.mode],
  [-4, (status) => status.linkCount],
  [-5, (status) => status.deviceType],
  [-6, (status) => status.blockSize],
  [-7, (status) => status.blockCount],
]);

export function statusOf(call: StatusCall, path: Str): FileStatus {
  return fileOperation('stat', () => vm.host[call](textOf(path)));
}

export function fileExists(call: StatusCall, path: Str): boolean {
  return succeeds(() => vm.host[call](textOf(path)));
}

export function statusField(call: StatusCall, path: Str, field: Int): Int {
  if (field === EXISTS) return fileExists(call, path) ? 1 : 0;
  const status = statusOf(call, path);
  return numToInt(Number(FIELDS.get(field)?.(status) ?? -1));
}
