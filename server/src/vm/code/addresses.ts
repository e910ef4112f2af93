import { invalidOperation, type ParrotError } from '../errors';
import type { Routine } from './routine';

export interface CodeLocation {
  readonly routine: Routine;
  readonly pc: number;
}

/** Assigns each instruction a number, which is what `set_addr` stores and `jump` takes. No address is 0. */
export class AddressSpace {
  readonly routines: Routine[] = [];
  private next = 1;

  /** How many instructions are loaded. */
  get size(): number {
    return this.next - 1;
  }

  /** Gives the address of the routine's first instruction. */
  allocate(routine: Routine, size: number): number {
    const base = this.next;
    this.routines.push(routine);
    this.next += size;
    return base;
  }

  /** Takes back the addresses from `base` on, whose code the program never sees. */
  release(base: number): void {
    while ((this.routines.at(-1)?.baseAddress ?? 0) >= base) this.routines.pop();
    this.next = base;
  }

  locate(address: number): CodeLocation | undefined {
    if (address < 1 || address >= this.next) return undefined;
    let low = 0;
    let high = this.routines.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.routines[middle].baseAddress <= address) low = middle;
      else high = middle - 1;
    }
    return { routine: this.routines[low], pc: address - this.routines[low].baseAddress };
  }
}

export function badAddress(): ParrotError {
  return invalidOperation('attempt to access code outside of current code segment');
}
