import { perInterpreter, vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import type { FileStatus } from '../../host/host';
import { fileExists, statusOf } from '../../io/file-status';
import { tryHost } from '../../io/system-errors';
import { type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { onTwoPaths } from './os';

/** The type of the `file` library. Unlike OS, it does not follow symbolic links. */
class FilePmc extends Pmc {}

function isOfKind(kind: FileStatus['kind']): NativeMethod {
  return method(['S'], 'B', (_self, path) => statusOf('linkStatus', path).kind === kind);
}

function copy(from: Str, to: Str): void {
  tryHost(
    () => vm.host.copyFile(textOf(from), textOf(to)),
    (text) => {
      throw new ParrotError(ExceptionType.ExternalError, text);
    },
  );
}

export const fileType = definePmc(FilePmc, {
  name: 'File',
  library: 'file',
  create: perInterpreter(() => new FilePmc()),
  methods: {
    exists: method(['S'], 'B', (_self, path) => fileExists('linkStatus', path)),
    is_dir: isOfKind('directory'),
    is_file: isOfKind('file'),
    is_link: isOfKind('link'),
    copy: method(['S', 'S'], '', (_self, from, to) => copy(from, to)),
    rename: onTwoPaths('rename', 'rename'),
  },
});
