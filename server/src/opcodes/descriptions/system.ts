import type { OpDescriptions } from './description';

/** For the ops of PDD22's asynchronous I/O. */
const orLater = (text: string): string =>
  `${text} With a callback as a last operand, it gives an \`IOStatus\` at once (not on Parrot 8).`;

export const system: OpDescriptions = {
  print: ['value | handle, value', orLater('Writes a value as text to standard output, or to a handle.')],
  say: ['value', 'Writes a value as text to standard output, and then a line break.'],
  printerr: ['value', 'Writes a value as text to standard error.'],
  getstdin: ['result', 'Gives the handle of standard input.'],
  getstdout: ['result', 'Gives the handle of standard output.'],
  getstderr: ['result', 'Gives the handle of standard error.'],
  setstdin: ['handle', 'Makes a handle the standard input.'],
  setstdout: ['handle', 'Makes a handle the standard output, to which `print` and `say` write.'],
  setstderr: ['handle', 'Makes a handle the standard error.'],

  open: [
    'result, path | result, path, mode',
    orLater(
      'Opens a file as a `FileHandle`. The mode has `r` (the default), `w` or `a`, and `p` to run a command as a pipe.',
    ),
  ],
  fdopen: ['result, descriptor, mode', 'Gives a `FileHandle` for a file descriptor that is already open.'],
  close: ['handle', orLater('Writes out what a handle has buffered, and closes it.')],
  read: [
    'result, count | result, handle, count',
    orLater('Reads up to `count` bytes from standard input or a handle. At the end, gives the empty string.'),
  ],
  readline: [
    'result, handle',
    orLater('Reads one line, with its line break. At the end, gives the empty string.'),
  ],
  peek: [
    'result | result, handle',
    'Gives the next byte of standard input or a handle, and leaves it to be read.',
  ],
  seek: [
    'handle, offset, whence | handle, high, low, whence',
    orLater('Moves a handle to an offset from the start (`whence` 0), the current place (1) or the end (2).'),
  ],
  tell: ['result, handle | high, low, handle', "Gives a handle's offset in bytes, whole or in two parts."],
  stat: ['result, path, item', 'Gives a fact about a file, chosen by a constant from `stat.pasm`.'],
  lstat: ['result, path, item', 'Gives a fact as `stat` does, but about a symbolic link itself.'],

  spawnw: [
    'result, command',
    'Runs a shell line or an array of words, and waits. The exit code is the result shifted right by 8.',
  ],
  err: [
    'result | result, number',
    'Gives the number or message of the last system error, or the message for a number.',
  ],
  time: ['result', 'Gives the seconds since the start of 1970, UTC. A `num` has the fraction too.'],
  sleep: ['seconds', 'Waits for that long. A negative time throws.'],
  gmtime: [
    'result, seconds',
    'Gives a time as text in UTC, such as `Thu Jan  1 00:00:00 1970`, with a line break.',
  ],
  localtime: ['result, seconds', 'Gives a time as text in the local zone, with a line break.'],
  decodetime: [
    'result, seconds',
    'Splits a time into an array of UTC fields, indexed by the constants of `tm.pasm`.',
  ],
  decodelocaltime: [
    'result, seconds',
    'Splits a time into an array of local fields, indexed by the constants of `tm.pasm`.',
  ],
  sysinfo: ['result, item', 'Gives a fact about the machine, chosen by a constant from `sysinfo.pasm`.'],
};
