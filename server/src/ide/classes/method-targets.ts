// Which methods a call may run, by the class of its invocant.
import type { OpOperand, Step } from '../../analysis/steps';
import type { Origin } from '../../source/origin';
import { withoutRepeats } from '../grouping';
import { classNameOf, type Method, type PmcType } from '../model/classes';
import type { ProgramModel } from '../model/program-model';
import { Namesakes } from '../names/namesakes';
import { type FileRange, placeKey } from '../place';
import type { GlobalMention } from '../symbol-at';
import type { ClassSearch } from './class-search';
import { type ClassView, sourcePlaces, UNKNOWN_CLASS } from './class-view';

/** Where each op has its object. The method's name follows it. */
const INVOCANT_POSITIONS = new Map([
  ['find_method', 1],
  ['can', 1],
  ['callmethod', 0],
  ['callmethodcc', 0],
  ['tailcallmethod', 0],
]);

/** The method that each possible class runs. If that is not known, every method of the name. */
export function methodDefinitions(mention: GlobalMention, search: ClassSearch): FileRange[] {
  const { name } = mention.use;
  const types = invocantTypes(mention, search.model);
  const methods =
    types && (methodsRunBy(types, name, search.ownView) ?? methodsRunBy(types, name, search.wideView));
  if (methods !== undefined) return methodPlaces(methods, search);
  const isCertainlyMissing = types?.every((type) => !mayHaveUnseenMethods(type, name, search.wideView));
  return isCertainlyMissing ? [] : methodsNamed(name, search);
}

/** The methods that take the place of the one that is declared or called here, in subclasses. */
export function methodOverrides(mention: GlobalMention, search: ClassSearch): FileRange[] {
  const { name, role } = mention.use;
  const view = search.wideView;
  const owners =
    role === 'declaration'
      ? ownersOfDeclared(mention, search.model)
      : invocantTypes(mention, search.model)?.map(
          ({ className }) => view.inheritedMethods(className, name).at(0)?.owner.name ?? className,
        );
  if (owners === undefined) return methodsNamed(name, search);
  return methodPlaces(
    owners.flatMap((owner) => view.overridesBelow(owner, name)),
    search,
  );
}

function invocantTypes({ sub, origin }: GlobalMention, model: ProgramModel): readonly PmcType[] | undefined {
  if (sub === undefined) return undefined;
  const { steps } = sub.body;
  const index = steps.findIndex((step) => invocantOf(step, origin) !== undefined);
  if (index === -1) return undefined;
  const invocant = invocantOf(steps[index], origin);
  const point = model.pointIn(sub, index);
  const types = model.inference.typesAt(point, invocant);
  if (types !== undefined || invocant?.kind !== 'variable' || invocant.declaredAs !== 'self') return types;
  // The method of a role, or of a class that another program makes.
  return [{ className: classNameOf(point.sub.namespace.slice(1)), isExact: false }];
}

function invocantOf(step: Step, name: Origin): OpOperand | undefined {
  if (step.kind === 'call')
    return step.callee.kind === 'string' && step.callee.origin === name ? step.invocant : undefined;
  const position = step.kind === 'op' ? INVOCANT_POSITIONS.get(step.op.form.name) : undefined;
  if (step.kind !== 'op' || position === undefined) return undefined;
  const [invocant, method] = step.operands.slice(position);
  return method.kind === 'string' && method.origin === name ? invocant : undefined;
}

/** A class that lacks the method may leave it to its subclasses. Undefined if none of the types has it. */
function methodsRunBy(types: readonly PmcType[], name: string, view: ClassView): Method[] | undefined {
  const methods = types.flatMap(({ className, isExact }) => {
    const inherited = view.inheritedMethods(className, name);
    if (inherited.length > 0 || isExact) return inherited;
    return view.descendantsOf(className).flatMap((each) => view.inheritedMethods(each, name));
  });
  return methods.length > 0 ? methods : undefined;
}

function mayHaveUnseenMethods(type: PmcType, name: string, view: ClassView): boolean {
  const classes = [...view.classesOf(type), ...view.lineageOf(UNKNOWN_CLASS)];
  const mayHaveIt = (each: string): boolean =>
    view.isOpen(each) ||
    view.ownMethods(each, name).length > 0 ||
    view.partsOf(each).some(({ overrides }) => overrides.has('find_method'));
  return view.models[0].knowledge.open.has('method') || classes.some(mayHaveIt);
}

function ownersOfDeclared({ use, origin, target }: GlobalMention, model: ProgramModel): string[] {
  const isDeclaredHere = (method: Method): boolean =>
    method.origin === origin || (target !== undefined && method.sub?.analysed === target);
  return [...model.knowledge.classes.all()]
    .filter(({ methods }) => methods.get(use.name)?.some(isDeclaredHere))
    .map(({ name }) => name);
}

/** A method that was read from bytecode may still have its source in the workspace. */
function methodPlaces(methods: readonly Method[], search: ClassSearch): FileRange[] {
  const places = methods.flatMap(({ name, owner, origin, sub, builtIn }) => {
    const inSource = sourcePlaces([sub?.origin, origin]).slice(0, 1);
    if (inSource.length > 0 || builtIn !== undefined) return inSource;
    return search.programs.all
      .flatMap(({ subs }) => subs)
      .filter((each) => each.methodName === name && classNameOf(each.namespace.slice(1)) === owner.name)
      .map(({ path, range }) => ({ path, range }));
  });
  return withoutRepeats(places, placeKey);
}

/** In the programs that run with this one, or else anywhere in the workspace. */
function methodsNamed(name: string, { programs }: ClassSearch): FileRange[] {
  const all = new Namesakes(programs, name).all.filter(
    ({ use }) => use.kind === 'method' && use.role !== 'read',
  );
  const companions = programs.runningWith(programs.own);
  const near = all.filter(({ program }) => companions.has(program));
  const places = (near.length > 0 ? near : all).map(({ use: { path, range } }) => ({ path, range }));
  return withoutRepeats(places, placeKey);
}
