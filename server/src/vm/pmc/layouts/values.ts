// Between the values that layouts read and write, and PMCs.
import type { RecordValue, Value } from '../../../layouts/reader';
import type { IntegerType } from '../../../layouts/types';
import type { ValueAccess } from '../../../layouts/writer';
import { decodeBytes, encodeString } from '../../strings/encodings';
import { MAX_INT, wrapInt } from '../../values/int';
import { fromText, textOf } from '../../values/string';
import { OrderedHash } from '../collections/ordered-hash';
import { PMCNULL } from '../null';
import { arrayOf, optionIn } from '../objects/containers';
import type { Pmc } from '../pmc';
import { BigIntPmc } from '../scalars/big-int';
import { FloatPmc } from '../scalars/float';
import { IntegerPmc } from '../scalars/integer';
import { StringPmc } from '../scalars/string';
import { type ByteBuffer, byteBufferType } from '../strings/byte-buffer';

export function recordToPmc(record: RecordValue): Pmc {
  const hash = new OrderedHash();
  for (const [name, value] of record) hash.setPmcKeyedStr(name, toPmc(value));
  return hash;
}

function toPmc(value: Value): Pmc {
  if (typeof value === 'bigint')
    return value > MAX_INT ? new BigIntPmc(value) : new IntegerPmc(wrapInt(value));
  if (typeof value === 'number') return new FloatPmc(value);
  if (typeof value === 'string') return new StringPmc(fromText(value));
  if (value instanceof Uint8Array) return new StringPmc(decodeBytes(value, 'binary'));
  return Array.isArray(value) ? arrayOf(value.map(toPmc)) : recordToPmc(value);
}

export function asByteBuffer(pmc: Pmc): ByteBuffer | undefined {
  return pmc === PMCNULL ? undefined : (pmc.asBuiltIn(byteBufferType) as ByteBuffer | undefined);
}

/** A String is one, and so is a StringBuilder. */
export function isString(pmc: Pmc): boolean {
  return pmc.does('string');
}

/** PIR would turn any text into a number, and an array into its size, which here would hide a mistake. */
function isNumber(pmc: Pmc): boolean {
  return pmc.does('scalar') && !isString(pmc) && !pmc.isa('Undef');
}

function unlessNull(pmc: Pmc | undefined): Pmc | undefined {
  return pmc === PMCNULL ? undefined : pmc;
}

function integerIn(pmc: Pmc, { bits, isSigned }: IntegerType): bigint | undefined {
  if (pmc instanceof BigIntPmc) return pmc.value;
  if (pmc.does('integer') || pmc.does('boolean')) {
    const value = BigInt(pmc.getInteger());
    // An int register can hold the upper half of a u64's range only as negative numbers.
    return bits === 64 && !isSigned ? BigInt.asUintN(64, value) : value;
  }
  const value = pmc.does('float') ? pmc.getNumber() : undefined;
  return value !== undefined && Number.isInteger(value) ? BigInt(value) : undefined;
}

export const pmcAccess: ValueAccess<Pmc> = {
  fields: (pmc) => (pmc.does('hash') ? (name) => unlessNull(optionIn(pmc, name)) : undefined),
  elements: (pmc) => {
    if (!pmc.does('array')) return undefined;
    return { count: Number(pmc.elements()), at: (index) => unlessNull(pmc.getPmcKeyedInt(index)) };
  },
  integer: integerIn,
  float: (pmc) => (isNumber(pmc) ? pmc.getNumber() : undefined),
  text: (pmc) => (isString(pmc) ? textOf(pmc.getString()) : undefined),
  bytes: (pmc) => (isString(pmc) ? encodeString(pmc.getString()) : asByteBuffer(pmc)?.bytes),
};
