// Describes classes and their attributes.
import { type ClassModel, classNameOf, lineageOf } from '../../model/classes';
import { methodsOf, PMC_TYPES } from '../../reference/pmc-types';
import { code, type Documentation, markdown, plainText } from '../documentation';
import { attributeOwners, isWritten } from '../members';
import type { Site } from '../site';
import type { AttributePlace } from '../type-places';

/** The path is within the class's language. Empty when no such class is known. */
export function describeClass(path: readonly string[], site: Site): Documentation {
  const name = classNameOf(path);
  if (PMC_TYPES.has(name)) return describePmcType(name);
  const found = site.model.knowledge.classes.find(name);
  if (found?.isBuiltIn) return describePmcType(found.name);
  if (found === undefined || !isWritten(found)) return [];
  const namesOf = (classes: readonly ClassModel[]): string[] => classes.map((each) => each.name);
  return [
    code(`${found.isRole ? 'role' : 'class'} ${found.name}`),
    ...listed('Parents', namesOf(found.parents.filter(({ isRole }) => !isRole))),
    ...listed('Roles', namesOf(found.parents.filter(({ isRole }) => isRole))),
    ...describeMembers(found, 'attributes', 'Attributes'),
    ...describeMembers(found, 'methods', 'Methods'),
  ];
}

/** Its own, and then those of each ancestor that no nearer class overrides. */
function describeMembers(start: ClassModel, kind: 'attributes' | 'methods', title: string): Documentation {
  const seen = new Set<string>();
  return lineageOf(start).flatMap((owner) => {
    const names = [...owner[kind].keys()].filter((name) => !seen.has(name));
    for (const name of names) seen.add(name);
    return listed(owner === start ? title : `${title} from ${owner.name}`, names);
  });
}

function listed(title: string, names: readonly string[]): Documentation {
  return names.length > 0 ? [plainText(`${title}: ${names.join(', ')}`)] : [];
}

export function describeAttribute(name: string, place: AttributePlace, site: Site): Documentation {
  const { certain, possible } = attributeOwners(site.model, place, site.typesOf(place.object));
  const declaring = (classes: readonly ClassModel[]): string[] =>
    classes.filter((owner) => owner.attributes.has(name) && owner.name !== '').map((owner) => owner.name);
  const owners = declaring(certain).length > 0 ? declaring(certain) : declaring(possible);
  return owners.length > 0
    ? [code(`attribute ${name}`), plainText(`Declared by ${owners.join(' or ')}.`)]
    : [];
}

function describePmcType(name: string): Documentation {
  const type = PMC_TYPES.get(name);
  if (type === undefined) return [];
  const methods = methodsOf(name).map((method) => `\`${method.name}\``);
  const facts = [
    type.text,
    ...(type.parent ? [`Inherits from \`${type.parent}\`.`] : []),
    ...(type.library ? [`Parrot has it after \`.loadlib '${type.library}'\`.`] : []),
  ];
  return [
    code(name),
    markdown(facts.join(' ')),
    ...(methods.length > 0 ? [markdown(`Methods: ${methods.join(', ')}.`)] : []),
  ];
}
