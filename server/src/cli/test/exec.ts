// The value of `--exec`.
import { parseArgsStringToArgv } from 'string-argv';
import which from 'which';
import { isProgramName } from '../../source/files';
import { isFile } from '../../source/platform/disk';
import type { CommandLine } from '../../test-runner/execution';
import { requireFile, WrongCallError } from '../wrong-call';

export interface Exec {
  /** A compiler runs on our VM. */
  readonly kind: 'compiler' | 'command';
  readonly words: CommandLine;
}

export function parseExec(text: string): Exec {
  // A path with spaces needs no second pair of quotes.
  const [program, ...args] = isFile(text) ? [text] : parseArgsStringToArgv(text);
  if (!program) throw new WrongCallError('--exec needs a compiler or a command');
  if (isProgramName(program)) {
    requireFile(program);
    return { kind: 'compiler', words: [program, ...args] };
  }
  if (which.sync(program, { nothrow: true }) === null) {
    throw new WrongCallError(`${program}: no such command, or it is not executable`);
  }
  return { kind: 'command', words: [program, ...args] };
}
