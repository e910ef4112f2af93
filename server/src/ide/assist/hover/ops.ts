import { adviceFor } from '../../../analysis/older-ops';
import type { OpStep } from '../../../analysis/steps';
import { opNames } from '../../../opcodes/catalogue';
import { olderVariantsNamed } from '../../../opcodes/older-ops';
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

/** An old op is compiled to modern ones, so only its portability warning shows that it was used. */
function olderFormUsed({ nameOrigin }: OpStep, name: string, { sub }: Site): Documentation {
  const warnings = sub?.body.diagnostics.filter(({ origin }) => origin === nameOrigin) ?? [];
  const used = olderVariantsNamed(name).find(({ older }) =>
    warnings.some(({ message }) => message.endsWith(adviceFor(older))),
  );
  return used ? olderOpDocumentation(used.older) : [];
}
