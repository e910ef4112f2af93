import type { Routine } from '../../code/routine';
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation, recursionError } from '../../errors';
import { Frame } from '../../frame';
import { fromConstant, type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { coreInteger, optionIn } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { type SubFields, subFieldsIn } from './sub-fields';
import { countParameters, INSPECTED_COUNTS, subMethods } from './sub-methods';

/** A sub or a closure: a routine, and the scope that it was captured in. */
export class Sub extends Pmc {
  name: Str;
  outerSub: Sub | null = null;
  /** The scope that `capture_lex` or `newclosure` gave it. */
  outerFrame: Frame | null = null;
  /** Kept only for a sub that encloses others: those not yet captured use its latest frame. */
  latestFrame: Frame | null = null;
  isOuter = false;
  /** Only for a sub of a `Packfile`, or one that was made from a hash to go into one. */
  declare fields?: SubFields;

  constructor(public routine: Routine = vm.emptyRoutine) {
    super();
    this.name = fromConstant(routine.compiled.name);
  }

  setOuterSub(outer: Sub): void {
    this.outerSub = outer;
    outer.isOuter = true;
  }

  lexInfo(): Pmc | undefined {
    return this.routine.lexInfo(this.outerSub !== null);
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    return this.enter(new Frame(this.routine.code, this, this.routine, caller, signature, values));
  }

  override invokeShort(
    caller: Frame,
    signature: Signature,
    first: Value,
    second: Value,
    third: Value,
  ): Frame {
    return this.enter(
      new Frame(this.routine.code, this, this.routine, caller, signature, null, first, second, third),
    );
  }

  /** Readies a new frame of this sub. */
  private enter(frame: Frame): Frame {
    if (frame.depth > vm.recursionLimit) throw recursionError();
    if (this.isOuter) {
      this.latestFrame = frame;
      // A closure leads to the frame, and so to its continuation, at any later time.
      frame.caller?.markReenterable();
    }
    frame.outer = this.outerSub === null ? this.outerFrame : this.enclosingFrame();
    return frame;
  }

  /** An enclosing sub that has never run gets a frame that never does, to hold its lexicals. */
  private enclosingFrame(): Frame | null {
    const outer = this.outerSub;
    if (this.outerFrame !== null || !(outer instanceof Sub)) return this.outerFrame;
    if (outer.latestFrame === null) {
      outer.latestFrame = new Frame(outer.routine.code, outer, outer.routine, null, Signature.empty, []);
      outer.latestFrame.outer = outer.enclosingFrame();
    }
    return outer.latestFrame;
  }

  override initPmc(hash: Pmc): void {
    if (hash === vm.nullPmc) return;
    this.name = optionIn(hash, 'name')?.getString() ?? '';
    this.fields = subFieldsIn(hash, this.name);
  }

  override clone(): Sub {
    const copy = this.type.create() as Sub;
    copy.copyFrom(this);
    return copy;
  }

  protected copyFrom(other: Sub): void {
    this.routine = other.routine;
    this.name = other.name;
    this.outerSub = other.outerSub;
    this.outerFrame = other.outerFrame;
    this.latestFrame = other.latestFrame;
    this.isOuter = other.isOuter;
    if (this.fields !== other.fields) this.fields = other.fields;
  }

  override assignPmc(value: Pmc): void {
    if (value.type !== this.type) throw invalidOperation("Can't assign a non-Sub type to a Sub");
    this.copyFrom(value as Sub);
  }

  override setPmc(value: Pmc): void {
    this.assignPmc(value);
  }

  override getString(): Str {
    return this.name;
  }

  override setStringNative(value: Str): void {
    this.name = value;
  }

  override getBool(): boolean {
    return true;
  }

  override getPointer(): number {
    return this.routine.baseAddress;
  }

  /** Whatever the key, the address at which its unit's code starts. */
  override getIntegerKeyed(): number {
    return this.routine.baseAddress - this.routine.offset;
  }

  override setPointer(): void {
    throw invalidOperation("Don't set the address of a sub\nuse .const 'Sub' instead");
  }

  override inspectStr(what: Str): Pmc {
    return coreInteger(countParameters(this, textOf(what)));
  }

  override inspect(): Pmc {
    const counts = vm.newPmc('Hash');
    for (const what of INSPECTED_COUNTS) counts.setPmcKeyedStr(what, this.inspectStr(what));
    return counts;
  }

  override isEqual(value: Pmc): boolean {
    if (value.type !== this.type || (value as Sub).routine !== this.routine) return false;
    // Subs that have only fields share the empty routine.
    return this.routine !== vm.emptyRoutine || (value as Sub).fields?.start === this.fields?.start;
  }
}

export const subType = definePmc(Sub, {
  name: 'Sub',
  directUse: 'read',
  provides: ['invokable'],
  methods: subMethods,
});
