import { CallFlag, type RegisterType } from '../../unit/operand';
import { vm } from '../current';
import { invalidOperation } from '../errors';
import type { Pmc } from '../pmc/pmc';
import { fromText, type Str, textOf } from '../values/string';
import { convert, defaultValue, toPmc, type Value } from '../values/value';
import { Signature, typeOfFlags } from './signature';

export interface Parameter {
  readonly kind: 'positional' | 'named' | 'slurpy' | 'slurpy-named' | 'call-signature';
  readonly type: RegisterType;
  readonly optional: boolean;
  /** An `:opt_flag` register follows it. */
  hasFlag: boolean;
  /** Which of the list's names it has, if it is named. */
  readonly nameIndex: number;
}

/** The bits of `errorson` that turn on count checks. */
export const CountCheck = { parameters: 0x04, results: 0x08 } as const;

export type Role = keyof typeof CountCheck;

/** True for an operand that names the next one, and so takes no value itself. */
export function isNameFlag(flags: number): boolean {
  return (flags & (CallFlag.Named | CallFlag.Spread)) === CallFlag.Named;
}

function parseParameters(flags: readonly number[]): Parameter[] {
  const parameters: Parameter[] = [];
  let nameCount = 0;
  for (let index = 0; index < flags.length; index++) {
    const isNamed = isNameFlag(flags[index]);
    const flag = isNamed ? flags[++index] : flags[index];
    const previous = parameters.at(-1);
    if (flag & CallFlag.OptFlag && previous?.optional && !previous.hasFlag) {
      previous.hasFlag = true;
      continue;
    }
    let kind: Parameter['kind'] = isNamed ? 'named' : 'positional';
    if (flag & CallFlag.Spread) kind = flag & CallFlag.Named ? 'slurpy-named' : 'slurpy';
    if (flag & CallFlag.CallSig) kind = 'call-signature';
    const optional = (flag & CallFlag.Optional) !== 0;
    const nameIndex = isNamed ? nameCount++ : -1;
    parameters.push({ kind, type: typeOfFlags(flag), optional, hasFlag: false, nameIndex });
  }
  return parameters;
}

const NO_NAMES: readonly Str[] = [];

const lists = new Map<string, ParameterList>();

/** The receiving side of a call: what a `get_params` or `get_results` asks for. */
export class ParameterList {
  readonly parameters: readonly Parameter[];
  /** The signature whose values need no check or conversion. Undefined unless all parameters are plain. */
  readonly exactMatch: Signature | undefined;
  /** The `errorson` bit that turns on the check of the number of values. */
  readonly countCheck: number;
  private readonly registerCount: number;

  private constructor(flags: readonly number[], role: Role) {
    this.countCheck = CountCheck[role];
    this.parameters = parseParameters(flags);
    this.registerCount = this.parameters.length + this.parameters.filter(({ hasFlag }) => hasFlag).length;
    const isPlain = this.parameters.every(({ kind, hasFlag }) => kind === 'positional' && !hasFlag);
    this.exactMatch = isPlain ? Signature.of(this.parameters.map(({ type }) => type).join('')) : undefined;
  }

  /** Interns the list: equal lists share one object, which then stays in the processor's cache. */
  static of(flags: readonly number[], role: Role): ParameterList {
    const key = String.fromCharCode(CountCheck[role], ...flags);
    let list = lists.get(key);
    if (list === undefined) lists.set(key, (list = new ParameterList(flags, role)));
    return list;
  }

  /** Gives a value for each receiving register, in order. Every tier binds here, unless it has the `exactMatch`. */
  bind(signature: Signature, values: readonly Value[], names = NO_NAMES): readonly Value[] {
    if (signature === this.exactMatch) return values;
    const { types, positionalCount } = signature;
    const bound = new Array<Value>(this.registerCount);
    let filled = 0;
    let usedNames: string[] | undefined;
    let next = 0;

    for (let index = 0; index < this.parameters.length; index++) {
      const parameter = this.parameters[index];
      let source = -1;
      switch (parameter.kind) {
        case 'call-signature':
          bound[filled] = vm.callContext({ signature, values: [...values] });
          return bound;
        case 'slurpy':
          if (usedNames !== undefined) throw misplacedPositional();
          bound[filled++] = slurpPositional(signature, values, next);
          next = positionalCount;
          continue;
        case 'slurpy-named':
          this.checkNoPositionalLeft(positionalCount, next);
          bound[filled] = slurpNamed(signature, values, usedNames);
          return bound;
        case 'positional':
          if (usedNames !== undefined) throw misplacedPositional();
          if (next < positionalCount) source = next++;
          else if (!parameter.optional && this.checksCounts())
            throw tooFewPositional(positionalCount, filled);
          break;
        case 'named': {
          // A positional argument that is left over fills a named parameter.
          const name = textOf(names[parameter.nameIndex]);
          const place = signature.names.indexOf(name);
          (usedNames ??= []).push(name);
          if (next < positionalCount) source = next++;
          else if (place >= 0) source = positionalCount + place;
          else if (!parameter.optional && this.checksCounts()) throw missingNamed(name);
          if (place >= 0 && source < positionalCount && this.checksCounts()) throw unusedNamed(name);
        }
      }
      const { type } = parameter;
      bound[filled++] = source < 0 ? defaultValue(type) : convert(values[source], types[source], type);
      if (parameter.hasFlag) bound[filled++] = source < 0 ? 0 : 1;
    }

    this.checkNoPositionalLeft(positionalCount, next);
    if (signature.names.length > 0 && this.checksCounts()) checkNamesUsed(signature.names, usedNames ?? []);
    return bound;
  }

  private checksCounts(): boolean {
    return (vm.frame.errorFlags & this.countCheck) !== 0;
  }

  private checkNoPositionalLeft(passed: number, taken: number): void {
    if (taken < passed && this.checksCounts()) {
      throw invalidOperation(`too many positional arguments: ${passed} passed, ${taken} expected`);
    }
  }
}

function slurpPositional(signature: Signature, values: readonly Value[], start: number): Pmc {
  const array = vm.newArray();
  for (let index = start; index < signature.positionalCount; index++) {
    array.pushPmc(toPmc(values[index], signature.types[index]));
  }
  return array;
}

function slurpNamed(
  signature: Signature,
  values: readonly Value[],
  used: readonly string[] | undefined,
): Pmc {
  const hash = vm.newHash();
  const { names, types, positionalCount } = signature;
  for (let index = positionalCount; index < types.length; index++) {
    const name = names[index - positionalCount];
    if (!used?.includes(name)) hash.setPmcKeyedStr(fromText(name), toPmc(values[index], types[index]));
  }
  return hash;
}

function checkNamesUsed(passed: readonly string[], used: readonly string[]): void {
  const unused = passed.filter((name) => !used.includes(name));
  if (unused.length === passed.length) {
    throw invalidOperation(`too many named arguments: ${passed.length} passed, 0 used`);
  }
  if (unused.length > 0) throw unusedNamed(unused[0]);
}

function misplacedPositional(): Error {
  return invalidOperation('named parameters must follow all positional parameters');
}

function tooFewPositional(passed: number, filled: number): Error {
  return invalidOperation(`too few positional arguments: ${passed} passed, ${filled + 1} (or more) expected`);
}

function missingNamed(name: string): Error {
  return invalidOperation(`too few named arguments: no argument for required parameter '${name}'`);
}

function unusedNamed(name: string): Error {
  return invalidOperation(`too many named arguments: '${name}' not used`);
}
