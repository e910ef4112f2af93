// The memory behind structs, pointers and buffers.
//
// What the program allocates is a `Block`: a JavaScript array with a made-up address, which needs no native code. A
// `Pointer` remembers its block, so every access is checked and the collector frees what nothing points to. When C is to
// see a block, it moves to native memory for good, with all that it points to. From then on it is reached through
// the host, so that a recorded run holds whatever C wrote.
import { perInterpreter, vm } from '../current';
import { ExceptionType, outOfBounds, ParrotError } from '../errors';
import type { NativeAllocation } from '../host/native-host';
import { alignUp, POINTER_SIZE } from './data-types';
import { addressFrom, bytesOfInteger } from './numbers';

/** Above any real address, and still exact as a float. */
const FIRST_MADE_UP_ADDRESS = 2 ** 52;
/** No system maps this page, so such an address is a null pointer plus an offset. */
const NULL_PAGE_SIZE = 4096;
const BLOCK_ALIGNMENT = 16;

const memory = perInterpreter(() => ({
  nextAddress: FIRST_MADE_UP_ADDRESS,
  isNativeInUse: false,
  /** The blocks whose made-up addresses the program has had as integers. */
  exposed: new Set<Block>(),
  /** The pointers stored in C's own memory, by where they are. They keep their blocks alive. */
  storedInNative: new Map<number, Pointer>(),
}));

/** Says whether native code can be used. If so, an address outside all blocks is from now on taken for C's. */
export function startNativeUse(): boolean {
  return (memory().isNativeInUse ||= vm.host.hasNativeCalls());
}

export function nullDereference(): ParrotError {
  return new ParrotError(ExceptionType.UnexpectedNull, 'Attempt to dereference null pointer');
}

function badPointer(message: string): ParrotError {
  return new ParrotError(ExceptionType.ParrotPointerError, message);
}

export class Block {
  readonly size: number;
  /** The pointers stored here, by offset. Their addresses are in the bytes, which may since have been overwritten. */
  readonly pointers = new Map<number, Pointer>();
  isFreed = false;
  private readonly madeUpAddress = memory().nextAddress;
  private allocation: NativeAllocation | undefined;

  /** It takes the array over. */
  constructor(private bytes: Uint8Array) {
    this.size = bytes.length;
    memory().nextAddress += alignUp(this.size + 1, BLOCK_ALIGNMENT);
  }

  static ofSize(size: number): Block {
    if (size < 0) throw new ParrotError(ExceptionType.AllocationError, `Can't allocate ${size} bytes`);
    return new Block(new Uint8Array(size));
  }

  get isNative(): boolean {
    return this.allocation !== undefined;
  }

  get address(): number {
    return this.allocation?.address ?? this.madeUpAddress;
  }

  /** Where an address lies in the block, which may be just past its end. Its address before it moved counts too. */
  offsetOf(address: number): number | undefined {
    return [address - this.address, address - this.madeUpAddress].find(
      (offset) => offset >= 0 && offset <= this.size,
    );
  }

  /** The result may be a view, so use it before the next write. */
  read(offset: number, length: number): Uint8Array {
    this.check(offset, length);
    if (this.isNative) return vm.host.readNative(this.address + offset, length);
    return this.bytes.subarray(offset, offset + length);
  }

  write(offset: number, bytes: Uint8Array): void {
    this.check(offset, bytes.length);
    if (this.isNative) vm.host.writeNative(this.address + offset, bytes);
    else this.bytes.set(bytes, offset);
  }

  /** As `read`, for a debugger: it never throws, and is not recorded. */
  peek(offset: number, length: number): Uint8Array | undefined {
    if (this.isFreed || offset < 0 || offset + length > this.size) return undefined;
    return this.isNative ? vm.host.peekNative(this.address + offset, length) : this.read(offset, length);
  }

  /** A copy, cut off or filled with zeros. */
  copy(size: number): Block {
    const copy = Block.ofSize(size);
    copy.write(0, this.read(0, Math.min(size, this.size)));
    for (const [offset, pointer] of this.pointers) {
      if (offset + POINTER_SIZE <= size) copy.pointers.set(offset, pointer);
    }
    return copy;
  }

  free(): void {
    this.isFreed = true;
    memory().exposed.delete(this);
  }

  moveToNative(): void {
    if (this.isNative) return;
    // A set visits what is added while it is walked, so a long linked list needs no recursion.
    const moving = new Set<Block>([this]);
    const links: { from: Block; offset: number; to: Pointer }[] = [];
    for (const from of moving) {
      for (const [offset, to] of from.pointers) {
        if (!to.isAt(addressFrom(from.bytes.subarray(offset, offset + POINTER_SIZE)))) continue;
        links.push({ from, offset, to });
        if (to.block?.isNative === false) moving.add(to.block);
      }
    }
    for (const block of moving) block.allocation = vm.host.allocateNative(block.size);
    for (const { from, offset, to } of links)
      from.bytes.set(bytesOfInteger(to.address, POINTER_SIZE), offset);
    for (const block of moving) {
      vm.host.writeNative(block.address, block.bytes);
      block.bytes = new Uint8Array(0);
    }
  }

