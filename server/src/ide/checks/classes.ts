// Classes that nothing makes.
import type { OpStep } from '../../analysis/steps';
import type { Diagnostic } from '../../source/diagnostic';
import { classNameOf } from '../model/classes';
import { pathAt } from '../model/constants';
import { isResultTested } from './next-use';
import type { CheckedStep } from './site';

export function checkClassName(site: CheckedStep<OpStep>): Diagnostic | undefined {
  const { at, judge, model, step } = site;
  const opName = step.op.form.name;
  const written = pathAt(at, step.operands[opName === 'isa' ? 2 : 1]);
  const path = opName === 'root_new' ? written?.slice(1) : written;
  if (path === undefined || path.length === 0) return undefined;
  const { classes, open } = model.knowledge;
  const parts = path.map(({ value }) => value);
  const className = classNameOf(parts);
  const found = classes.find(className);
  if (found?.exists || (opName === 'get_class' && isResultTested(site))) return undefined;
  // `isa` only answers no, and so it does for a class that is not loaded.
  const mayBeDefined = open.has('class') || opName === 'isa';
  if (found !== undefined && mayBeDefined) return undefined;

  // The part of a key that is at fault is the one in which some class differs from it.
  const candidatesFor = (position: number): string[] => {
    const others = [...classes.all()].filter(({ exists }) => exists).map(({ name }) => name);
    judge.countSearch(others.length);
    if (parts.length === 1)
      return others.map((name) => name.replaceAll(';', parts[0].includes('::') ? '::' : ';'));
    const fits = (other: string[]): boolean =>
      other.length === parts.length &&
      other.every((part, index) => index === position || part === parts[index]);
    return others.map((name) => name.split(';')).flatMap((other) => (fits(other) ? other[position] : []));
  };
  const hint = found === undefined ? '' : ' Its namespace has methods, but no newclass or subclass names it.';
  const warnings = path.map((name, position) =>
    judge.report({
      at,
      name,
      code: 'unknown-class',
      message: `Nothing makes a class '${parts.join(';')}'.${hint}`,
      candidates: () => candidatesFor(position),
      mayBeDefined,
    }),
  );
  return warnings.findLast((warning) => warning?.meant !== undefined) ?? warnings.at(-1);
}
