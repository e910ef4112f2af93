import type { NativeHost } from './native-host';

/**
 * The VM's only way to the world. Every call is synchronous, and takes and gives plain data, so that
 * a run can be recorded and played back. A call that fails throws `HostError`.
 */
export interface Host extends StreamHost, FileHost, ProcessHost, SocketHost, SystemHost, NativeHost {}

export class HostError extends Error {
  /** `code` is the POSIX name of the cause, such as `ENOENT`. */
  constructor(readonly code: string) {
    super(code);
  }
}

export interface OpenMode {
  readonly read: boolean;
  /** Also makes the file if it is missing. */
  readonly write: boolean;
  readonly append: boolean;
  readonly truncate: boolean;
}

export type SeekOrigin = 'start' | 'current' | 'end';

/**
 * That reading from a descriptor, or writing to it, will not block. An end of input or an error counts too.
 * `finish` is the same for closing it: its command has ended, or its socket has sent everything.
 */
export interface Interest {
  readonly descriptor: number;
  readonly event: 'read' | 'write' | 'finish';
}

/** Descriptors 0, 1 and 2 are the standard streams. */
export interface StreamHost {
  open(path: string, mode: OpenMode): number;
  /** Waits for at least one byte and gives at most `limit`. None means the end of the input. */
  read(descriptor: number, limit: number): Uint8Array;
  /** Writes all of the bytes. The caller reuses them afterwards, so copy what you keep. */
  write(descriptor: number, bytes: Uint8Array): void;
  /** Gives the new position. */
  seek(descriptor: number, offset: number, origin: SeekOrigin): number;
  close(descriptor: number): void;
  isTerminal(descriptor: number): boolean;
}

/** Times are in whole seconds since 1970. */
export interface FileStatus {
  readonly kind: 'file' | 'directory' | 'link' | 'device' | 'other';
  readonly device: number;
  readonly inode: number;
  readonly mode: number;
  readonly linkCount: number;
  readonly userId: number;
  readonly groupId: number;
  readonly deviceType: number;
  readonly size: number;
  readonly accessTime: number;
  readonly modifyTime: number;
  readonly changeTime: number;
  readonly blockSize: number;
  readonly blockCount: number;
}

export type Permission = 'read' | 'write' | 'execute';

export interface FileHost {
  workingDirectory(): string;
  changeDirectory(path: string): void;
  status(path: string): FileStatus;
  /** As `status`, but of a symbolic link itself. */
  linkStatus(path: string): FileStatus;
  /** Fails unless the user has the permission. */
  checkAccess(path: string, permission: Permission): void;
  /** Without `.` and `..`. */
  listDirectory(path: string): string[];
  makeDirectory(path: string, mode: number): void;
  removeDirectory(path: string): void;
  removeFile(path: string): void;
  rename(from: string, to: string): void;
  copyFile(from: string, to: string): void;
  makeLink(target: string, path: string): void;
  makeSymbolicLink(target: string, path: string): void;
  readLink(path: string): string;
  changeMode(path: string, mode: number): void;
  /** Sets the permissions that new files do not get, and gives the previous ones. */
  setCreationMask(mask: number): number;
}

/** A line for the shell, or a program and its arguments. */
export type Command = string | readonly string[];

export interface ProcessEnd {
  readonly exitCode: number;
  /** The number of the signal that ended the process, or 0. */
  readonly signal: number;
}

export interface Pipe {
  readonly descriptor: number;
  readonly processId: number;
}

export interface ProcessHost {
  environmentNames(): string[];
  environmentValue(name: string): string | undefined;
  /** No value removes the variable. */
  setEnvironmentValue(name: string, value: string | undefined): void;
  /** Runs a command on the standard streams, and waits for it. */
  run(command: Command): ProcessEnd;
  /** A descriptor that reads a command's output and errors, or writes its input. */
  openPipe(command: string, direction: 'read' | 'write'): Pipe;
  /** Starts a command on the standard streams. The descriptor is for `wait` and `closePipe` only. */
  start(command: Command): number;
  /** Closes the program's end of a pipe, and does not wait for the command. */
  shutDownPipe(descriptor: number): void;
  /** Closes the descriptor and waits for the command. */
  closePipe(descriptor: number): ProcessEnd;
}

export type AddressFamily = 'ipv4' | 'ipv6' | 'unix';

export type SocketKind = 'stream' | 'datagram';

export interface SocketAddress {
  readonly family: AddressFamily;
  /** A numeric address, or the path of a Unix socket. */
  readonly host: string;
  readonly port: number;
}

export interface Connection {
  readonly local: SocketAddress;
  readonly remote: SocketAddress;
}

export interface Accepted extends Connection {
  readonly descriptor: number;
}

/** A socket is read, written and closed as any descriptor is. One read gives at most one datagram. */
export interface SocketHost {
  /** The addresses of a host, with port 0. */
  resolveName(name: string, family: AddressFamily | undefined): SocketAddress[];
  openSocket(family: AddressFamily, kind: SocketKind): number;
  /** Gives the address with the port that the system picked, if it was 0. */
  bind(descriptor: number, address: SocketAddress): SocketAddress;
  listen(descriptor: number): void;
  /** Waits for a connection. It won't block once the listener is ready for reading. */
  accept(listener: number): Accepted;
  startConnecting(descriptor: number, address: SocketAddress): void;
  /** Waits for the outcome. It won't block once the socket is ready for writing. */
  finishConnecting(descriptor: number): Connection;
}

export interface SystemInfo {
  /** As Node names it: `linux`, `darwin`, `win32`. */
  readonly platform: string;
  readonly version: string;
  readonly release: string;
  /** As Node names it: `x64`, `arm64`. */
  readonly architecture: string;
  readonly processor: string;
}

export interface LocalZone {
  /** East of Greenwich. */
  readonly offsetSeconds: number;
  readonly isDaylightSaving: boolean;
}

export interface SystemHost {
  /** Seconds since 1970, with a fraction. */
  now(): number;
  sleep(seconds: number): void;
  /** Waits until any of these holds, and gives those that do. With `seconds`, it gives none once they have passed. */
  wait(interests: readonly Interest[], seconds: number | undefined): Interest[];
  /**
   * Ends every pipe, command and socket that is left. It waits for the commands that were written to. Other commands
   * get a few seconds to end, and sockets to send what they hold: it fails if that is lost.
   */
  finish(): void;
  localZoneAt(seconds: number): LocalZone;
  entropy(byteCount: number): Uint8Array;
  processId(): number;
  userId(): number;
  systemInfo(): SystemInfo;
}
