import { compactList } from '../source/compact';
import type { Origin } from '../source/origin';
import type { ParamStatement } from '../syntax/statement';
import { checkCallSignature } from './calls';
import type { Scope } from './scope';
import type { Passed } from './steps';
import type { Variable } from './symbols';
import { asciiString, TYPE_NAMES } from './values';

/**
 * Gathers `.param` lines. Each run of them receives the arguments where it stands, so that a sub can
 * push a handler first and catch a mismatch.
 */
export class Parameters {
  /** Those declared by `.param`. */
  readonly declared: Passed[] = [];
  private run: Passed[] | undefined;
  /** How many steps the sub had at the last line of the run. */
  private stepsBefore = 0;

  constructor(
    private readonly scope: Scope,
    private readonly self: Variable | undefined,
    subOrigin: Origin,
  ) {
    if (self !== undefined) this.startRun(subOrigin);
  }

  add({ target, type, flags: written, passedAs, origin }: ParamStatement): void {
    const { scope } = this;
    // On Parrot, a parameter with a name of its own takes one argument even if it is :slurpy.
    const flags = written
      .map((flag) => flag.name)
      .filter((flag) => flag !== 'slurpy' || passedAs === undefined);
    if (flags.includes('opt_flag') && type !== 'I') {
      const message = `:opt_flag parameter must be of type 'int', not '${TYPE_NAMES[type]}'`;
      scope.error(origin, 'bad-flag', `An ${message}.`, message);
    }
    const takesOwnName = flags.includes('named') && !flags.includes('slurpy');
    const name = passedAs ?? (takesOwnName ? asciiString(target.text, target.origin) : undefined);
    const parameter = {
      value: scope.declareVariable(target, type, 'parameter'),
      flags: compactList(flags),
      name,
    };
    const run = this.currentRun() ?? this.startRun(origin);
    if (parameter.value === this.self && run.length === 1) run.pop();
    const wasSound = !run.slice(0, -1).some((earlier) => earlier.flags.includes('call_sig'));
    run.push(parameter);
    this.declared.push(parameter);
    if (wasSound) checkCallSignature(scope, run, origin);
  }

  private currentRun(): Passed[] | undefined {
    const stepsSince = this.scope.steps.slice(this.stepsBefore);
    return stepsSince.every((step) => step.kind === 'annotate') ? this.run : undefined;
  }

  private startRun(origin: Origin): Passed[] {
    const values: Passed[] =
      this.self === undefined ? [] : [{ value: this.self, flags: [], name: undefined }];
    this.stepsBefore = this.scope.steps.push({ kind: 'parameters', values, origin });
    this.run = values;
    return values;
  }
}
