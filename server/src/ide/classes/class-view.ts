// The classes of several programs that run together, as one hierarchy. A class goes by its name.
import type { Origin } from '../../source/origin';
import type { FileSummary } from '../file-summary';
import { withoutRepeats } from '../grouping';
import type { ClassModel, Method, PmcType } from '../model/classes';
import type { ProgramModel } from '../model/program-model';
import type { Programs } from '../names/programs';
import { type FileRange, placeKey, placeOf } from '../place';
import type { Workspace } from '../workspace';

/** The name of the stand-in for the classes that can't be told. */
export const UNKNOWN_CLASS = '';

/** Bytecode names the files that it was compiled from, but those were not read, and may not exist. */
export function sourcePlaces(origins: readonly (Origin | undefined)[]): FileRange[] {
  const places = origins.flatMap((origin) => (origin && origin.file.text !== '' ? placeOf(origin) : []));
  return withoutRepeats(places, placeKey);
}

/** A model covers what its program loads. This adds the programs that load it, and their other libraries. */
export function viewAround(workspace: Workspace, programs: Programs, program: FileSummary): ClassView {
  const others = [...programs.runningWith(program)].filter((each) => each !== program && each.definesClasses);
  return new ClassView([program, ...others].map(({ path }) => workspace.models.of(workspace.rootOf(path))));
}

/** Lasts for one request. */
export class ClassView {
  constructor(readonly models: readonly ProgramModel[]) {}

  /** What each program knows of the class. */
  partsOf(name: string): ClassModel[] {
    return this.models.flatMap(({ knowledge: { classes } }) =>
      name === UNKNOWN_CLASS ? classes.unknown : (classes.find(name) ?? []),
    );
  }

  exists(name: string): boolean {
    return this.partsOf(name).some(({ exists }) => exists);
  }

  /** It may have parents or members that can't be seen. */
  isOpen(name: string): boolean {
    return this.partsOf(name).some(({ isOpen }) => isOpen) || (name !== UNKNOWN_CLASS && !this.exists(name));
  }

  declarationsOf(name: string): FileRange[] {
    return sourcePlaces(this.partsOf(name).flatMap(({ declarations }) => declarations));
  }

  /** Roles come first, since a class takes their methods as its own. */
  parentsOf(name: string): string[] {
    const parents = this.partsOf(name).flatMap((part) => part.parents);
    return namesOf(parents.toSorted((a, b) => Number(b.isRole) - Number(a.isRole)));
  }

  childrenOf(name: string): string[] {
    return namesOf(this.partsOf(name).flatMap(({ children }) => children));
  }

  /** The class and those that it inherits from, in the order that they are searched. */
  lineageOf(name: string): string[] {
    const seen = new Set<string>();
    const lastFirst: string[] = [];
    const visit = (each: string): void => {
      if (seen.has(each)) return;
      seen.add(each);
      this.parentsOf(each).toReversed().forEach(visit);
      lastFirst.push(each);
    };
    visit(name);
    return lastFirst.reverse();
  }

  descendantsOf(name: string): string[] {
    const found = new Set([name]);
    for (const each of found) for (const child of this.childrenOf(each)) found.add(child);
    return [...found].slice(1);
  }

  /** Every class whose members a PMC of this type may have. */
  classesOf({ className, isExact }: PmcType): string[] {
    const possible = isExact ? [className] : [className, ...this.descendantsOf(className)];
    return [...new Set(possible.flatMap((each) => this.lineageOf(each)))];
  }

  ownMethods(className: string, name: string): Method[] {
    return this.partsOf(className).flatMap(({ methods }) => methods.get(name) ?? []);
  }

  /** What a call on an object of just this class runs: one method, or the variants of a `:multi`. */
  inheritedMethods(className: string, name: string): Method[] {
    const owner = this.lineageOf(className).find((each) => this.ownMethods(each, name).length > 0);
    return owner === undefined ? [] : this.ownMethods(owner, name);
  }

  /** The methods of this name that the subclasses define. */
  overridesBelow(className: string, name: string): Method[] {
    return this.descendantsOf(className).flatMap((each) => this.ownMethods(each, name));
  }
}

function namesOf(classes: readonly ClassModel[]): string[] {
  return [...new Set(classes.map(({ name }) => name))];
}
