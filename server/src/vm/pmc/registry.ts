import { vm } from '../current';
import { notSupported } from '../errors';
import { imageTypes } from '../freeze/image-pmcs';
import { fromText, type Str, textOf } from '../values/string';
import { oldArrayType } from './collections/old-array';
import { collectionTypes } from './collections/types';
import { NativeMethodPmc } from './control/native-method';
import { Sub } from './control/sub';
import { controlTypes } from './control/types';
import { introspectionTypes } from './introspection/types';
import { ioTypes } from './io/types';
import { keyType } from './key';
import { nullType, PMCNULL } from './null';
import { arrayOf, coreInteger, stringArrayOf } from './objects/containers';
import { PmcFlag, unknownIntrospection } from './objects/introspection';
import { Metaobject } from './objects/metaobject';
import { NameSpace } from './objects/namespace';
import { PmcProxy } from './objects/pmc-proxy';
import { objectTypes } from './objects/types';
import { Pmc } from './pmc';
import { scalarTypes } from './scalars/types';
import { stringTypes } from './strings/types';
import { taskTypes } from './tasks/types';
import { networkTypes } from './network/types';
import { threadTypes } from './threads/types';
import { asyncTypes } from './async/types';
import { lineageOf, type PmcType } from './type';
import { CORE_TYPE_NAMES } from '../../unit/type-names';
import { libraryNameIn } from '../native/libraries';
import { nativeTypes } from './native/types';

export const builtInTypes: readonly PmcType[] = [
  nullType,
  keyType,
  ...scalarTypes,
  ...stringTypes,
  ...collectionTypes,
  ...controlTypes,
  ...objectTypes,
  ...introspectionTypes,
  ...ioTypes,
  ...nativeTypes,
  ...taskTypes,
  ...networkTypes,
  ...threadTypes,
  ...asyncTypes,
  ...imageTypes,
];

/**
 * Parrot 8 lacks these, so a program may ask `get_class` for one of the names and then make its own class.
 * Only `new` and `subclass` find them, where no class has the name.
 */
const REMOVED_TYPES: ReadonlyMap<string, PmcType> = new Map(
  [...threadTypes, oldArrayType].map((type) => [type.name, type]),
);

const CORE_NAMES: ReadonlySet<string> = new Set(CORE_TYPE_NAMES);

/** A core type that this VM lacks still has a name, a number and a class. */
function unsupportedType(name: string): PmcType {
  const create = (): never => {
    throw notSupported(`The PMC type '${name}'`);
  };
  return { name, parent: undefined, provides: new Set(), methods: new Map(), operators: {}, create };
}

const SEPARATOR = '\0';

function registryKey(names: readonly Str[]): string {
  return names.length === 1 ? textOf(names[0]) : names.map(textOf).join(SEPARATOR);
}

/** The types of one interpreter: the built-in ones, and the classes that have been given a name. */
export class TypeRegistry {
  private readonly byName = new Map(
    builtInTypes.filter(({ name }) => !REMOVED_TYPES.has(name)).map((type) => [type.name, type]),
  );
  private readonly ids = new Map(CORE_TYPE_NAMES.map((name, id) => [name, id]));
  private nextId = CORE_TYPE_NAMES.length;
  private readonly classesByName = new Map<string, Pmc>();
  private readonly classesById = new Map<number, Pmc>();
  private readonly namespaces = new Map<PmcType, NameSpace>();

  /** Gives each core type its namespace, as programs expect to find one there. */
  installCoreTypes(): void {
    for (const name of CORE_TYPE_NAMES) {
      const type = this.byName.get(name) ?? unsupportedType(name);
      this.byName.set(name, type);
      this.namespaceOf(type);
    }
  }

  /** Gives a library's types their namespaces and type numbers, as loading it does. */
  installLibrary(path: string): void {
    const library = libraryNameIn(path);
    for (const type of builtInTypes.filter((each) => each.library === library)) {
      this.namespaceOf(type);
      this.idOf(type);
    }
  }

  find(name: string): PmcType | undefined {
    return this.byName.get(name) ?? REMOVED_TYPES.get(name);
  }

