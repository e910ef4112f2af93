// Completes the names of classes, and of their methods and attributes.
import type { ClassModel, Method } from '../../model/classes';
import { callableOfMethod, isSamePath, signatureText } from '../callable';
import { attributeOwners, isWritten, ownersOf } from '../members';
import type { Site } from '../site';
import type { AttributePlace } from '../type-places';
import type { Completion } from './item';

/** A name is offered once, so nearer classes come first. For an unknown type, the program's own do. */
export function methods(site: Site, invocant: string | undefined): Completion[] {
  const type = invocant === undefined ? undefined : site.typeOfName(invocant);
  if (type !== undefined && type !== 'P') return [];
  const types = site.typesOf(invocant);
  const { certain, possible } = ownersOf(site.model, types);
  const others = possible.flatMap(methodsIn);
  const written = others.filter(({ builtIn }) => builtIn === undefined);
  const builtIn = others.filter(({ builtIn }) => builtIn !== undefined);
  return [
    ...certain.flatMap(methodsIn).map((method) => methodItem(method, false)),
    ...written.map((method) => methodItem(method, types !== undefined)),
    ...builtIn.map((method) => methodItem(method, true)),
  ];
}

function methodsIn(owner: ClassModel): Method[] {
  return [...owner.methods.values()].flat();
}

function methodItem(method: Method, isUnlikely: boolean): Completion {
  const callable = callableOfMethod(method);
  return {
    label: method.name,
    kind: 'method',
    detail: `${method.owner.name}: ${signatureText(callable)}`,
    documentation: method.builtIn && callable.documentation(),
    isUnlikely,
  };
}

export function attributes(site: Site, place: AttributePlace): Completion[] {
  const { certain, possible } = attributeOwners(site.model, place, site.typesOf(place.object));
  const itemsOf = (owners: readonly ClassModel[], isUnlikely: boolean): Completion[] =>
    owners.flatMap(({ name, attributes }) =>
      Array.from(attributes.keys(), (label): Completion => ({
        label,
        kind: 'attribute',
        detail: name,
        isUnlikely,
      })),
    );
  return [...itemsOf(certain, false), ...itemsOf(possible, true)];
}

/** The next part of the name of each class of the program and its libraries, after the parts given. */
export function classNames({ model }: Site, parents: readonly string[]): Completion[] {
  const { classes, namespaces } = model.knowledge;
  // The model reads `A::B` as `A;B`. Only P6object splits such a name, so elsewhere it is a single part.
  const pathOf = ({ name }: ClassModel): string[] => {
    const whole = name.replaceAll(';', '::');
    return namespaces.anywhere(whole).length > 0 ? [whole] : name.split(';');
  };
  // A class with no name goes by its place, in parentheses.
  const hasName = ({ name }: ClassModel): boolean => !name.startsWith('(');
  return [...classes.all()]
    .filter((each) => isWritten(each) && hasName(each) && !each.isRole)
    .map(pathOf)
    .filter((path) => path.length > parents.length && isSamePath(path.slice(0, parents.length), parents))
    .map((path) => ({ label: path[parents.length], kind: 'type' }));
}