  private check(offset: number, length: number): void {
    if (this.isFreed) throw badPointer('Attempt to use memory that has been freed or resized');
    if (offset < 0 || offset + length > this.size) {
      throw outOfBounds(
        `Access to ${length} bytes at offset ${offset} is outside a buffer of ${this.size} bytes`,
      );
    }
  }
}

export class Pointer {
  static readonly NULL = new Pointer(undefined, 0);

  /** Without a block, the offset is an address in C's own memory. */
  constructor(
    readonly block: Block | undefined,
    readonly offset = 0,
  ) {}

  /** For an address that comes as a number. `likely` are further blocks that it may lie in. */
  static at(address: number, likely: readonly Block[] = []): Pointer {
    for (const blocks of [likely, memory().exposed]) {
      for (const block of blocks) {
        const offset = block.offsetOf(address);
        if (offset !== undefined) return new Pointer(block, offset);
      }
    }
    return new Pointer(undefined, address);
  }

  get address(): number {
    return (this.block?.address ?? 0) + this.offset;
  }

  get isNull(): boolean {
    return this.address === 0;
  }

  isAt(address: number): boolean {
    return address === this.address || this.block?.offsetOf(address) === this.offset;
  }

  plus(bytes: number): Pointer {
    return new Pointer(this.block, this.offset + bytes);
  }

  /** An address that C can use. */
  nativeAddress(): number {
    if (this.block?.isFreed) throw badPointer('Attempt to pass memory that has been freed or resized');
    this.block?.moveToNative();
    return this.address;
  }

  /** An address for the program to keep as an integer, which it may later turn into a pointer or hand to C. */
  exposedAddress(): number {
    if (memory().isNativeInUse) return this.nativeAddress();
    if (this.block !== undefined) memory().exposed.add(this.block);
    return this.address;
  }

  /** The address of a function to call. */
  codeAddress(): number {
    if (this.block !== undefined) throw badPointer("Attempt to call the program's data as a function");
    return this.foreignAddress();
  }

  read(length: number): Uint8Array {
    if (this.block !== undefined) return this.block.read(this.offset, length);
    return vm.host.readNative(this.foreignAddress(), length);
  }

  write(bytes: Uint8Array): void {
    if (this.block !== undefined) this.block.write(this.offset, bytes);
    else vm.host.writeNative(this.foreignAddress(), bytes);
  }

  /** As `read`, for a debugger: it never throws or crashes, and is not recorded. */
  peek(length: number): Uint8Array | undefined {
    if (this.block !== undefined) return this.block.peek(this.offset, length);
    return vm.host.peekNative(this.address, length);
  }

  /** The bytes before the first zero, or before the end of the block. */
  readText(): Uint8Array {
    if (this.block === undefined) return this.read(vm.host.nativeTextLength(this.foreignAddress()));
    return beforeZero(this.read(Math.max(0, this.block.size - this.offset)));
  }

  readPointer(): Pointer {
    return this.pointerFrom(this.read(POINTER_SIZE));
  }

  /** The pointer that these bytes, read from here, stand for. */
  pointerFrom(bytes: Uint8Array): Pointer {
    const address = addressFrom(bytes);
    // C may have moved it along, as it does with a cursor.
    const stored = this.storedPointers().get(this.offset);
    if (stored?.isAt(address)) return stored;
    return Pointer.at(address, stored?.block && [stored.block]);
  }

  writePointer(target: Pointer): void {
    const isSeenByC = this.block?.isNative ?? this.foreignAddress() !== 0;
    this.write(bytesOfInteger(isSeenByC ? target.nativeAddress() : target.address, POINTER_SIZE));
    this.storedPointers().set(this.offset, target);
  }

  private storedPointers(): Map<number, Pointer> {
    return this.block?.pointers ?? memory().storedInNative;
  }

  private foreignAddress(): number {
    const { address } = this;
    if (address >= 0 && address < NULL_PAGE_SIZE) throw nullDereference();
    if (!memory().isNativeInUse || address < 0 || address >= FIRST_MADE_UP_ADDRESS) {
      throw badPointer(`The address ${hexAddress(address)} is not in the program's memory`);
    }
    return address;
  }
}

export function beforeZero(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

export function hexAddress(address: number): string {
  return `0x${BigInt.asUintN(64, BigInt(address)).toString(16)}`;
}
