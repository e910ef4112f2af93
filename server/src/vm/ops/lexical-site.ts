import type { RegisterType } from '../../unit/operand';
import type { Routine } from '../code/routine';
import { vm } from '../current';
import type { Frame, FrameCode } from '../frame';
import { bitOfName, lexicalNotFound } from '../lexical-registers';
import { lexicalScope, readLexical, writeLexical } from '../lexicals';
import { epochs } from '../pmc/objects/epochs';
import { type Str, textOf } from '../values/string';
import { defaultValue, type Value } from '../values/value';

/** The inline cache of a `find_lex` or `store_lex`: the sub that declares the name, and its slot in the frame. */
export class LexicalSite {
  private epoch = -1;
  private name = '';
  private bit = 0;
  private owner: Routine | undefined = undefined;
  /** Guards `slot`, which is valid only in frames that run this code: register layouts differ between tiers. */
  private code: FrameCode | undefined = undefined;
  private slot = 0;

  constructor(private readonly type: RegisterType) {}

  find(name: Str): Value {
    const text = textOf(name);
    const registers = this.knownRegisters(text);
    if (registers !== null) return registers[this.slot];
    const scope = this.search(text);
    return scope === null ? defaultValue(this.type) : readLexical(scope, text, this.type);
  }

  store(name: Str, value: Value): void {
    const text = textOf(name);
    const registers = this.knownRegisters(text);
    if (registers !== null) {
      registers[this.slot] = value;
      return;
    }
    const scope = this.search(text);
    if (scope === null) throw lexicalNotFound(text, vm.frame, 'outer');
    writeLexical(scope, text, this.type, value);
  }

  private knownRegisters(name: string): Value[] | null {
    if (name !== this.name || this.epoch !== epochs.lexicals) return null;
    let frame = vm.frame;
    while (frame.routine !== this.owner) {
      const { routine, outer } = frame;
      if (outer === null || ((routine.lexicalBits & this.bit) !== 0 && routine.lexicals.has(name)))
        return null;
      frame = outer;
    }
    return frame.run === this.code ? frame.registers : null;
  }

  private search(name: string): Frame | null {
    const scope = lexicalScope(vm.frame, name);
    if (scope === null || vm.hlls.hasLexPadMaps) return scope;
    const register = scope.routine.lexicals.get(name);
    if (register?.type !== this.type) return scope;
    this.epoch = epochs.lexicals;
    this.name = name;
    this.bit = bitOfName(name);
    this.owner = scope.routine;
    this.code = scope.run;
    this.slot = scope.routine.slotIn(scope, register);
    return scope;
  }
}
