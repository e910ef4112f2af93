import type { Signature } from '../../calls/signature';
import type { Frame } from '../../frame';
import { isOperator } from '../../multi/operators';
import type { Value } from '../../values/value';
import { isWritingEntry } from '../objects/properties';
import { Pmc } from '../pmc';
import type { PmcType } from '../type';
import { fillVtable, type VtableSlot } from '../vtable-slots';
import { isWritingMethod } from './data-types';

/** The entries that are about the reference itself. */
const OWN_ENTRY =
  /^(init.*|instantiate|destroy|name|type|get_class|get_namespace|is_same|freeze|thaw.*|visit)$/;

/** A PMC that passes its vtable entries and methods on to another. */
export abstract class Reference extends Pmc {
  abstract targetForReading(): Pmc;

  abstract targetForWriting(action: string): Pmc;

  override asBuiltIn(wanted: PmcType, methodName?: string): Pmc | undefined {
    if (wanted === this.type) return this;
    const isWriting = isWritingMethod(wanted, methodName);
    const target = isWriting ? this.targetForWriting(`${methodName}`) : this.targetForReading();
    return target.asBuiltIn(wanted, methodName);
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    return this.targetForReading().invoke(caller, signature, values);
  }
}

type Entry = (...operands: unknown[]) => unknown;

function forward({ method, name }: VtableSlot): (this: Reference, ...operands: unknown[]) => unknown {
  const isWriting = isWritingEntry(name);
  return function (...operands) {
    const target = isWriting ? this.targetForWriting(name) : this.targetForReading();
    return (target[method] as Entry).apply(target, operands);
  };
}

/** An operator goes by its operands' types, so it is given what a reference on its right refers to. */
function forwardOperator(slot: VtableSlot): (this: Reference, ...operands: unknown[]) => unknown {
  const forwarded = forward(slot);
  const hasDestination = slot.result === 'P' && slot.name !== 'cmp_pmc';
  return function (right, destination) {
    const operand = right instanceof Reference ? right.targetForReading() : right;
    const result = forwarded.call(this, operand, destination);
    if (!hasDestination || destination !== this) return result;
    // In the Parrot that had references, `a = a + 1` changed what `a` referred to.
    this.targetForWriting(slot.name).become(result as Pmc);
    return this;
  };
}

fillVtable(Reference.prototype, (slot) => {
  if (OWN_ENTRY.test(slot.name)) return undefined;
  return isOperator(slot) ? forwardOperator(slot) : forward(slot);
});
