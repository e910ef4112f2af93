import { vm } from './current';
import { invalidOperation } from './errors';
import { epochs } from './pmc/objects/epochs';
import type { NameSpace } from './pmc/objects/namespace';
import type { Pmc } from './pmc/pmc';

/** A language named by `.HLL`. */
export interface Hll {
  readonly id: number;
  readonly name: string;
  readonly namespace: NameSpace;
  /** The classes that stand in for core types, by the core type's name. */
  readonly typeMap: Map<string, Pmc>;
  /** Whether LexPad is among them, so that finding a lexical can skip the lookup. */
  mapsLexPad: boolean;
}

export class HllRegistry {
  private readonly byName = new Map<string, Hll>();
  readonly parrot: Hll;
  /** False until some language maps a type, so that boxing can skip the lookup. */
  hasTypeMaps = false;
  /** False until some language maps LexPad. Until then, a sub has only the lexicals that it declares. */
  hasLexPadMaps = false;

  constructor(private readonly root: NameSpace) {
    this.parrot = this.register('parrot');
  }

  find(name: string): Hll | undefined {
    return this.byName.get(name);
  }

  withId(id: number): Hll | undefined {
    return [...this.byName.values()].find((hll) => hll.id === id);
  }

  register(name: string): Hll {
    let hll = this.byName.get(name);
    if (hll === undefined) {
      const namespace = this.root.ensureChild(name.toLowerCase());
      hll = { id: this.byName.size, name, namespace, typeMap: new Map(), mapsLexPad: false };
      this.byName.set(name, hll);
    }
    return hll;
  }
}

/** `hll_map`: in a language, the VM makes instances of one class where it would make a core type. */
export function mapType(coreType: Pmc, replacement: Pmc, hll = vm.hll): void {
  if (hll === vm.hlls.parrot) throw invalidOperation('Cannot map without an HLL');
  const core = vm.types.builtInWithId(coreType.typeId());
  if (core === undefined) throw invalidOperation('Only a built-in type can be mapped');
  const isClass = replacement.type.name === 'Class';
  hll.typeMap.set(core.name, isClass ? replacement : vm.types.classWithId(replacement.typeId()));
  hll.mapsLexPad = hll.typeMap.has('LexPad');
  vm.hlls.hasTypeMaps = true;
  vm.hlls.hasLexPadMaps ||= hll.mapsLexPad;
  epochs.lexicals++;
}

/**
 * For a PMC that the VM must keep in its built-in form, such as a namespace or a sub: an instance of the
 * class that the language maps its type to, wrapped around it. Without such a class, the PMC itself.
 */
export function wrapInMappedClass(builtIn: Pmc, hll: Hll): Pmc {
  const object = hll.typeMap.get(builtIn.type.name)?.instantiate(vm.nullPmc);
  return object?.replaceBuiltIn(builtIn) ? object : builtIn;
}
