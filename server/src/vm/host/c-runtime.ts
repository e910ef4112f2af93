import { createRequire } from 'node:module';
import type * as KoffiModule from 'koffi';

export type Koffi = typeof KoffiModule;

const IS_WINDOWS = process.platform === 'win32';
/** Every pipe takes this much without blocking. */
const PIPE_CHUNK = 4096;
/** What Windows' `GetCurrentProcess` always gives. */
const OWN_PROCESS = -1;

type Transfer = (descriptor: number, memory: bigint | Uint8Array, length: number) => number;

/** koffi, and the functions of the C library that the host itself needs. */
export class CRuntime {
  readonly library: KoffiModule.LibraryHandle;
  readonly copy: (to: bigint | Uint8Array, from: bigint | Uint8Array, length: number) => void;
  readonly textLength: (address: bigint) => number;
  /** With null, it flushes every stream. */
  readonly flush: (stream: null) => void;
  private safeCopier: ((to: Uint8Array, from: bigint) => boolean) | undefined;

  private constructor(readonly koffi: Koffi) {
    this.library = koffi.load(IS_WINDOWS ? 'ucrtbase.dll' : null);
    this.copy = this.library.func('void memmove(void *, void *, size_t)');
    this.textLength = this.library.func('size_t strlen(void *)');
    this.flush = this.library.func('int fflush(void *)');
  }

  /** Undefined if koffi is not installed, or has no binary for this platform. */
  static load(): CRuntime | undefined {
    let koffi: Koffi;
    try {
      koffi = createRequire(__filename)('koffi') as Koffi;
    } catch {
      return undefined;
    }
    return new CRuntime(koffi);
  }

  /** Has the kernel do the copying, since it reports a bad address where the processor would trap. */
  copySafely(to: Uint8Array, from: bigint): boolean {
    this.safeCopier ??= IS_WINDOWS ? this.processMemoryCopier() : this.pipeCopier();
    for (let start = 0; start < to.length; start += PIPE_CHUNK) {
      if (!this.safeCopier(to.subarray(start, start + PIPE_CHUNK), from + BigInt(start))) return false;
    }
    return true;
  }

  private processMemoryCopier(): (to: Uint8Array, from: bigint) => boolean {
    const read = this.koffi
      .load('kernel32.dll')
      .func('int __stdcall ReadProcessMemory(intptr_t, void *, void *, size_t, void *)');
    return (to, from) => read(OWN_PROCESS, from, to, to.length, null) !== 0;
  }

  private pipeCopier(): (to: Uint8Array, from: bigint) => boolean {
    const ends = new Int32Array(2);
    if (this.library.func('int pipe(void *)')(ends) !== 0) return () => false;
    const read: Transfer = this.library.func('intptr_t read(int, void *, size_t)');
    const write: Transfer = this.library.func('intptr_t write(int, void *, size_t)');
    return (to, from) => {
      const written = write(ends[1], from, to.length);
      return written > 0 && read(ends[0], to, written) === to.length;
    };
  }
}
