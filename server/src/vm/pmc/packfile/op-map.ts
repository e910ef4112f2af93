import type { OpVariant } from '../../../opcodes/op';
import { storedLibraryName } from '../../../unit/packfile';
import { invalidOperation, outOfBounds } from '../../errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { coreString, hashOf } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { OpLib } from './op-lib';

/** The numbers that a code segment gives to its ops. Asking for the number of a new op gives it the next one. */
export class OpMap extends Pmc {
  readonly ops: OpVariant[];
  readonly libraries = new Map<string, OpLib>();

  constructor(ops: readonly OpVariant[] = []) {
    super();
    this.ops = [...ops];
    for (const library of ['core', ...ops.map(({ form }) => form.library)]) {
      this.loadLibrary(storedLibraryName(library));
    }
  }

  loadLibrary(name: string): void {
    if (!this.libraries.has(name)) this.libraries.set(name, new OpLib().open(name));
  }

  override getInteger(): Int {
    return this.ops.length;
  }

  override getIntegerKeyedStr(name: Str): Int {
    const fullName = textOf(name);
    const known = this.ops.findIndex((op) => op.fullName === fullName);
    if (known >= 0) return known;
    const library = this.libraryWith(fullName);
    if (library === undefined) throw invalidOperation(`Couldn't find '${fullName}' op.`);
    return this.ops.push(library.ops[library.numberOf(fullName)]) - 1;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedStr(key.getString());
  }

  override getPmcKeyedStr(name: Str): Pmc {
    const library = this.libraryWith(textOf(name));
    if (library === undefined) throw outOfBounds(`Opcode: Opcode ${textOf(name)} not found`);
    return library.getPmcKeyedStr(name);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedStr(key.getString());
  }

  override getStringKeyedInt(number: Int): Str {
    return this.ops.at(Number(number))?.fullName ?? '';
  }

  override getPmcKeyedInt(number: Int): Pmc {
    return coreString(this.getStringKeyedInt(number));
  }

  private libraryWith(fullName: string): OpLib | undefined {
    return [...this.libraries.values()].find((library) => library.numberOf(fullName) >= 0);
  }
}

function loadLib(map: OpMap, name: Str): boolean {
  map.loadLibrary(textOf(name));
  return true;
}

export const opMapType = definePmc(OpMap, {
  name: 'PackfileOpMap',
  methods: {
    load_lib: method(['S'], 'B', loadLib),
    oplibs: method([], 'P', (self) => hashOf(self.libraries)),
  },
});
