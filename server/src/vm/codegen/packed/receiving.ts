// Binds what a frame of packed code was handed to its registers.
import type { ParameterList } from '../../calls/parameters';
import { typeInBits } from '../../calls/signature';
import type { Frame } from '../../frame';
import { PMCNULL } from '../../pmc/null';
import { CallFlag } from '../../../unit/operand';
import type { Str } from '../../values/string';
import { convert, type Value } from '../../values/value';
import { Receiver, RECEIVER_BITS, Receivers } from './instruction';
import { table, words } from './store';

export function receive(frame: Frame, registers: Value[], receivers: number): void {
  // Converting can run the program's code, which may hand this frame something else.
  const { signature, passed, first, second, third } = frame;
  const count = signature.plainCount;
  const most = words[receivers + Receivers.Most];
  if (count > most || count < words[receivers + Receivers.Least]) {
    const isChecked = (frame.errorFlags & words[receivers + Receivers.CountCheck]) !== 0;
    if (most === 0 && !isChecked) return;
    if (most < 0 || isChecked || !signature.isPlain) return receiveAny(frame, registers, receivers);
  }
  let types = signature.typeBits;
  let address = receivers + Receivers.Entries;
  for (let index = 0; index < most; index++, types >>= 2) {
    const entry = words[address++];
    const type = entry & Receiver.TypeMask;
    let value: Value;
    if (index >= count) {
      value = type === CallFlag.Pmc ? PMCNULL : type === CallFlag.String ? null : 0;
    } else {
      value = passed !== null ? passed[index] : index === 0 ? first : index === 1 ? second : third;
      if ((types & Receiver.TypeMask) !== type) value = convert(value, typeInBits(types), typeInBits(type));
    }
    registers[entry >> RECEIVER_BITS] = value;
    if ((entry & Receiver.HasFlag) !== 0)
      registers[words[address++] >> RECEIVER_BITS] = index < count ? 1 : 0;
  }
}

function receiveAny(frame: Frame, registers: Value[], receivers: number): void {
  const place = words[receivers + Receivers.List];
  const { signature, values } = frame;
  const bound = (table[place] as ParameterList).bind(signature, values, table[place + 1] as Str[]);
  for (let index = 0; index < bound.length; index++)
    registers[words[receivers + Receivers.Entries + index] >> RECEIVER_BITS] = bound[index];
}
