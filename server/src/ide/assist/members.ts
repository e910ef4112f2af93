// Which classes' methods and attributes a PMC has.
import { ClassModel, classNameOf, lineageOf, type PmcType } from '../model/classes';
import type { Types } from '../model/inference';
import type { ProgramModel } from '../model/program-model';
import type { AttributePlace } from './type-places';

/** The classes of the types and all that they inherit from, nearest first. */
export function classesOf({ knowledge }: ProgramModel, types: readonly PmcType[]): ClassModel[] {
  const own = types.map(({ className }) => knowledge.classes.find(className) ?? new ClassModel(className));
  return [...new Set(own.flatMap(lineageOf))];
}

/** False if it may have parents or members that can't be seen. */
export function isFullyKnown({ exists, isOpen, overrides }: ClassModel): boolean {
  return exists && !isOpen && !overrides.has('find_method');
}

/** The program or one of its libraries makes it, or has methods for it. */
export function isWritten({ name, isBuiltIn, declarations, methods }: ClassModel): boolean {
  return name !== '' && !isBuiltIn && (declarations.length > 0 || methods.size > 0);
}

/** The classes that a PMC's members may come from. */
export interface Owners {
  /** Those of its types, as `classesOf` gives them. Empty if its type is unknown. */
  readonly certain: readonly ClassModel[];
  /** Their subclasses, if it may be of one. Every class if its type, or a part of that, is unknown. */
  readonly possible: readonly ClassModel[];
}

export function ownersOf(model: ProgramModel, types: Types): Owners {
  const { classes } = model.knowledge;
  const certain = classesOf(model, types ?? []);
  const possible =
    types !== undefined && certain.every(isFullyKnown)
      ? [...types.flatMap((type) => classes.classesOf(type)), classes.unknown]
      : classes.withMembers();
  return { certain, possible: [...new Set(possible)].filter((owner) => !certain.includes(owner)) };
}

export function attributeOwners(
  model: ProgramModel,
  { classKey }: AttributePlace,
  objectTypes: Types,
): Owners {
  return ownersOf(
    model,
    classKey.length > 0 ? [{ className: classNameOf(classKey), isExact: true }] : objectTypes,
  );
}
