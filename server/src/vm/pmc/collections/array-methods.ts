// Methods that several array types have.
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import type { Value } from '../../values/value';
import { method, type NativeMethod, onInvocant } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import type { ArrayPmc } from './array';
import { type Comparator, quicksort } from './sort';

export const endMethods: Readonly<Record<string, NativeMethod>> = {
  push: onInvocant(method(['P'], '', (self, value) => self.pushPmc(value))),
  unshift: onInvocant(method(['P'], '', (self, value) => self.unshiftPmc(value))),
  pop: onInvocant(method([], 'P', (self) => self.popPmc())),
  shift: onInvocant(method([], 'P', (self) => self.shiftPmc())),
};

export const reverseMethod = method([], '', (self: ArrayPmc<Value>) => self.reverse());

function comparatorCalling<Element extends Value>(sub: Pmc, array: ArrayPmc<Element>): Comparator<Element> {
  const { type } = array.kind;
  const signature = Signature.of(type + type);
  const resultType = type === 'N' ? 'N' : 'I';
  return (a, b) => Number(vm.callFor(resultType, sub, signature, [a, b]));
}

/** `sort`, with an optional comparator. It works on a copy, since a comparator may change the array. */
export function sortMethod<Element extends Value>(
  sortNaturally: (elements: Element[]) => Element[],
): NativeMethod<ArrayPmc<Element>> {
  const sort = method(['P?'], '', (self: ArrayPmc<Element>, sub = PMCNULL) => {
    const elements = self.toArray();
    self.setContents(
      sub === PMCNULL ? sortNaturally(elements) : quicksort(elements, comparatorCalling(sub, self)),
    );
  });
  return {
    call: (self, args) => {
      sort.call(self, args);
      return { signature: Signature.of('P'), values: [args.values[0]] };
    },
  };
}
