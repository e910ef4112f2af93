import type { OpStep } from '../../../analysis/steps';
import { opNames } from '../../../opcodes/catalogue';
import { OLDER_OPS, olderVariantsNamed } from '../../../opcodes/older-ops';
import type { OpForm } from '../../../opcodes/op';
import { code, type Documentation, markdown, plainText } from '../documentation';
import { formsOf, formText, olderOpDocumentation, opDocumentation } from '../op-forms';
import type { Site } from '../site';

/** The variant that was chosen, what it does, and the op's other forms. */
export function describeOpUse(first: OpStep, site: Site): Documentation {
  const steps = (site.sub?.body.steps ?? [])
    .filter((step) => step.kind === 'op')
    .filter(({ nameOrigin }) => nameOrigin === first.nameOrigin);
  // Any ops before the last only convert its operands.
  const { op, writtenName = op.form.name } = steps.at(-1) ?? first;
  const older = olderFormUsed(first, writtenName, site);
  if (older.length > 0) return older;

  const name = opNames().has(writtenName) ? writtenName : op.form.name;
  const others = formsOf(name, site.analysis).filter((form) => formText(form) !== formText(op.form));
  return [
    code(formText(op.form)),
    ...opDocumentation(name, site.analysis),
    markdown(`Variant \`${op.fullName}\`.`),
    ...libraryNote([op.form]),
    ...(others.length > 0 ? [markdown('Other forms:'), code(others.map(formText).join('\n'))] : []),
  ];
}

/** For a line on which no variant was chosen. Empty when the name is no op. */
export function describeOpName(name: string, { analysis }: Site): Documentation {
  const forms = formsOf(name, analysis);
  const listed = forms.length > 0 ? [code(forms.map(formText).join('\n'))] : [];
  return [...listed, ...opDocumentation(forms.at(0)?.name ?? name, analysis), ...libraryNote(forms)];
}

function libraryNote(forms: readonly OpForm[]): Documentation {
  if (forms.length === 0 || forms.some(({ library }) => library === 'core')) return [];
  return [plainText(`From .loadlib '${forms[0].library}'.`)];
}

/** An old form leaves only modern ops among the steps, so it is told by how many operands are written. */
function olderFormUsed(step: OpStep, name: string, { sub, analysis }: Site): Documentation {
  const variants = olderVariantsNamed(name);
  if (variants.length === 0 || analysis.projectOps.some(({ form }) => form.name === name)) return [];
  const isReported = sub?.body.diagnostics.some(
    ({ code, origin }) => code === 'portability' && origin === step.nameOrigin,
  );
  if (opNames().has(name) && !isReported) return [];

  const kept = variants.find(({ variant }) => variant === step.op);
  if (kept) return olderOpDocumentation(kept.older);
  const statement = sub?.section?.statements.find(({ origin }) => origin === step.origin);
  const count =
    statement?.kind === 'instruction' ? statement.operands.length + (statement.result ? 1 : 0) : undefined;
  const candidates = OLDER_OPS.filter((older) => older.name === name && older.becomes !== undefined);
  const sameLength = candidates.filter(({ forms }) => forms[0].split(',').length === count);
  return (sameLength.length > 0 ? sameLength : candidates).flatMap(olderOpDocumentation);
}
