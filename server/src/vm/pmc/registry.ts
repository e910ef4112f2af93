import { vm } from '../current';
import { collectionTypes } from './collections/types';
import { NativeMethodPmc } from './control/native-method';
import { controlTypes } from './control/types';
import { introspectionTypes } from './introspection/types';
import { ioTypes } from './io/types';
import { keyType } from './key';
import { nullType, PMCNULL } from './null';
import { objectTypes } from './objects/types';
import type { Pmc } from './pmc';
import { scalarTypes } from './scalars/types';
import { stringTypes } from './strings/types';
import type { PmcType } from './type';
import { CORE_TYPE_NAMES } from './type-names';

const builtInTypes: readonly PmcType[] = [
  nullType,
  keyType,
  ...scalarTypes,
  ...stringTypes,
  ...collectionTypes,
  ...controlTypes,
  ...objectTypes,
  ...introspectionTypes,
  ...ioTypes,
];

/** The built-in types of one interpreter, with their numbers and methods. */
export class TypeRegistry {
  private readonly byName = new Map(builtInTypes.map((type) => [type.name, type]));
  private readonly ids = new Map(CORE_TYPE_NAMES.map((name, id) => [name, id]));
  private readonly methodPmcs = new Map<PmcType, Map<string, Pmc>>();

  find(name: string): PmcType | undefined {
    return this.byName.get(name);
  }

  idOf(type: PmcType): number {
    return this.idFor(type.name);
  }

  /** The type number for a name. A new name gets the next one. */
  idFor(name: string): number {
    const id = this.ids.get(name) ?? this.ids.size;
    this.ids.set(name, id);
    return id;
  }

  /** The methods that a type defines itself, as PMCs. */
  methodsOf(type: PmcType): ReadonlyMap<string, Pmc> {
    let methods = this.methodPmcs.get(type);
    if (methods === undefined) {
      methods = new Map(
        [...type.methods].map(([name, body]) => [name, new NativeMethodPmc(type, name, body)]),
      );
      this.methodPmcs.set(type, methods);
    }
    return methods;
  }

  /** A program adds methods to a built-in type through the namespace of the same name. */
  findMethod(start: PmcType, name: string): Pmc {
    for (let type: PmcType | undefined = start; type !== undefined; type = type.parent) {
      const added = vm.hlls.parrot.namespace.children.get(type.name)?.methods.get(name);
      const found = added ?? this.methodsOf(type).get(name);
      if (found !== undefined) return found;
    }
    return PMCNULL;
  }
}
