// What the methods of P6object's metaclass do. Its own code computes every name, so it is described here instead.
import type { CallStep, Value } from '../../analysis/steps';
import { type ClassModel, classNameOf } from './classes';
import { listAt, pathAt, textAt } from './constants';
import type { Inference } from './inference';
import type { Knowledge } from './knowledge';
import type { ModelSub, Point } from './code-module';
import { addTo } from '../grouping';

export function isP6objectMethod({ namespace, methodName }: ModelSub): boolean {
  return methodName !== undefined && /^P6(metaclass|protoobject|object)$/.test(namespace[1]);
}

export function namedArgument({ args }: CallStep, wanted: string): Value | undefined {
  return args.find(({ name }) => name?.kind === 'string' && name.value === wanted)?.value;
}

/** The class that a call of `new_class` or `register` gives a protoobject. */
export function classMadeByP6object(at: Point, call: CallStep, inference: Inference): string | undefined {
  const method = textAt(at, call.callee)?.value;
  return method === 'new_class' || method === 'register'
    ? inference.classAt(at, call.args.at(0)?.value)
    : undefined;
}

/** A class, a name or a protoobject. A name may start with its language and `;`. */
function parentsAt(at: Point, value: Value, inference: Inference): string[] | undefined {
  const names = listAt(at, value)?.map((word) => classNameOf([word.value.replace(/^[^;]*;/, '')]));
  const types = names === undefined ? inference.typesAt(at, value) : undefined;
  const isKnown =
    types?.length === 1 &&
    (types[0].describes !== undefined || !/Array|String|Class/.test(types[0].className));
  return names ?? (isKnown ? [types[0].describes ?? types[0].className] : undefined);
}

export function readNewClass(at: Point, call: CallStep, knowledge: Knowledge, inference: Inference): void {
  const { classes, namespaces, open } = knowledge;
  const name = classMadeByP6object(at, call, inference);
  const made: ClassModel = name === undefined ? classes.unknown : classes.named(name);
  const isNew = textAt(at, call.callee)?.value === 'new_class';
  if (name === undefined && isNew) open.add('class').add('global');
  if (name !== undefined && isNew)
    made.addDeclaration(pathAt(at, call.args[0].value)?.at(-1)?.origin ?? call.origin);
  if (call.args.some(({ flags }) => flags.includes('flat'))) made.isOpen = true;

  const parent = namedArgument(call, 'parent');
  const parents = parent === undefined ? [] : parentsAt(at, parent, inference);
  const attribute = namedArgument(call, 'attr');
  const attributes = attribute === undefined ? [] : listAt(at, attribute);
  if (parents === undefined || attributes === undefined) made.isOpen = true;
  for (const each of attributes ?? []) addTo(made.attributes, each.value, each);
  // The protoobject is not told apart from the class's other objects, so they count as having its methods too.
  for (const each of [...(parents ?? []), 'P6object', 'P6protoobject']) {
    if (each !== name) made.addParent(classes.named(each));
  }

  const protoName = textAt(at, namedArgument(call, 'name'))?.value ?? name;
  if (protoName === undefined) return;
  const hll = textAt(at, namedArgument(call, 'hll'))?.value.toLowerCase() ?? at.sub.namespace[0];
  const path = [hll, ...classNameOf([protoName]).split(';')];
  namespaces.add(path.slice(0, -1), path[path.length - 1]).protoOf = name;
}
