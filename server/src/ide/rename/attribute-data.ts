// An attribute's name may also be data, which a rename would change or leave behind.
import type { AnalysedSub } from '../../analysis/analysis';
import type { OpOperand, Step } from '../../analysis/steps';
import type { Origin } from '../../source/origin';
import type { AttributeLinks, AttributeUse } from '../classes/attribute-links';
import { type AttributeStep, attributeStepsIn } from '../classes/attribute-steps';
import type { ClassSearch } from '../classes/class-search';
import { fillsRegister, operandsOf, stringsIn } from '../classes/step-strings';
import type { ModelSub, Point } from '../model/code-module';
import type { ProgramModel } from '../model/program-model';
import { flowOf } from '../model/sub-flow';
import { mentionsInSub } from '../names/sub-mentions';
import { placeKey, placeOf } from '../place';
import { checkComputedAttributes, type MayHaveIt } from './computed-attributes';
import { describePlace, RenameRefusal } from './refusal';

export function checkNameIsNotData(
  linked: readonly AttributeUse[],
  links: AttributeLinks,
  { workspace, programs }: ClassSearch,
): void {
  const declarations = linked.filter(({ role }) => role === 'declaration');
  const edited = new Set(linked.map(({ word }) => placeKey(placeOf(word.origin))));
  const running = new Set(linked.flatMap(({ program }) => [...programs.runningWith(program)]));
  for (const program of running) {
    const model = workspace.models.of(workspace.rootOf(program.path));
    const mayHaveIt: MayHaveIt = (types) =>
      declarations.some((declaration) => links.mayMeet({ program, types }, declaration));
    checkComputedAttributes(links.name, model, mayHaveIt);
  }
  const paths = new Set(linked.map(({ word }) => word.place.path));
  for (const root of new Set([...paths].flatMap((path) => workspace.programsReading(path)))) {
    const model = workspace.models.of(root);
    for (const sub of model.own.subs) checkOtherUses(sub, model, links.name, edited);
  }
}

/** A string that is edited must serve only as the attribute's name, though a constant, a macro or a register holds it. */
function checkOtherUses(sub: ModelSub, model: ProgramModel, name: string, edited: ReadonlySet<string>): void {
  const isEdited = (origin: Origin): boolean => edited.has(placeKey(placeOf(origin)));
  const naming = attributeStepsIn(sub.module).filter(({ at }) => at.sub === sub);
  const refuse = (origin: Origin): never => {
    throw new RenameRefusal(`The name is also used as data, at ${describePlace(placeOf(origin))}.`);
  };
  sub.code.steps.forEach((step, index) => {
    const strings = stringsIn(step).filter(({ value, origin }) => value.includes(name) && isEdited(origin));
    if (strings.length === 0) return;
    const asName = naming.find(({ at }) => at.index === index)?.naming;
    if (strings.length === 1 && strings[0] === asName) return;
    const other = fillsRegister(step) ? otherReader({ sub, index }, naming, strings[0].origin) : step;
    if (other !== undefined) refuse(other.origin);
  });
  const namesake = namesOfOtherThings(sub.analysed, model).find(isEdited);
  if (namesake !== undefined) refuse(namesake);
}

/** A macro may use one argument for an attribute and for the method that reads it. */
function namesOfOtherThings(sub: AnalysedSub | undefined, { analysis }: ProgramModel): Origin[] {
  if (sub === undefined) return [];
  const flagArguments = [...sub.body.header.flags.values()].flatMap(({ args }) => args);
  return [...mentionsInSub(sub, analysis), ...flagArguments].map(({ origin }) => origin);
}

/** A step that takes what the step at `filled` has put in a register, other than as an attribute's name. */
function otherReader(filled: Point, naming: readonly AttributeStep[], string: Origin): Step | undefined {
  const { steps } = filled.sub.code;
  const filler = steps[filled.index];
  const holder = filler.kind === 'op' ? filler.operands[0] : undefined;
  const isFollowed = naming.some(
    (each) => each.naming === holder && each.names?.some(({ origin }) => origin === string),
  );
  if (holder?.kind !== 'variable' || !isFollowed) return filler;
  const writersAt = (index: number): (number | undefined)[] =>
    flowOf(filled.sub.code)
      .sourcesAt(holder, index)
      .flatMap((source) =>
        source.kind === 'unknown' ? [undefined] : 'index' in source ? [source.index] : [],
      );
  const writers = writersAt(filled.index + 1);
  return steps.find((step, index) => {
    const asName = naming.some((each) => each.at.index === index && each.naming === holder && each.names);
    const readCount = readOperands(step).filter((operand) => operand === holder).length;
    if (readCount <= Number(asName)) return false;
    return writersAt(index).some((writer) => writer === undefined || writers.includes(writer));
  });
}

function readOperands(step: Step): OpOperand[] {
  if (step.kind === 'call') return operandsOf({ ...step, results: [] });
  if (step.kind === 'parameters' || step.kind === 'results') return [];
  const setsFirst = step.kind === 'op' && step.op.form.parameters.at(0)?.direction === 'out';
  return operandsOf(step).slice(setsFirst || fillsRegister(step) ? 1 : 0);
}
