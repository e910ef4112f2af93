import type { RegisterType } from '../../../unit/operand';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import { lexicalNotFound, readDeclared, writeDeclared } from '../../lexical-registers';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { toPmc, type Value } from '../../values/value';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { keyByString } from '../vtable-slots';
import { LexInfo, REGISTER_TYPES } from './lex-info';

/** The lexicals of one frame, as a hash. The ops go to the frame, so a pad is made only when asked for. */
export class LexPad extends Pmc {
  constructor(
    public info = new LexInfo(),
    public frame: Frame | null = null,
  ) {
    super();
  }

  override init(): void {
    throw invalidOperation('Cannot create a LexPad PMC without an initializer');
  }

  override initPmc(info: Pmc): void {
    if (info instanceof LexInfo) this.info = info;
  }

  override elements(): number {
    return this.info.elements();
  }

  override existsKeyedStr(name: Str): boolean {
    return this.info.existsKeyedStr(name);
  }

  override getIntegerKeyedStr(name: Str): Int {
    return this.read(name, 'I') as Int;
  }

  override setIntegerKeyedStr(name: Str, value: Int): void {
    this.write(name, 'I', value);
  }

  override getNumberKeyedStr(name: Str): number {
    return this.read(name, 'N') as number;
  }

  override setNumberKeyedStr(name: Str, value: number): void {
    this.write(name, 'N', value);
  }

  override getStringKeyedStr(name: Str): Str {
    return this.read(name, 'S') as Str;
  }

  override setStringKeyedStr(name: Str, value: Str): void {
    this.write(name, 'S', value);
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return this.existsKeyedStr(name) ? (this.read(name, 'P') as Pmc) : PMCNULL;
  }

  override setPmcKeyedStr(name: Str, value: Pmc): void {
    this.write(name, 'P', value);
  }

  override getIter(): Pmc {
    const hash = vm.newPmc('Hash');
    for (const [name, { type }] of this.info.registers) {
      hash.setPmcKeyedStr(fromText(name), toPmc(this.read(fromText(name), type), type));
    }
    return hash.getIter();
  }

  private read(name: Str, type: RegisterType): Value {
    if (this.frame === null) throw lexicalNotFound(textOf(name), null, 'frame');
    return readDeclared(this.frame, textOf(name), type);
  }

  private write(name: Str, type: RegisterType, value: Value): void {
    if (this.frame === null) throw lexicalNotFound(textOf(name), null, 'frame');
    writeDeclared(this.frame, textOf(name), type, value);
  }
}

keyByString(LexPad.prototype);

/** The null PMC for a sub that has no lexicals, no `:outer` and no `:lex`. */
export function lexPadOf(frame: Frame): Pmc {
  const existing = frame.extras?.lexPad;
  if (existing !== undefined) return existing;
  const info = frame.routine.lexInfo(frame.outer !== null);
  if (info === undefined) return PMCNULL;
  return (frame.ensureExtras().lexPad = newPad(info, frame));
}

function newPad(info: LexInfo, frame: Frame): Pmc {
  const mapped = frame.routine.hll.typeMap.get('LexPad');
  if (mapped === undefined) return new LexPad(info, frame);
  const pad = mapped.instantiate(info);
  const builtIn = pad.asBuiltIn(lexPadType) ?? pad.asBuiltIn(vm.types.find('DynLexPad') as PmcType);
  if (builtIn instanceof LexPad) {
    builtIn.info = info;
    builtIn.frame = frame;
  }
  return pad;
}

export const lexPadType: PmcType = definePmc(LexPad, {
  name: 'LexPad',
  provides: ['hash'],
  methods: {
    get_lexinfo: method([], 'P', (self) => self.info),
    register_type: method(['S'], 'I', (self, name) => {
      const register = self.info.registers.get(textOf(name));
      return register === undefined ? -1 : REGISTER_TYPES.indexOf(register.type);
    }),
  },
});
