import { ImageError } from '../../unit/image/format';
import type { FrozenPmc } from '../../unit/image/graph';
import { vm } from '../current';
import { ClassPmc } from '../pmc/objects/class';
import { arrayOf, entriesOf, hashOf, itemsOf } from '../pmc/objects/containers';
import type { Layout } from '../pmc/objects/layout';
import { ObjectPmc } from '../pmc/objects/object';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { fromText, textOf } from '../values/string';
import { type Codec, type Codecs, expectInstance, type FieldSink, Stage } from './codec';
import { fromStored } from './stored-strings';

/** The classes that thawing created and has yet to fill. Any other class existed before the thaw. */
const unfinished = new WeakSet<ClassPmc>();

function freezeClass(pmc: ClassPmc, sink: FieldSink): void {
  sink.pushInteger(pmc.id);
  sink.pushString(pmc.name);
  sink.pushString(fromText(pmc.namespace?.path().join(';') ?? ''));
  sink.pushPmc(pmc.inspectStr('attributes'));
  sink.pushPmc(arrayOf(pmc.parents));
  sink.pushPmc(arrayOf(pmc.roles));
  sink.pushPmc(hashOf(pmc.builtIn === undefined ? pmc.methods : []));
  sink.pushPmc(hashOf(pmc.vtableOverrides));
  sink.pushPmc(pmc.resolvedMethods ?? arrayOf([]));
}

function hasAttributesOf(existing: ClassPmc, frozen: FrozenPmc): boolean {
  const names = frozen.pmcs[0]?.strings.map((name) => textOf(fromStored(name))) ?? [];
  const own = [...existing.attributes.keys()];
  return own.length === names.length && own.every((name, index) => name === names[index]);
}

/** The program's own class of that name, if it has the same attributes; else a new one. */
function createClass(frozen: FrozenPmc): Pmc {
  const [name, path] = frozen.strings.map(fromStored);
  const names = textOf(path).split(';').map(fromText);
  const namespace = textOf(path) === '' ? undefined : vm.rootNamespace.ensureDescendant(names);
  const existing = namespace?.owner;
  if (existing instanceof ClassPmc && hasAttributesOf(existing, frozen)) return existing;
  const created = new ClassPmc();
  if (namespace?.owner === PMCNULL) created.initPmc(namespace);
  created.namespace = namespace;
  created.name = name;
  unfinished.add(created);
  return created;
}

const classCodec: Codec<ClassPmc> = {
  freeze: freezeClass,
  create: createClass,
  stage: () => Stage.Class,
  thaw(pmc, { pmcs: [attributes, parents, roles, methods, overrides, resolved] }) {
    if (!unfinished.delete(pmc)) return;
    for (const [name, description] of entriesOf(attributes)) {
      pmc.addAttribute(fromText(name), description.getPmcKeyedStr('type'));
    }
    for (const parent of itemsOf(parents)) pmc.addParent(parent);
    // What the roles supplied is among the methods and attributes already.
    for (const role of itemsOf(roles)) pmc.roles.push(role);
    // Subs that waited in the namespace have code, which the frozen ones may lack.
    for (const [name, sub] of entriesOf(methods)) {
      if (!pmc.methods.has(name)) pmc.addMethod(fromText(name), sub);
    }
    for (const [name, sub] of entriesOf(overrides)) {
      if (!pmc.vtableOverrides.has(name)) pmc.addVtableOverride(name, sub);
    }
    if (resolved !== PMCNULL && resolved.elements() > 0) pmc.resolvedMethods = resolved;
  },
};

const proxyCodec: Codec<ClassPmc> = {
  freeze: freezeClass,
  create(frozen) {
    const name = textOf(fromStored(frozen.strings[0]));
    const type = vm.types.find(name);
    if (type === undefined) throw new ImageError(`there is no built-in type '${name}'`);
    return vm.types.classOf(type);
  },
};

/** The slot of each stored value. Parrot stores one for each attribute of each class in the order. */
function storedSlots(layout: Layout): number[] {
  return layout.classPmc.resolutionOrder.flatMap((owner) =>
    [...owner.attributes.keys()].flatMap((name) => layout.slotIn(owner, name) ?? []),
  );
}

const objectCodec: Codec<ObjectPmc> = {
  freeze(pmc, sink) {
    sink.pushPmc(pmc.classPmc);
    sink.pushPmc(arrayOf(storedSlots(pmc.layout).map((slot) => pmc.slots[slot])));
  },
  // A placeholder, since other PMCs refer to the object before its class is thawed.
  create: () => vm.newPmc('Undef'),
  stage: () => Stage.Object,
  thaw(pmc, { pmcs: [classPmc, store] }) {
    const layout = expectInstance(classPmc, ClassPmc, "an object's class").ensureLayout();
    const slots = layout.emptySlots.slice();
    const values = itemsOf(store);
    storedSlots(layout).forEach((slot, index) => {
      if (slots[slot] === PMCNULL) slots[slot] = values.at(index) ?? PMCNULL;
    });
    pmc.become(new ObjectPmc(layout, slots));
  },
};

export const objectCodecs: Codecs = { Class: classCodec, PMCProxy: proxyCodec, Object: objectCodec };
