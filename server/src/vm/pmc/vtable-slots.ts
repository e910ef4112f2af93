import type { Pmc } from './pmc';
import type { Vtable } from './vtable';

/** A register type, or two kinds of integer: `B` is a `Truth`, and `X` a type number or an address, as a JavaScript number. */
export type SlotType = 'I' | 'N' | 'S' | 'P' | 'B' | 'X';

export interface VtableSlot {
  readonly method: keyof Vtable;
  /** What `:vtable` and error messages call it. */
  readonly name: string;
  readonly parameters: readonly SlotType[];
  readonly result: SlotType | undefined;
}

const SIGNATURES: Record<keyof Vtable, string> = {
  init: '->',
  initPmc: 'P->',
  instantiate: 'P->P',
  morph: 'P->',
  destroy: '->',
  getNamespace: '->P',
  typeId: '->X',
  typeName: '->S',
  clone: '->P',
  clonePmc: 'P->P',
  findMethod: 'S->P',
  getInteger: '->I',
  getIntegerKeyed: 'P->I',
  getIntegerKeyedInt: 'I->I',
  getIntegerKeyedStr: 'S->I',
  getNumber: '->N',
  getNumberKeyed: 'P->N',
  getNumberKeyedInt: 'I->N',
  getNumberKeyedStr: 'S->N',
  getString: '->S',
  getRepr: '->S',
  getStringKeyed: 'P->S',
  getStringKeyedInt: 'I->S',
  getStringKeyedStr: 'S->S',
  getBool: '->B',
  getPmc: '->P',
  getPmcKeyed: 'P->P',
  getPmcKeyedInt: 'I->P',
  getPmcKeyedStr: 'S->P',
  getPointer: '->X',
  setIntegerNative: 'I->',
  setIntegerKeyed: 'PI->',
  setIntegerKeyedInt: 'II->',
  setIntegerKeyedStr: 'SI->',
  setNumberNative: 'N->',
  setNumberKeyed: 'PN->',
  setNumberKeyedInt: 'IN->',
  setNumberKeyedStr: 'SN->',
  setStringNative: 'S->',
  assignStringNative: 'S->',
  setStringKeyed: 'PS->',
  setStringKeyedInt: 'IS->',
  setStringKeyedStr: 'SS->',
  setBool: 'B->',
  setPmc: 'P->',
  assignPmc: 'P->',
  setPmcKeyed: 'PP->',
  setPmcKeyedInt: 'IP->',
  setPmcKeyedStr: 'SP->',
  setPointer: 'X->',
  elements: '->I',
  popInteger: '->I',
  popFloat: '->N',
  popString: '->S',
  popPmc: '->P',
  pushInteger: 'I->',
  pushFloat: 'N->',
  pushString: 'S->',
  pushPmc: 'P->',
  shiftInteger: '->I',
  shiftFloat: '->N',
  shiftString: '->S',
  shiftPmc: '->P',
  unshiftInteger: 'I->',
  unshiftFloat: 'N->',
  unshiftString: 'S->',
  unshiftPmc: 'P->',
  splice: 'PII->',
  add: 'PP->P',
  addInt: 'IP->P',
  addFloat: 'NP->P',
  iAdd: 'P->',
  iAddInt: 'I->',
  iAddFloat: 'N->',
  subtract: 'PP->P',
  subtractInt: 'IP->P',
  subtractFloat: 'NP->P',
  iSubtract: 'P->',
  iSubtractInt: 'I->',
  iSubtractFloat: 'N->',
  multiply: 'PP->P',
  multiplyInt: 'IP->P',
  multiplyFloat: 'NP->P',
  iMultiply: 'P->',
  iMultiplyInt: 'I->',
  iMultiplyFloat: 'N->',
  divide: 'PP->P',
  divideInt: 'IP->P',
  divideFloat: 'NP->P',
  iDivide: 'P->',
  iDivideInt: 'I->',
  iDivideFloat: 'N->',
  floorDivide: 'PP->P',
  floorDivideInt: 'IP->P',
  floorDivideFloat: 'NP->P',
  iFloorDivide: 'P->',
  iFloorDivideInt: 'I->',
  iFloorDivideFloat: 'N->',
  modulus: 'PP->P',
  modulusInt: 'IP->P',
  modulusFloat: 'NP->P',
  iModulus: 'P->',
  iModulusInt: 'I->',
  iModulusFloat: 'N->',
  increment: '->',
  decrement: '->',
  absolute: 'P->P',
  iAbsolute: '->',
  neg: 'P->P',
  iNeg: '->',
  isEqual: 'P->B',
  isEqualNum: 'P->B',
  isEqualString: 'P->B',
  isSame: 'P->B',
  cmp: 'P->I',
  cmpNum: 'P->I',
  cmpString: 'P->I',
  cmpPmc: 'P->P',
  concatenate: 'PP->P',
  concatenateStr: 'SP->P',
  iConcatenate: 'P->',
  iConcatenateStr: 'S->',
  repeat: 'PP->P',
  repeatInt: 'IP->P',
  iRepeat: 'P->',
  iRepeatInt: 'I->',
  substr: 'II->S',
  existsKeyed: 'P->B',
  existsKeyedInt: 'I->B',
  existsKeyedStr: 'S->B',
  defined: '->B',
  definedKeyed: 'P->B',
  definedKeyedInt: 'I->B',
  definedKeyedStr: 'S->B',
  deleteKeyed: 'P->',
  deleteKeyedInt: 'I->',
  deleteKeyedStr: 'S->',
  getIter: '->P',
  hashvalue: '->I',
  doesPmc: 'P->B',
  does: 'S->B',
  isaPmc: 'P->B',
  isa: 'S->B',
  getAttrStr: 'S->P',
  getAttrKeyed: 'PS->P',
  setAttrStr: 'SP->',
  setAttrKeyed: 'PSP->',
  getClass: '->P',
  addParent: 'P->',
  removeParent: 'P->',
  addRole: 'P->',
  removeRole: 'P->',
  addAttribute: 'SP->',
  removeAttribute: 'S->',
  addMethod: 'SP->',
  removeMethod: 'S->',
  addVtableOverride: 'SP->',
  removeVtableOverride: 'S->',
  inspect: '->P',
  inspectStr: 'S->P',
  freeze: 'P->',
  thaw: 'P->',
  thawfinish: 'P->',
  visit: 'P->',
  initInt: 'I->',
};

