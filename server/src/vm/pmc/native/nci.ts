import { ParameterList } from '../../calls/parameters';
import { type Signature, TYPE_FLAGS } from '../../calls/signature';
import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import { callFunction } from '../../native/call';
import type { Pointer } from '../../native/memory';
import type { ParrotFunction } from '../../native/parrot-functions';
import {
  type CSignature,
  registerTypeOf,
  signatureFromLetters,
  signatureFromNumbers,
} from '../../native/signature';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { Key } from '../key';
import { method } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { PointerHolder, pointerOf } from './pointer-holder';

interface Callee {
  readonly signature: CSignature;
  readonly parameters: ParameterList;
  /** For a function that the VM has in place of Parrot's. */
  readonly builtIn?: ParrotFunction;
}

function calleeFor(signature: CSignature): Callee {
  const flags = signature.parameters.map(({ type }) => TYPE_FLAGS[registerTypeOf(type)]);
  return { signature, parameters: ParameterList.of(flags, 'parameters') };
}

/** A C function, which is called as a sub is. */
export class Nci extends PointerHolder {
  private callee: Callee | undefined;

  bind(pointer: Pointer, signature: CSignature): this {
    this.pointer = pointer;
    this.callee = pointer.isNull ? undefined : calleeFor(signature);
    return this;
  }

  standFor(builtIn: ParrotFunction): this {
    this.callee = { ...calleeFor(signatureFromLetters(builtIn.letters)), builtIn };
    return this;
  }

  arity(): number {
    if (this.callee === undefined) throw invalidOperation('You cannot get the arity of an undefined NCI');
    return this.callee.signature.parameters.length;
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    vm.leaveDirectCode();
    const { callee } = this;
    if (callee === undefined)
      throw new ParrotError(ExceptionType.UnexpectedNull, 'attempt to call NULL function');
    const { pc } = caller;
    const bound = callee.parameters.bind(signature, values);
    const results =
      callee.builtIn?.run(bound) ?? callFunction(this.pointer.codeAddress(), callee.signature, bound);
    return caller.resumeAt(pc, results.signature, results.values);
  }

  /** The key is the signature: its letters, or its type numbers. */
  override setPmcKeyed(key: Pmc, target: Pmc): void {
    if (key instanceof Key && key.kind === 'S') this.setPmcKeyedStr(key.getString(), target);
    else this.bind(pointerOf(target), signatureFromNumbers(key instanceof Key ? key.getPmc() : key));
  }

  override setPmcKeyedStr(letters: Str, target: Pmc): void {
    this.bind(pointerOf(target), signatureFromLetters(textOf(letters)));
  }

  override clone(): Pmc {
    const copy = new Nci();
    copy.pointer = this.pointer;
    copy.callee = this.callee;
    return copy;
  }

  override getInteger(): Int {
    return this.getPointer();
  }

  override getBool(): boolean {
    return this.callee !== undefined;
  }

  override defined(): boolean {
    return this.getBool();
  }
}

export const nciType = definePmc(Nci, {
  name: 'NCI',
  provides: ['invokable'],
  methods: {
    arity: method([], 'I', (self) => self.arity()),
    // Only Parrot's C code can give a function a multi signature.
    get_multisig: method([], 'P', () => PMCNULL),
  },
});
