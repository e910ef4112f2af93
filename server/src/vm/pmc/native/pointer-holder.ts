import { readCString } from '../../native/c-strings';
import { handleOf } from '../../native/handles';
import { Pointer } from '../../native/memory';
import { requireEncoding } from '../../strings/encodings';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { ByteBuffer } from '../strings/byte-buffer';

/** A PMC that points to memory. */
export abstract class PointerHolder extends Pmc {
  pointer = Pointer.NULL;

  override getPointer(): number {
    return this.pointer.exposedAddress();
  }

  override setPointer(address: number): void {
    this.pointer = Pointer.at(address);
  }

  override getBool(): boolean {
    return !this.pointer.isNull;
  }
}

/** What a PMC points to. Unlike `getPointer`, it keeps hold of the block. */
export function pointerOf(pmc: Pmc): Pointer {
  if (pmc === PMCNULL) return Pointer.NULL;
  if (pmc instanceof PointerHolder || pmc instanceof ByteBuffer) return pmc.pointer;
  return Pointer.at(pmc.type.name === 'ParrotInterpreter' ? handleOf(pmc) : pmc.getPointer());
}

export const asString = method(['S?'], 'S', (self: PointerHolder, encoding) =>
  readCString(self.pointer, encoding ? requireEncoding(encoding) : undefined),
);
