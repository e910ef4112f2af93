import { ExceptionType, notSupported, ParrotError } from '../../errors';
import { readCString } from '../../native/c-strings';
import { hexAddress, Pointer } from '../../native/memory';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { method, type NativeMethod } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import type { Field } from './field';
import { asString, PointerHolder, pointerOf } from './pointer-holder';

/** The older pointer type, which reads as its address. */
class PointerPmc extends PointerHolder {
  override clone(): Pmc {
    return pointing(new PointerPmc(), this.pointer);
  }

  override getInteger(): Int {
    return this.getPointer();
  }

  override getNumber(): number {
    return this.getPointer();
  }

  override getString(): Str {
    return readCString(this.pointer) ?? '(null)';
  }

  override getRepr(): Str {
    return `Pointer = ${hexAddress(this.pointer.address)}`;
  }

  /** As on Parrot, even when it is null. */
  override getBool(): boolean {
    return true;
  }

  override isSame(other: Pmc): boolean {
    return other instanceof PointerPmc && this.pointer.isAt(other.pointer.address);
  }
}

export class Ptr extends PointerHolder {
  /** For the debugger: the layout of the `StructView` that made it. */
  fields: readonly Field[] = [];

  override initInt(address: Int): void {
    this.setPointer(Number(address));
  }

  override initPmc(source: Pmc): void {
    this.pointer = pointerOf(source);
  }

  override clone(): Pmc {
    return pointing(new Ptr(), this.pointer);
  }

  /** The size of what it points to, where 0 means unknown. */
  override getInteger(): Int {
    return 0;
  }
}

export class PtrBuf extends Ptr {
  size: Int = 0;

  override clone(): Pmc {
    const copy = pointing(new PtrBuf(), this.pointer);
    copy.size = this.size;
    return copy;
  }

  override getInteger(): Int {
    return this.size;
  }

  override setIntegerNative(size: Int): void {
    this.size = size;
  }
}

export class PtrObj extends PtrBuf {
  /** C functions for Parrot's collector and for `clone`. They take Parrot's own structures, so none is ever called. */
  readonly hooks = { clone: Pointer.NULL, mark: Pointer.NULL, destroy: Pointer.NULL };

  override clone(): Pmc {
    if (!this.hooks.clone.isNull) throw notSupported('Cloning a PtrObj through a C function');
    const message = `clone not implemented for PtrObj ${hexAddress(this.pointer.address)}`;
    throw new ParrotError(ExceptionType.MethodNotFound, message);
  }
}

export function pointing<Holder extends PointerHolder>(holder: Holder, pointer: Pointer): Holder {
  holder.pointer = pointer;
  return holder;
}

function hookAccessor(name: keyof PtrObj['hooks']): NativeMethod<PtrObj> {
  return method(['P?'], 'P', (self: PtrObj, replacement) => {
    if (replacement !== undefined) self.hooks[name] = pointerOf(replacement);
    return pointing(new Ptr(), self.hooks[name]);
  });
}

export const pointerType = definePmc(PointerPmc, { name: 'Pointer', provides: ['scalar'] });

export const ptrType = definePmc(Ptr, {
  name: 'Ptr',
  provides: ['scalar'],
  methods: { as_string: asString },
});

export const ptrBufType = definePmc(PtrBuf, { name: 'PtrBuf' });

export const ptrObjType = definePmc(PtrObj, {
  name: 'PtrObj',
  methods: {
    clone_func: hookAccessor('clone'),
    mark_func: hookAccessor('mark'),
    destroy_func: hookAccessor('destroy'),
  },
});