function parrotName(method: string): string {
  if (method === 'typeName') return 'name';
  if (method === 'typeId') return 'type';
  return method.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The vtable as data, for the types that treat every entry alike. */
export const vtableSlots: readonly VtableSlot[] = Object.entries(SIGNATURES).map(([method, signature]) => {
  const [parameters, result] = signature.split('->');
  return {
    method: method as keyof Vtable,
    name: parrotName(method),
    parameters: [...parameters] as SlotType[],
    result: result === '' ? undefined : (result as SlotType),
  };
});

/** Puts a prototype in V8's dictionary mode, so that adding a method does not copy its hidden class each time. */
function readyForManyAdditions(prototype: object): void {
  Object.assign(prototype, { placeholder: null, lastPlaceholder: null });
  Reflect.deleteProperty(prototype, 'placeholder');
  Reflect.deleteProperty(prototype, 'lastPlaceholder');
}

/** Gives a class the entries that `make` returns, except those that it defines itself. */
export function fillVtable<Self extends object>(
  prototype: Self,
  make: (slot: VtableSlot) => ((this: Self, ...values: never[]) => unknown) | undefined,
): void {
  readyForManyAdditions(prototype);
  for (const slot of vtableSlots) {
    const value = Object.hasOwn(prototype, slot.method) ? undefined : make(slot);
    if (value !== undefined) {
      Object.defineProperty(prototype, slot.method, { value, writable: true, configurable: true });
    }
  }
}

/** For a type whose keys are strings: each keyed entry that it lacks goes to its `_str` twin. */
export function keyByString(prototype: Vtable): void {
  fillVtable(prototype, (slot) => {
    const twin = `${slot.method}Str` as 'setPmcKeyedStr';
    if (!slot.method.endsWith('Keyed') || !Object.hasOwn(prototype, twin)) return undefined;
    return function (this: Vtable, key: Pmc, value: Pmc): unknown {
      return this[twin](key.getString(), value);
    };
  });
}
