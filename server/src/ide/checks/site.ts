import type { Step } from '../../analysis/steps';
import { readAt } from '../../analysis/lints/read-at';
import type { Diagnostic } from '../../source/diagnostic';
import type { Origin } from '../../source/origin';
import type { Variable } from '../../analysis/symbols';
import type { Point } from '../model/code-module';
import type { ProgramModel } from '../model/program-model';
import type { Judge } from './judge';

/** One step of the program that is being checked. */
export interface CheckedStep<Kind extends Step = Step> {
  readonly model: ProgramModel;
  readonly judge: Judge;
  readonly at: Point;
  readonly step: Kind;
}

export function warningAt(origin: Origin, code: string, message: string): Diagnostic {
  return { code, severity: 'warning', message, origin };
}

/** Such as `A;B`, for a message. */
export function shownTypes(types: readonly { readonly className: string }[]): string {
  return [...new Set(types.map(({ className }) => className))].join(' or ');
}

/** The variable's name in the step's statement, or else the whole statement. */
export function mentionOf(variable: Variable, { at, step }: CheckedStep): Origin {
  return readAt(at.sub.code, variable, step);
}
