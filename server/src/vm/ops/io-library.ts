// The ops of `.loadlib 'io_ops'`.
import { Signature } from '../calls/signature';
import { multipleResults, type OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { closeHandle, peekAt, positionIn, readFrom, readLineFrom, seekIn, writeTo } from '../io/any-handle';
import { statusField } from '../io/file-status';
import { modeFlags, parseMode } from '../io/mode';
import { standardHandles } from '../io/standard-streams';
import { ioError } from '../io/system-errors';
import { FileHandle, joinOffset } from '../pmc/io/file-handle';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { andInt, type Int, shiftRightInt } from '../values/int';
import { numToText } from '../values/number-text';
import { type Str, textOf } from '../values/string';

export function openHandle(handle: Pmc, path: Str, mode: Str): Pmc {
  if (path === null || mode === null) throw new ParrotError(ExceptionType.UnexpectedNull, 'Invalid open');
  if (handle instanceof FileHandle) handle.open(path, mode);
  else vm.call(handle.findMethod('open'), Signature.of('PSS'), [handle, path, mode]);
  return handle;
}

function open(path: Str, mode: Str): Pmc {
  return openHandle(vm.newMapped('FileHandle'), path, mode);
}

function openDescriptor(descriptor: Int, mode: Str): Pmc {
  const letters = textOf(mode ?? 'r');
  return modeFlags(parseMode(letters)) === 0
    ? PMCNULL
    : FileHandle.borrowing(Number(descriptor), mode ?? 'r');
}

export function seekNear(handle: Pmc, offset: Int, whence: Int): void {
  if (!seekIn(handle, offset, whence)) throw ioError('seek failed (32bit)');
}

export function seekFar(handle: Pmc, high: Int, low: Int, whence: Int): void {
  if (!seekIn(handle, joinOffset(high, low), whence)) throw ioError('seek failed (64bit)');
}

function printError(value: Str): void {
  writeTo(standardHandles().error, value);
}

export const ioLibraryOps: OpTable = {
  open_p_s: (path: Str) => open(path, 'r'),
  open_p_s_s: open,
  fdopen_p_i_s: openDescriptor,
  close_p: closeHandle,

  read_s_i: (count: Int) => readFrom(standardHandles().input, count),
  read_s_p_i: readFrom,
  readline_s_p: readLineFrom,
  peek_s: () => peekAt(standardHandles().input),
  peek_s_p: peekAt,

  seek_p_i_i: seekNear,
  seek_p_i_i_i: seekFar,
  tell_i_p: positionIn,
  tell_i_i_p: multipleResults((handle: Pmc) => {
    const position = positionIn(handle);
    return [shiftRightInt(position, 31), andInt(position, 0xffffffff)];
  }),

  stat_i_s_i: (path: Str, field: Int) => statusField('status', path, field),
  lstat_i_s_i: (path: Str, field: Int) => statusField('linkStatus', path, field),

  printerr_i: (value: Int) => printError(String(value)),
  printerr_n: (value: number) => printError(numToText(value)),
  printerr_s: printError,
  printerr_p: (value: Pmc) => printError(value.getString()),

  setstdin_p: (handle: Pmc) => (standardHandles().input = handle),
  setstdout_p: (handle: Pmc) => (standardHandles().output = handle),
  setstderr_p: (handle: Pmc) => (standardHandles().error = handle),
};
