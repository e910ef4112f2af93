import { ImageError } from '../../unit/image/format';
import type { RegisterType } from '../../unit/operand';
import { notSupported } from '../errors';
import type { Capture } from '../pmc/collections/capture';
import { FixedPmcArray } from '../pmc/collections/fixed-pmc-array';
import { DATA_TYPES, Hash } from '../pmc/collections/hash';
import { KeyType } from '../pmc/collections/hash-table';
import type { OrderedHash } from '../pmc/collections/ordered-hash';
import { ResizablePmcArray } from '../pmc/collections/resizable-pmc-array';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import type { Str } from '../values/string';
import type { Value } from '../values/value';
import { type Codec, type Codecs, expectInstance, type FieldSink, Stage } from './codec';

function pushValue(sink: FieldSink, value: Value, type: RegisterType): void {
  if (type === 'I') sink.pushInteger(value as Int);
  else if (type === 'S') sink.pushString(value as Str);
  else sink.pushPmc(value as Pmc);
}

const hash: Codec<Hash> = {
  freeze({ table }, sink) {
    sink.pushInteger(table.size);
    sink.pushInteger(table.keyType);
    sink.pushInteger(DATA_TYPES[table.valueType]);
    for (const { key, value } of table.entries()) {
      pushValue(sink, key, table.keyRegisterType);
      pushValue(sink, value, table.valueType);
    }
  },
  stage: (frozen) => (frozen.integers[1] === KeyType.EqualPmc ? Stage.Keyed : Stage.Plain),
  thaw(pmc, { integers, floats, strings, pmcs }) {
    const [size, keyType, dataType] = integers;
    pmc.setIntegerNative(keyType);
    pmc.setValueType(dataType);
    const lists = { I: integers, N: floats, S: strings, P: pmcs };
    const positions = { I: 3, N: 0, S: 0, P: 0 };
    const next = (type: RegisterType): Value => lists[type][positions[type]++];
    const { table } = pmc;
    for (let left = Number(size); left > 0; left--)
      table.put(next(table.keyRegisterType), next(table.valueType));
  },
};

/** An OrderedHash is stored as a hash of the links of a list, each an array of these. */
const Link = { Key: 0, Value: 1, Previous: 2, Next: 3 } as const;

const orderedHash: Codec<OrderedHash> = {
  freeze(pmc, sink) {
    const entries = pmc.entries();
    const links = entries.map(() => new FixedPmcArray());
    const byName = new Hash();
    entries.forEach(({ key, value }, index) => {
      const previous = index > 0 ? links[index - 1] : PMCNULL;
      links[index].setContents([key, value, previous, links.at(index + 1) ?? PMCNULL]);
      byName.setPmcKeyedStr(key.getString(), links[index]);
    });
    sink.pushPmc(byName);
  },
  stage: () => Stage.Keyed,
  thaw(pmc, { pmcs }) {
    const { table } = expectInstance(pmcs[0], Hash, 'the entries of an OrderedHash');
    if (table.valueType !== 'P') throw new ImageError('the entries of an OrderedHash are not PMCs');
    const links = table.entries().map(({ value }) => value as Pmc);
    let link = links.find((each) => each.getPmcKeyedInt(Link.Previous) === PMCNULL) ?? PMCNULL;
    for (let left = links.length; left > 0; left--) {
      pmc.setPmcKeyed(link.getPmcKeyedInt(Link.Key), link.getPmcKeyedInt(Link.Value));
      link = link.getPmcKeyedInt(Link.Next);
    }
  },
};

const capture: Codec<Capture> = {
  freeze(pmc, sink) {
    sink.pushPmc(pmc.array ?? PMCNULL);
    sink.pushPmc(pmc.hash ?? PMCNULL);
  },
  thaw(pmc, { pmcs: [positional, named] }) {
    if (positional !== PMCNULL) pmc.array = expectInstance(positional, ResizablePmcArray, "a Capture's list");
    if (named !== PMCNULL) pmc.hash = expectInstance(named, Hash, "a Capture's hash");
  },
};

function refuseNamespace(): never {
  throw notSupported('Freezing or thawing a NameSpace');
}

export const hashCodecs: Codecs = {
  Hash: hash,
  OrderedHash: orderedHash,
  Capture: capture,
  NameSpace: { freeze: refuseNamespace, create: refuseNamespace },
};
