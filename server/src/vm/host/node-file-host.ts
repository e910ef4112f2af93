import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  fstatSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  type Stats,
  statSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { isMainThread } from 'node:worker_threads';
import {
  type FileHost,
  type FileStatus,
  HostError,
  type OpenMode,
  type Permission,
  type SeekOrigin,
  type StreamHost,
} from './host';
import { NodeDescriptor } from './node-descriptor';
import { PIPED_TERMINAL } from './start-variables';
import { blockingCall, systemCall } from './system-call';

const NEW_FILE_MODE = 0o644;
const PERMISSION_BITS = 0o777;

function openFlags(mode: OpenMode): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_APPEND, O_TRUNC } = constants;
  if (!mode.write) return O_RDONLY;
  const access = mode.read ? O_RDWR : O_WRONLY;
  return access | O_CREAT | (mode.append ? O_APPEND : 0) | (mode.truncate ? O_TRUNC : 0);
}

function kindOf(stats: Stats): FileStatus['kind'] {
  if (stats.isFile()) return 'file';
  if (stats.isDirectory()) return 'directory';
  if (stats.isSymbolicLink()) return 'link';
  return stats.isCharacterDevice() || stats.isBlockDevice() ? 'device' : 'other';
}

function statusFrom(stats: Stats): FileStatus {
  return {
    kind: kindOf(stats),
    device: stats.dev,
    inode: stats.ino,
    mode: stats.mode,
    linkCount: stats.nlink,
    userId: stats.uid,
    groupId: stats.gid,
    deviceType: stats.rdev,
    size: stats.size,
    accessTime: Math.floor(stats.atimeMs / 1000),
    modifyTime: Math.floor(stats.mtimeMs / 1000),
    changeTime: Math.floor(stats.ctimeMs / 1000),
    blockSize: stats.blksize,
    blockCount: stats.blocks,
  };
}

/** The files and streams of `NodeHost`. It keeps its own working directory, as a worker thread must. */
export class NodeFileHost implements StreamHost, FileHost {
  private directory: string | undefined;
  private creationMask: number | undefined;
  private readonly isInPipedTerminal = process.env[PIPED_TERMINAL] !== undefined;
  private readonly descriptors = new Map<number, NodeDescriptor>();

  open(path: string, mode: OpenMode): number {
    const permissions = this.masked(NEW_FILE_MODE);
    const descriptor = blockingCall(() => openSync(this.locate(path), openFlags(mode), permissions));
    if (fstatSync(descriptor).isDirectory()) {
      closeSync(descriptor);
      throw new HostError('EISDIR');
    }
    this.descriptors.set(descriptor, new NodeDescriptor(descriptor, mode.append));
    return descriptor;
  }

  read(descriptor: number, limit: number): Uint8Array {
    return this.opened(descriptor).read(limit);
  }

  write(descriptor: number, bytes: Uint8Array): void {
    // Two pipes would not keep errors and output in order, as a terminal does.
    this.opened(descriptor === 2 && this.isInPipedTerminal ? 1 : descriptor).write(bytes);
  }

  seek(descriptor: number, offset: number, origin: SeekOrigin): number {
    return this.opened(descriptor).seek(offset, origin);
  }

  close(descriptor: number): void {
    this.descriptors.delete(descriptor);
    systemCall(() => closeSync(descriptor));
  }

  isTerminal(descriptor: number): boolean {
    if (this.isInPipedTerminal && descriptor <= 2) return true;
    return isatty(descriptor);
  }

  workingDirectory(): string {
    const { directory } = this;
    // Resolving it again fails if it has been removed, as asking the system does.
    return systemCall(() => (directory === undefined ? process.cwd() : realpathSync.native(directory)));
  }

  changeDirectory(path: string): void {
    if (this.status(path).kind !== 'directory') throw new HostError('ENOTDIR');
    this.checkAccess(path, 'execute');
    this.directory = systemCall(() => realpathSync.native(this.locate(path)));
  }

  status(path: string): FileStatus {
    return statusFrom(systemCall(() => statSync(this.locate(path))));
  }

  linkStatus(path: string): FileStatus {
    return statusFrom(systemCall(() => lstatSync(this.locate(path))));
  }

  checkAccess(path: string, permission: Permission): void {
    const { R_OK, W_OK, X_OK } = constants;
    const mode = { read: R_OK, write: W_OK, execute: X_OK }[permission];
    systemCall(() => accessSync(this.locate(path), mode));
  }

  listDirectory(path: string): string[] {
    return systemCall(() => readdirSync(this.locate(path)));
  }

  makeDirectory(path: string, mode: number): void {
    systemCall(() => mkdirSync(this.locate(path), this.masked(mode)));
  }

  removeDirectory(path: string): void {
    systemCall(() => rmdirSync(this.locate(path)));
  }

  removeFile(path: string): void {
    systemCall(() => unlinkSync(this.locate(path)));
  }

  rename(from: string, to: string): void {
    systemCall(() => renameSync(this.locate(from), this.locate(to)));
  }

  copyFile(from: string, to: string): void {
    systemCall(() => copyFileSync(this.locate(from), this.locate(to)));
  }

  makeLink(target: string, path: string): void {
    systemCall(() => linkSync(this.locate(target), this.locate(path)));
  }

  makeSymbolicLink(target: string, path: string): void {
    systemCall(() => symlinkSync(target, this.locate(path)));
  }

  readLink(path: string): string {
    return systemCall(() => readlinkSync(this.locate(path)));
  }

  changeMode(path: string, mode: number): void {
    systemCall(() => chmodSync(this.locate(path), mode));
  }

  /** A worker thread may not change the mask of the process, so there it can only be made stricter. */
  setCreationMask(mask: number): number {
    const previous = this.creationMask ?? process.umask();
    this.creationMask = mask & PERMISSION_BITS;
    if (isMainThread) process.umask(this.creationMask);
    return previous;
  }

  private masked(mode: number): number {
    return mode & ~(this.creationMask ?? 0);
  }

  /** Outside Windows the path is not normalised: `link/..` and `file/` are for the system to judge. */
  protected locate(path: string): string {
    if (this.directory === undefined || path === '') return path;
    if (process.platform === 'win32') return resolve(this.directory, path);
    return isAbsolute(path) ? path : `${this.directory}/${path}`;
  }

  /** A descriptor that was not opened here is one that the process inherited. */
  private opened(descriptor: number): NodeDescriptor {
    let opened = this.descriptors.get(descriptor);
    if (opened === undefined) {
      opened = new NodeDescriptor(descriptor);
      this.descriptors.set(descriptor, opened);
    }
    return opened;
  }
}
