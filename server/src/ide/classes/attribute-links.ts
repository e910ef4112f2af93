// Which uses of one attribute name stand for the same attribute.
import type { Role } from '../../analysis/symbols';
import { pathKey } from '../../source/platform/paths';
import type { FileSummary } from '../file-summary';
import { addTo } from '../grouping';
import type { PmcType } from '../model/classes';
import type { ProgramModel } from '../model/program-model';
import { attributesInUncalledMacros } from '../names/uncalled-macros';
import { placeKey } from '../place';
import { ownAttributesOf, PROXY_ATTRIBUTE } from '../reference/attributes';
import { PMC_TYPES } from '../reference/pmc-types';
import { type AttributeStep, attributeStepsIn } from './attribute-steps';
import type { ClassSearch } from './class-search';
import { type ClassView, UNKNOWN_CLASS, viewAround } from './class-view';
import { placedWords, type Word } from './step-strings';

export interface AttributeUse {
  readonly word: Word;
  readonly role: Role;
  readonly step: AttributeStep;
  /** The program that has it, or that loads the library from outside the workspace that has it. */
  readonly program: FileSummary;
  readonly isInBytecode: boolean;
  /** Of the object, or the class that declares it. Undefined if that is not known. */
  readonly types: readonly PmcType[] | undefined;
}

/** With `own program`, no other program's model is built. Its libraries still count. */
export type Reach = 'own program' | 'workspace';

export class AttributeLinks {
  readonly all: readonly AttributeUse[];
  private readonly declarations: readonly AttributeUse[];
  private readonly views = new Map<FileSummary, ClassView>();

  constructor(
    private readonly search: ClassSearch,
    readonly name: string,
    reach: Reach,
  ) {
    const { workspace, programs } = search;
    if (reach === 'own program') this.views.set(programs.own, search.ownView);
    const others = programs.all.filter((each) => each !== programs.own && each.attributeNames.includes(name));
    const searched = reach === 'workspace' ? [programs.own, ...others] : [programs.own];
    const paths = new Set(searched.map(({ path }) => pathKey(path)));
    this.all = searched.flatMap((program) => {
      const model = workspace.models.of(workspace.rootOf(program.path));
      const modules = model.modules.filter(
        (module) => module === model.own || !paths.has(pathKey(module.path)),
      );
      const inCode = modules.flatMap(attributeStepsIn);
      return [
        ...inCode.flatMap((step) => this.usesIn(step, program, model)),
        ...attributesInUncalledMacros(model.analysis).flatMap((step) =>
          this.usesIn(step, program, undefined),
        ),
      ];
    });
    this.declarations = this.all.filter(({ role }) => role === 'declaration');
  }

  /** Several if the text is expanded several times. */
  usesOf(word: Word): AttributeUse[] {
    const place = placeKey(word.place);
    return this.all.filter((use) => !use.isInBytecode && placeKey(use.word.place) === place);
  }

  /** The declarations that a use may reach. For a declaration, those that an object may have along with it. */
  declarationsFor(use: AttributeUse): AttributeUse[] {
    const companions = this.search.programs.runningWith(use.program);
    const near = this.declarations.filter(({ program }) => companions.has(program));
    const matching = near.filter((declaration) => this.mayMeet(use, declaration));
    const isBuiltIn = use.types !== undefined && this.builtInOwnerFor(use) !== undefined;
    if (matching.length > 0 || isBuiltIn) return matching;
    // Something was not seen, such as a library whose name is computed.
    const anywhere = this.declarations.filter((declaration) => this.mayMeet(use, declaration));
    return [anywhere, near].find((found) => found.length > 0) ?? [...this.declarations];
  }

  /** The uses that must be renamed together with this one. */
  linkedTo(word: Word): AttributeUse[] {
    const neighbours = new Map<AttributeUse | string, (AttributeUse | string)[]>();
    for (const use of this.all) {
      const places = use.isInBytecode ? [] : [placeKey(use.word.place)];
      const declarations = this.declarationsFor(use);
      // Uses that nothing declares go together within their program.
      for (const other of [...places, ...(declarations.length > 0 ? declarations : [use.program.path])]) {
        addTo(neighbours, use, other);
        addTo(neighbours, other, use);
      }
    }
    const reached = new Set<AttributeUse | string>([placeKey(word.place)]);
    for (const each of reached) for (const next of neighbours.get(each) ?? []) reached.add(next);
    return this.all.filter((use) => reached.has(use));
  }

  /** Whether the object of a use may have the attributes of the other's class. */
  mayMeet(use: Pick<AttributeUse, 'program' | 'types'>, other: Pick<AttributeUse, 'types'>): boolean {
    const view = this.viewOf(use.program);
    const [classes, otherClasses] = [use, other].map(({ types }) => classesWithin(types, view));
    if (classes === undefined || otherClasses === undefined) return true;
    return other.types?.some(({ className }) => classes.includes(className)) ?? true;
  }

  /** A built-in type that the object may be, or inherit from, and that has an attribute of this name. */
  builtInOwnerFor({ types, program }: AttributeUse, name = this.name): string | undefined {
    const classes = types?.flatMap((type) => this.viewOf(program).classesOf(type)) ?? [...PMC_TYPES.keys()];
    return classes.find(
      (each) => PMC_TYPES.has(each) && (name === PROXY_ATTRIBUTE || ownAttributesOf(each).includes(name)),
    );
  }

  private viewOf(program: FileSummary): ClassView {
    const view = this.views.get(program) ?? viewAround(this.search.workspace, this.search.programs, program);
    this.views.set(program, view);
    return view;
  }

  /** A macro that is never called has no model. */
  private usesIn(step: AttributeStep, program: FileSummary, model: ProgramModel | undefined): AttributeUse[] {
    if (!step.names?.some(({ value }) => value === this.name)) return [];
    const isInBytecode = step.at.sub.analysed === undefined;
    return placedWords(step.names)
      .filter(({ value }) => value === this.name)
      .map((word) => ({
        word,
        role: step.role,
        step,
        program,
        isInBytecode,
        types: model && typesFor(step, model, word),
      }));
  }
}

/** The class that the step declares the name in, or else the types of the object that it uses. */
export function typesFor(
  step: AttributeStep,
  model: ProgramModel,
  word?: Word,
): readonly PmcType[] | undefined {
  const { at, object, owner } = step;
  if (object !== undefined) return model.inference.typesAt(at, object);
  if (owner !== undefined) {
    const className = model.inference.classAt(at, owner);
    return className === undefined ? undefined : [{ className, isExact: false }];
  }
  const owners = model.knowledge.classes
    .withMembers()
    .filter(
      ({ attributes }) => word && attributes.get(word.value)?.some(({ origin }) => origin === word.origin),
    );
  if (owners.length === 0 || owners.some(({ name }) => name === UNKNOWN_CLASS)) return undefined;
  return owners.map(({ name }) => ({ className: name, isExact: false }));
}

/** The classes whose attributes a PMC may have. Undefined if it may have any. */
function classesWithin(types: readonly PmcType[] | undefined, view: ClassView): string[] | undefined {
  if (types === undefined) return undefined;
  // A parent that is added to some unknown class may be any one's.
  const classes = [...types.flatMap((type) => view.classesOf(type)), ...view.lineageOf(UNKNOWN_CLASS)];
  const hasUnseenParent = classes.some((each) => view.partsOf(each).some(({ isOpen }) => isOpen));
  return hasUnseenParent ? undefined : classes;
}
