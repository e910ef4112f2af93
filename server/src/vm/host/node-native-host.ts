import type { LibraryHandle, TypeObject } from 'koffi';
import { CRuntime } from './c-runtime';
import { HostError } from './host';
import type {
  CallbackListener,
  LoadOutcome,
  MachineValue,
  NativeAllocation,
  NativeCall,
  NativeHost,
} from './native-host';
import { NodeProcessHost } from './node-process-host';

/** The strictest alignment of a C type. */
const ALIGNMENT = 16;

function asPointer(address: number): bigint {
  return BigInt.asUintN(64, BigInt(address));
}

/** The native calls of `NodeHost`. koffi is loaded on first use. */
export class NodeNativeHost extends NodeProcessHost implements NativeHost {
  private loadedRuntime: CRuntime | undefined;
  private readonly libraries: LibraryHandle[] = [];
  /** koffi never frees a type, so each is made once. */
  private readonly prototypes = new Map<string, TypeObject>();
  private readonly callbackAddresses = new Map<number, number>();
  private readonly allocations = new WeakMap<NativeAllocation, Uint8Array>();
  /** That of the innermost call. */
  private listener: CallbackListener | undefined;

  hasNativeCalls(): boolean {
    this.loadedRuntime ??= CRuntime.load();
    return this.loadedRuntime !== undefined;
  }

  loadNativeLibrary(path: string, isGlobal: boolean): LoadOutcome {
    const { koffi } = this.runtime;
    try {
      const handle = koffi.load(/[/\\]/.test(path) ? this.locate(path) : path, { global: isGlobal });
      return { library: this.libraries.push(handle) - 1 };
    } catch (error) {
      return { failure: (error as Error).message };
    }
  }

  findSymbol(library: number | undefined, name: string): number {
    const handle = library === undefined ? this.runtime.library : this.libraries[library];
    try {
      return Number(handle.symbol(name));
    } catch {
      return 0;
    }
  }

  callNative({ address, result, parameters, values }: NativeCall, listener: CallbackListener): MachineValue {
    const { koffi, flush } = this.runtime;
    const outer = this.listener;
    this.listener = listener;
    try {
      const prototype = this.prototypeFor(result, parameters);
      return (koffi.call(asPointer(address), prototype, ...values) as MachineValue | undefined) ?? 0;
    } finally {
      this.listener = outer;
      // C has its own buffer, whose text would otherwise come after all that the program prints.
      flush(null);
    }
  }

  callbackAddress(entry: number): number {
    const known = this.callbackAddresses.get(entry);
    if (known !== undefined) return known;
    const { koffi, flush } = this.runtime;
    const relay = (first: MachineValue, second: MachineValue): void => {
      flush(null);
      this.listener?.(entry, first, second);
      this.beforeNativeCode();
    };
    const address = Number(
      koffi.register(relay, koffi.pointer(this.prototypeFor('void', ['intptr', 'intptr']))),
    );
    this.callbackAddresses.set(entry, address);
    return address;
  }

  allocateNative(size: number): NativeAllocation {
    // V8 never moves the contents of an ArrayBuffer. The spare bytes also cover a struct's trailing padding.
    const storage = new Uint8Array(new ArrayBuffer(size + 2 * ALIGNMENT));
    const start = Number(this.runtime.koffi.address(storage));
    const allocation = { address: Math.ceil(start / ALIGNMENT) * ALIGNMENT };
    this.allocations.set(allocation, storage);
    return allocation;
  }

  readNative(address: number, length: number): Uint8Array {
    // A copy, since Electron forbids a view of outside memory.
    const bytes = new Uint8Array(length);
    if (length > 0) this.runtime.copy(bytes, asPointer(address), length);
    return bytes;
  }

  writeNative(address: number, bytes: Uint8Array): void {
    if (bytes.length > 0) this.runtime.copy(asPointer(address), bytes, bytes.length);
  }

  nativeTextLength(address: number): number {
    return this.runtime.textLength(asPointer(address));
  }

  peekNative(address: number, length: number): Uint8Array | undefined {
    const bytes = new Uint8Array(length);
    return this.loadedRuntime?.copySafely(bytes, asPointer(address)) ? bytes : undefined;
  }

  /** Native code may crash the process, so this is the last chance to send what a host has held back. */
  protected beforeNativeCode(): void {}

  /** Whatever may crash goes through this. */
  private get runtime(): CRuntime {
    if (this.loadedRuntime === undefined) throw new HostError('ENOSYS');
    this.beforeNativeCode();
    return this.loadedRuntime;
  }

  private prototypeFor(result: NativeCall['result'], parameters: NativeCall['parameters']): TypeObject {
    const key = `${result}(${parameters.join()})`;
    const prototype = this.prototypes.get(key) ?? this.runtime.koffi.proto(result, [...parameters]);
    this.prototypes.set(key, prototype);
    return prototype;
  }
}
