import { vm } from '../../current';
import { notSupported } from '../../errors';
import type { FileStatus, Permission } from '../../host/host';
import { fileExists, statusOf } from '../../io/file-status';
import { fileOperation, succeeds } from '../../io/system-errors';
import { type Int, numToInt } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

const MODE_BITS = 0o7777;

/** The file system, as methods. It has no state of its own. */
class Os extends Pmc {}

function modeFrom(value: Int): number {
  return Number(value) & MODE_BITS;
}

/** In the order of Perl's `stat`. */
function statusArray(status: FileStatus): Pmc {
  const { device, inode, mode, linkCount, userId, groupId, size } = status;
  const times = [status.accessTime, status.modifyTime, status.changeTime];
  const fields = [
    device,
    inode,
    mode,
    linkCount,
    userId,
    groupId,
    0,
    size,
    ...times,
    status.blockSize,
    status.blockCount,
  ];
  const array = vm.newPmc('FixedPMCArray');
  array.setIntegerNative(fields.length);
  fields.forEach((field, index) => array.setIntegerKeyedInt(index, numToInt(field)));
  return array;
}

function listDirectory(path: Str): Pmc {
  const names = fileOperation('readdir', () => vm.host.listDirectory(textOf(path)));
  const array = vm.newPmc('ResizableStringArray');
  for (const name of ['.', '..', ...names]) array.pushString(fromText(name));
  return array;
}

function remove(path: Str): void {
  if (statusOf('status', path).kind !== 'directory')
    fileOperation('unlink', () => vm.host.removeFile(textOf(path)));
  else fileOperation('rmdir', () => vm.host.removeDirectory(textOf(path)));
}

function onPath(name: string, call: 'changeDirectory' | 'removeFile' | 'removeDirectory'): NativeMethod {
  return method(['S'], '', (_self, path) => fileOperation(name, () => vm.host[call](textOf(path))));
}

function onPathAndMode(name: string, call: 'makeDirectory' | 'changeMode'): NativeMethod {
  return method(['S', 'I'], '', (_self, path, mode) =>
    fileOperation(name, () => vm.host[call](textOf(path), modeFrom(mode))),
  );
}

export function onTwoPaths(name: string, call: 'rename' | 'makeLink' | 'makeSymbolicLink'): NativeMethod {
  return method(['S', 'S'], '', (_self, from, to) =>
    fileOperation(name, () => vm.host[call](textOf(from), textOf(to))),
  );
}

function hasPermission(permission: Permission): NativeMethod {
  return method(['S'], 'B', (_self, path) => succeeds(() => vm.host.checkAccess(textOf(path), permission)));
}

export const osType = definePmc(Os, {
  name: 'OS',
  methods: {
    cwd: method([], 'S', () => fromText(fileOperation('getcwd', () => vm.host.workingDirectory()))),
    chdir: onPath('chdir', 'changeDirectory'),
    unlink: onPath('unlink', 'removeFile'),
    rmdir: onPath('rmdir', 'removeDirectory'),
    rm: method(['S'], '', (_self, path) => remove(path)),
    mkdir: onPathAndMode('mkdir', 'makeDirectory'),
    chmod: onPathAndMode('chmod', 'changeMode'),
    stat: method(['S'], 'P', (_self, path) => statusArray(statusOf('status', path))),
    lstat: method(['S'], 'P', (_self, path) => statusArray(statusOf('linkStatus', path))),
    exists: method(['S'], 'B', (_self, path) => fileExists('status', path)),
    rename: onTwoPaths('rename', 'rename'),
    link: onTwoPaths('link', 'makeLink'),
    symlink: onTwoPaths('symlink', 'makeSymbolicLink'),
    readlink: method(['S'], 'S', (_self, path) =>
      fromText(fileOperation('readlink', () => vm.host.readLink(textOf(path)))),
    ),
    readdir: method(['S'], 'P', (_self, path) => listDirectory(path)),
    umask: method(['I'], 'I', (_self, mask) => vm.host.setCreationMask(modeFrom(mask))),
    get_user_id: method([], 'I', () => vm.host.userId()),
    can_read: hasPermission('read'),
    can_write: hasPermission('write'),
    can_execute: hasPermission('execute'),
    chroot: method(['S'], '', () => {
      throw notSupported("The method 'chroot'");
    }),
  },
});
