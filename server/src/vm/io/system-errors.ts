// Failures of the host as a program sees them. Numbers and texts are those of Linux on every platform.
import { perInterpreter } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { HostError } from '../host/host';

const INPUT_OUTPUT_ERROR = 5;

const SYSTEM_ERRORS: readonly (readonly [number: number, code: string, text: string])[] = [
  [0, '', 'Success'],
  [1, 'EPERM', 'Operation not permitted'],
  [2, 'ENOENT', 'No such file or directory'],
  [3, 'ESRCH', 'No such process'],
  [4, 'EINTR', 'Interrupted system call'],
  [5, 'EIO', 'Input/output error'],
  [6, 'ENXIO', 'No such device or address'],
  [7, 'E2BIG', 'Argument list too long'],
  [8, 'ENOEXEC', 'Exec format error'],
  [9, 'EBADF', 'Bad file descriptor'],
  [10, 'ECHILD', 'No child processes'],
  [11, 'EAGAIN', 'Resource temporarily unavailable'],
  [12, 'ENOMEM', 'Cannot allocate memory'],
  [13, 'EACCES', 'Permission denied'],
  [14, 'EFAULT', 'Bad address'],
  [15, 'ENOTBLK', 'Block device required'],
  [16, 'EBUSY', 'Device or resource busy'],
  [17, 'EEXIST', 'File exists'],
  [18, 'EXDEV', 'Invalid cross-device link'],
  [19, 'ENODEV', 'No such device'],
  [20, 'ENOTDIR', 'Not a directory'],
  [21, 'EISDIR', 'Is a directory'],
  [22, 'EINVAL', 'Invalid argument'],
  [23, 'ENFILE', 'Too many open files in system'],
  [24, 'EMFILE', 'Too many open files'],
  [25, 'ENOTTY', 'Inappropriate ioctl for device'],
  [26, 'ETXTBSY', 'Text file busy'],
  [27, 'EFBIG', 'File too large'],
  [28, 'ENOSPC', 'No space left on device'],
  [29, 'ESPIPE', 'Illegal seek'],
  [30, 'EROFS', 'Read-only file system'],
  [31, 'EMLINK', 'Too many links'],
  [32, 'EPIPE', 'Broken pipe'],
  [33, 'EDOM', 'Numerical argument out of domain'],
  [34, 'ERANGE', 'Numerical result out of range'],
  [35, 'EDEADLK', 'Resource deadlock avoided'],
  [36, 'ENAMETOOLONG', 'File name too long'],
  [37, 'ENOLCK', 'No locks available'],
  [38, 'ENOSYS', 'Function not implemented'],
  [39, 'ENOTEMPTY', 'Directory not empty'],
  [40, 'ELOOP', 'Too many levels of symbolic links'],
  [75, 'EOVERFLOW', 'Value too large for defined data type'],
  [89, 'EDESTADDRREQ', 'Destination address required'],
  [90, 'EMSGSIZE', 'Message too long'],
  [93, 'EPROTONOSUPPORT', 'Protocol not supported'],
  [95, 'ENOTSUP', 'Operation not supported'],
  [97, 'EAFNOSUPPORT', 'Address family not supported by protocol'],
  [98, 'EADDRINUSE', 'Address already in use'],
  [99, 'EADDRNOTAVAIL', 'Cannot assign requested address'],
  [100, 'ENETDOWN', 'Network is down'],
  [101, 'ENETUNREACH', 'Network is unreachable'],
  [103, 'ECONNABORTED', 'Software caused connection abort'],
  [104, 'ECONNRESET', 'Connection reset by peer'],
  [105, 'ENOBUFS', 'No buffer space available'],
  [106, 'EISCONN', 'Transport endpoint is already connected'],
  [107, 'ENOTCONN', 'Transport endpoint is not connected'],
  [110, 'ETIMEDOUT', 'Connection timed out'],
  [111, 'ECONNREFUSED', 'Connection refused'],
  [113, 'EHOSTUNREACH', 'No route to host'],
  [116, 'ESTALE', 'Stale file handle'],
  [122, 'EDQUOT', 'Disk quota exceeded'],
];

/** C's `errno`, which the `err` op reads. */
export const lastError = perInterpreter(() => ({ number: 0 }));

export function errorText(number: number): string {
  return SYSTEM_ERRORS.find(([known]) => known === number)?.[2] ?? `Unknown error ${number}`;
}

/** Calls the host. If that fails, it records the error and gives what `recover` makes of it. */
export function tryHost<Result>(
  call: () => Result,
  recover: (text: string, number: number) => Result,
): Result {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const number = SYSTEM_ERRORS.find(([, code]) => code === error.code)?.[0] ?? INPUT_OUTPUT_ERROR;
    lastError().number = number;
    return recover(errorText(number), number);
  }
}

export function succeeds(call: () => unknown): boolean {
  const attempt = (): boolean => {
    call();
    return true;
  };
  return tryHost(attempt, () => false);
}

/** Calls the host, and reports a failure under the name of the system call. */
export function fileOperation<Result>(name: string, call: () => Result): Result {
  return tryHost(call, (text) => {
    throw new ParrotError(ExceptionType.ExternalError, `${name} failed: ${text}`);
  });
}

export function ioError(message: string): ParrotError {
  return new ParrotError(ExceptionType.PioError, message);
}
