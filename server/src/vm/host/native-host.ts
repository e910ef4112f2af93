/** How C passes a value. A pointer is an `intptr`. */
export type MachineType = `${'int' | 'uint'}${8 | 16 | 32 | 64}` | 'intptr' | 'float' | 'double' | 'void';

export type MachineValue = number | bigint;

export interface NativeCall {
  readonly address: number;
  readonly result: MachineType;
  readonly parameters: readonly MachineType[];
  readonly values: readonly MachineValue[];
}

/** Native code has called the function that `callbackAddress` gave for this `entry`, with these two words. */
export type CallbackListener = (entry: number, first: MachineValue, second: MachineValue) => void;

/** The memory lasts for as long as this object is held. */
export interface NativeAllocation {
  readonly address: number;
}

/** A number for the library, or the system's reason why it can't be loaded. */
export type LoadOutcome = { readonly library: number } | { readonly failure: string };

/** C libraries and their memory. The other calls need `hasNativeCalls` to hold. A bad address ends the process. */
export interface NativeHost {
  hasNativeCalls(): boolean;
  /** The system searches for a name that has no folder. */
  loadNativeLibrary(path: string, isGlobal: boolean): LoadOutcome;
  /** Without a library, it searches the process itself. Gives 0 if there is no such symbol. */
  findSymbol(library: number | undefined, name: string): number;
  /** The listener runs inside the call, and must not throw. */
  callNative(call: NativeCall, listener: CallbackListener): MachineValue;
  /** Of a C function that takes two words and returns nothing. */
  callbackAddress(entry: number): number;
  /** The memory is zeroed, aligned for any type, and followed by a zero byte. */
  allocateNative(size: number): NativeAllocation;
  readNative(address: number, length: number): Uint8Array;
  writeNative(address: number, bytes: Uint8Array): void;
  /** The number of bytes before the first zero. */
  nativeTextLength(address: number): number;
  /** For a debugger. It is slower than `readNative`, but gives nothing for a bad address, and is never recorded. */
  peekNative(address: number, length: number): Uint8Array | undefined;
}
