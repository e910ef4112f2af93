// A program may also reach an attribute by a name that it holds as data. No rename can follow that.
import type { OpOperand, Step } from '../../analysis/steps';
import type { Origin } from '../../source/origin';
import { isInFolder } from '../../source/platform/paths';
import { BUNDLED_FOLDER } from '../../source/search-paths';
import type { StringLiteral } from '../../syntax/statement';
import { typesFor } from '../classes/attribute-links';
import { attributeStepsIn } from '../classes/attribute-steps';
import { fillsRegister, stringsIn } from '../classes/step-strings';
import type { PmcType } from '../model/classes';
import type { ModelSub, Module, Point } from '../model/code-module';
import { isP6objectMethod } from '../model/p6object';
import type { ProgramModel } from '../model/program-model';
import { placeOf } from '../place';
import { OUTPUT_OPS } from './computed-names';
import { describePlace, RenameRefusal } from './refusal';

/** These give a hash of a class's attributes. */
const LISTING_METHODS = new Set(['attributes', 'inspect']);

/** Whether a PMC of these types may have the attribute. */
export type MayHaveIt = (types: readonly PmcType[] | undefined) => boolean;

/** A name that is computed for the class itself may be any. For an unknown class, it takes a string to suggest this one. */
export function checkComputedAttributes(name: string, model: ProgramModel, mayHaveIt: MayHaveIt): void {
  const computed = model.modules
    .flatMap(attributeStepsIn)
    .filter(({ names }) => names === undefined)
    .map((step) => ({ at: step.at, types: typesFor(step, model) }))
    .filter(({ types }) => mayHaveIt(types));
  const certain = computed.find(({ types }) => types !== undefined)?.at;
  if (certain !== undefined) {
    const place = describePlace(placeOf(certain.sub.code.steps[certain.index].origin));
    throw new RenameRefusal(`The name of the attribute at ${place} is computed, and may be this one.`);
  }
  const loose = model.modules.flatMap((module) => looseStrings(module, name)).at(0);
  if (loose === undefined) return;
  const subs = model.modules.flatMap((module) => module.subs).filter((sub) => !isP6objectMethod(sub));
  const takesNames = (sub: ModelSub): boolean =>
    sub.code.steps.some((step, index) => takesNamesAsData(step, { sub, index }, model, mayHaveIt));
  if (computed.length === 0 && !subs.some(takesNames)) return;
  throw new RenameRefusal(
    `The string at ${describePlace(placeOf(loose))} may be used by the program to look up this name as it runs.`,
  );
}

/** The keys of the hash or the named arguments given to `new`, introspection, and a class's own look-up. */
function takesNamesAsData(step: Step, at: Point, { inference }: ProgramModel, mayHaveIt: MayHaveIt): boolean {
  const mayBeClass = (operand: OpOperand | undefined): boolean => {
    const className = inference.classAt(at, operand);
    // `new 'Class'` takes a list of attributes.
    const isUnknown = className === undefined || className === 'Class' || className === 'Role';
    return mayHaveIt(isUnknown ? undefined : [{ className, isExact: true }]);
  };
  if (/^[gs]et_attr_/.test(at.sub.vtableName ?? '')) return true;
  if (step.kind === 'op') {
    const { name } = step.op.form;
    const [, type, initializer] = step.operands;
    if (name === 'inspect') return true;
    return (
      name.endsWith('new') && initializer?.kind === 'variable' && initializer.type === 'P' && mayBeClass(type)
    );
  }
  if (step.kind !== 'call' || step.callee.kind !== 'string') return false;
  if (LISTING_METHODS.has(step.callee.value)) return true;
  // P6object's takes the name of the class first, so the second string may be the attribute's.
  if (step.callee.value === 'add_attribute') return step.args.length > 1;
  if (step.callee.value === 'new_class') return step.args.some(({ flags }) => flags.includes('flat'));
  const hasNamed = step.args.some(({ name, flags }) => name !== undefined || flags.includes('named'));
  return step.callee.value === 'new' && hasNamed && mayBeClass(step.invocant);
}

/** The strings of the user's own code that hold the name, and are not known to name an attribute or a method. */
function looseStrings(module: Module, name: string): Origin[] {
  if (isInFolder(module.path, BUNDLED_FOLDER)) return [];
  const naming = attributeStepsIn(module);
  const namingSteps = new Set(naming.map(({ at }) => at.sub.code.steps[at.index]));
  const followed = new Set(naming.flatMap(({ names = [] }) => names.map(({ origin }) => origin)));
  const isLoose = (string: StringLiteral, step: Step): boolean => {
    if (step.kind === 'call' && string === step.callee) return false;
    return !followed.has(string.origin) || !(namingSteps.has(step) || fillsRegister(step));
  };
  return module.subs
    .flatMap(({ analysed }) => analysed?.body.steps ?? [])
    .filter((step) => step.kind !== 'op' || !OUTPUT_OPS.has(step.op.form.name))
    .flatMap((step) => stringsIn(step).filter((string) => isLoose(string, step)))
    .filter(({ value }) => [value, ...value.split(/[\s,]+/)].includes(name))
    .map(({ origin }) => origin);
}
