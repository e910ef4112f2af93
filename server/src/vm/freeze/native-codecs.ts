import { vm } from '../current';
import { StructView } from '../pmc/native/struct-view';
import type { Codec, Codecs } from './codec';

/** Its shape, as an array of integers. */
const structView: Codec<StructView> = {
  freeze({ layout: { shape } }, sink) {
    for (const number of [shape.length, ...shape]) sink.pushInteger(number);
  },
  create: () => new StructView(),
  thaw(pmc, { integers }) {
    const shape = vm.newPmc('ResizableIntegerArray');
    for (const number of integers.slice(1)) shape.pushInteger(number);
    pmc.initPmc(shape);
  },
};

/** As on Parrot, the types that point to memory store nothing. */
export const nativeCodecs: Codecs = { StructView: structView };