  removedType(names: readonly Str[]): PmcType | undefined {
    return REMOVED_TYPES.get(registryKey(names));
  }

  idOf(type: PmcType): number {
    return this.idFor(type.name);
  }

  /** The type number for a built-in's name. A new name gets the next one. */
  idFor(name: string): number {
    const id = this.ids.get(name) ?? this.nextId++;
    this.ids.set(name, id);
    return id;
  }

  builtInWithId(wanted: number): PmcType | undefined {
    const name = [...this.ids].find(([, id]) => id === wanted && id > 0)?.[0];
    return name === undefined ? undefined : this.find(name);
  }

  /** The null PMC if there is none. */
  classWithId(id: number): Pmc {
    const builtIn = this.builtInWithId(id);
    return builtIn === undefined ? (this.classesById.get(id) ?? PMCNULL) : this.classOf(builtIn);
  }

  /** Gives the class its type number. A name keeps meaning the first type that had it, in any language. */
  registerClass(names: readonly Str[], classPmc: Pmc): number {
    const key = registryKey(names);
    if (!this.classesByName.has(key)) this.classesByName.set(key, classPmc);
    this.classesById.set(this.nextId, classPmc);
    return this.nextId++;
  }

  /** A type that Parrot has only after `loadlib` yields its name to a program's own class. */
  registeredAs(names: readonly Str[]): Pmc | PmcType | undefined {
    const key = registryKey(names);
    return (CORE_NAMES.has(key) ? undefined : this.classesByName.get(key)) ?? this.byName.get(key);
  }

  /** The null PMC if there is none. */
  classRegisteredAs(names: readonly Str[]): Pmc {
    const found = this.registeredAs(names) ?? PMCNULL;
    return found instanceof Pmc ? found : this.classOf(found);
  }

  /** Every name that `registeredAs` knows. */
  registeredNames(): string[][] {
    return [...this.classesByName.keys(), ...this.byName.keys()].map((key) => key.split(SEPARATOR));
  }

  /** A copy of every type's number, under its name. */
  numbersByName(): Pmc {
    const tree = new NameSpace();
    for (const [key, classPmc] of this.classesByName) {
      tree.setPmcKeyed(stringArrayOf(key.split(SEPARATOR).map(fromText)), coreInteger(classPmc.typeId()));
    }
    for (const [name, id] of this.ids) tree.setGlobal(name, coreInteger(id));
    return tree;
  }

  classOf(type: PmcType): Pmc {
    const { owner } = this.namespaceOf(type);
    return owner === PMCNULL ? new PmcProxy().standFor(type) : owner;
  }

  /** It holds the type's own methods, and those that a program adds. */
  namespaceOf(type: PmcType): NameSpace {
    let namespace = this.namespaces.get(type);
    if (namespace === undefined) {
      namespace = vm.hlls.parrot.namespace.ensureChild(type.name);
      namespace.servesBuiltIn = true;
      for (const [name, body] of type.methods) {
        if (!namespace.methods.has(name)) namespace.setGlobal(name, new NativeMethodPmc(type, name, body));
      }
      this.namespaces.set(type, namespace);
    }
    return namespace;
  }

  findMethod(start: PmcType, name: string): Pmc {
    for (let type: PmcType | undefined = start; type !== undefined; type = type.parent) {
      const namespace = this.namespaceOf(type);
      const { methods } = namespace.owner instanceof Metaobject ? namespace.owner : namespace;
      const found = methods.get(name) ?? namespace.entryNamed(name)?.global ?? PMCNULL;
      if (found !== PMCNULL && (methods.has(name) || !isPlainSub(found))) return found;
    }
    return PMCNULL;
  }

  /** The default of `inspect` for a built-in. */
  inspect(type: PmcType, topic: string): Pmc {
    if (topic === 'flags') return coreInteger(PmcFlag.Pmc);
    // A built-in lists an instance of each ancestor, not its class.
    if (topic === 'mro') return arrayOf(lineageOf(type).map((ancestor) => ancestor.create()));
    throw unknownIntrospection(topic);
  }
}

function isPlainSub(pmc: Pmc): boolean {
  return pmc instanceof Sub && pmc.routine.compiled.methodName === undefined;
}
