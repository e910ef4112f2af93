// One call of a C function: PIR's values to C's, and back.
import { type Arguments, Signature } from '../calls/signature';
import type { MachineType, MachineValue } from '../host/native-host';
import { pointerOf } from '../pmc/native/pointer-holder';
import { structAt } from '../pmc/native/structs';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { type Int, wrapInt } from '../values/int';
import type { Str } from '../values/string';
import type { Value } from '../values/value';
import { newCString, readCString } from './c-strings';
import { callWithCallbacks } from './callbacks';
import { type DataType, dataTypeNamed, isInteger } from './data-types';
import { handleOf, handleOfString, pmcWithHandle, stringWithHandle } from './handles';
import { Block, Pointer } from './memory';
import { bytesOfFloat, bytesOfInteger, floatFrom, integerFrom, narrowed } from './numbers';
import { type CSignature, type Parameter, registerTypeOf } from './signature';

/** The types that pass the address of an Integer's value, with what they point to. */
const INTEGER_POINTERS: Readonly<Record<string, string | undefined>> = {
  pshort: 'short',
  pint: 'int',
  plong: 'long',
};

function machineTypeOf(type: DataType): MachineType {
  if (isInteger(type)) return `${type.kind === 'signed' ? 'int' : 'uint'}${8 * type.size}` as MachineType;
  if (type.kind === 'float') return type.size === 4 ? 'float' : 'double';
  return type.name === 'void' ? 'void' : 'intptr';
}

/** `values` have the register types of the parameters. The results are the function's, then each reference's. */
export function callFunction(address: number, signature: CSignature, values: readonly Value[]): Arguments {
  const { result, parameters } = signature;
  const conversion = new Conversion();
  const passed = parameters.map((parameter, index) => conversion.pass(parameter, values[index]));
  const call = {
    address,
    result: machineTypeOf(result),
    parameters: parameters.map(({ type, isReference }) => (isReference ? 'intptr' : machineTypeOf(type))),
    values: passed,
  };
  const returned = callWithCallbacks(call, conversion.blocks);
  for (const copyBack of conversion.afterCall) copyBack();
  const own = result.name === 'void' ? [] : [{ type: result, value: conversion.fromC(result, returned) }];
  const results = [...own, ...conversion.references];
  return {
    signature: Signature.of(results.map(({ type }) => registerTypeOf(type)).join('')),
    values: results.map(({ value }) => value),
  };
}

class Conversion {
  /** What the arguments point to. Holding them keeps them alive, and a pointer that comes back may lie in one. */
  readonly blocks: Block[] = [];
  readonly afterCall: (() => void)[] = [];
  readonly references: { type: DataType; value: Value }[] = [];

  pass({ type, isReference }: Parameter, value: Value): MachineValue {
    const passed = this.toC(type, value);
    if (!isReference) return passed;
    return this.throughCell(type, passed, (changed) => this.references.push({ type, value: changed }));
  }

  fromC(type: DataType, value: MachineValue): Value {
    if (isInteger(type)) return wrapInt(BigInt(value));
    if (type.kind === 'float') return Number(value);
    if (type.name === 'PMC') return pmcWithHandle(Number(value));
    if (type.name === 'STRING') return stringWithHandle(Number(value));
    const pointer = Pointer.at(Number(value), this.blocks);
    if (type.name === 'cstr') return readCString(pointer);
    return pointer.isNull ? PMCNULL : structAt(pointer);
  }

  private toC(type: DataType, value: Value): MachineValue {
    if (isInteger(type)) return narrowed(value as Int, type);
    if (type.kind === 'float') return value as number;
    if (type.name === 'STRING') return handleOfString(value as Str);
    if (type.name === 'cstr') return this.addressOf(newCString(value as Str));
    const pmc = value as Pmc;
    if (type.name === 'PMC') return handleOf(pmc);
    const pointee = INTEGER_POINTERS[type.name];
    if (pointee === undefined || pmc === PMCNULL) return this.addressOf(pointerOf(pmc));
    const copyBack = (changed: Value): void => pmc.setIntegerNative(changed as Int);
    return this.throughCell(dataTypeNamed(pointee), pmc.getInteger(), copyBack);
  }

  /** Gives the address of a copy of the value. `receive` gets what is there after the call. */
  private throughCell(type: DataType, value: MachineValue, receive: (changed: Value) => void): number {
    const isFloat = type.kind === 'float';
    const bytes = isFloat ? bytesOfFloat(Number(value), type) : bytesOfInteger(value, type.size);
    const cell = new Pointer(new Block(bytes));
    this.afterCall.push(() => {
      const changed = cell.read(type.size);
      receive(this.fromC(type, isFloat ? floatFrom(changed, type) : integerFrom(changed, type)));
    });
    return this.addressOf(cell);
  }

  private addressOf(pointer: Pointer): number {
    if (pointer.block !== undefined) this.blocks.push(pointer.block);
    return pointer.nativeAddress();
  }
}
