import { CallFlag, type RegisterType } from '../../unit/operand';
import { ParameterList } from '../calls/parameters';
import { type Arguments, Signature, TYPE_FLAGS } from '../calls/signature';
import type { Value, ValueOf } from '../values/value';
import type { Pmc } from './pmc';

/**
 * A parameter: `S` is required, `S?` optional, `S:name` an optional named one,
 * `P*` the remaining positional arguments as an array PMC, and `P%` the named ones as a hash.
 */
type ParameterSpec = RegisterType | `${RegisterType}?` | `${RegisterType}:${string}` | 'P*' | 'P%';

type ValueFor<Spec> = Spec extends RegisterType
  ? ValueOf[Spec]
  : Spec extends `${infer Type extends RegisterType}${'?' | `:${string}`}`
    ? ValueOf[Type] | undefined
    : Pmc;

/** `B` is a boolean returned as an integer, the empty string no result, and `*` any number of them. */
interface ResultOf extends ValueOf {
  B: boolean;
  '': unknown;
  '*': Arguments;
}

/** A method of a built-in type. */
export interface NativeMethod<Self extends Pmc = Pmc> {
  /** Undefined for a method that binds its arguments in a way of its own. */
  readonly specs?: readonly ParameterSpec[];
  /** Binds the arguments that follow the invocant, which is `args.values[0]`, and runs on `self`. */
  readonly call: (self: Self, args: Arguments) => Arguments;
}

function isOptional(spec: string): boolean {
  return spec[1] === '?' || spec[1] === ':';
}

function parameterListFor(specs: readonly string[]): ParameterList {
  const flags: number[] = [CallFlag.Pmc];
  for (const spec of specs) {
    const type = TYPE_FLAGS[spec[0] as RegisterType];
    if (spec[1] === ':') flags.push(CallFlag.String | CallFlag.Named);
    if (isOptional(spec)) flags.push(type | CallFlag.Optional, CallFlag.OptFlag);
    else if (spec[1] === '*') flags.push(type | CallFlag.Spread);
    else if (spec[1] === '%') flags.push(type | CallFlag.Spread | CallFlag.Named);
    else flags.push(type);
  }
  return ParameterList.of(flags, 'parameters');
}

/** Drops the invocant, and folds each optional value and its flag into the value or undefined. */
function bodyValues(specs: readonly string[], bound: readonly Value[]): (Value | undefined)[] {
  let next = 1;
  return specs.map((spec) => {
    const value = bound[next++];
    return isOptional(spec) && bound[next++] === 0 ? undefined : value;
  });
}

const ONE_PMC = Signature.of('P');
const ONE_INTEGER = Signature.of('I');

function oneResult(signature: Signature, value: Value): Arguments {
  // V8 is slow to make an object literal with an array literal in it.
  const values = [value];
  return { signature, values };
}

function resultsFrom(type: keyof ResultOf, result: unknown, args: Arguments): Arguments {
  if (type === '*') return result as Arguments;
  // On Parrot the arguments of a method without results are still there for the caller to pick up.
  if (type === '') return args.signature.names.length === 0 ? args : oneResult(ONE_PMC, args.values[0]);
  if (type === 'B') return oneResult(ONE_INTEGER, result ? 1 : 0);
  return oneResult(type === 'P' ? ONE_PMC : Signature.of(type), result as Value);
}

/** Declares a method: `method(['S', 'I?'], 'P', (self, name, count) => ...)`. */
export function method<
  Self extends Pmc,
  const Specs extends readonly ParameterSpec[],
  Result extends keyof ResultOf,
>(
  specs: Specs,
  result: Result,
  body: (self: Self, ...values: { [Index in keyof Specs]: ValueFor<Specs[Index]> }) => ResultOf[Result],
): NativeMethod<Self> {
  const untypedBody = body as unknown as (self: Self, ...values: (Value | undefined)[]) => unknown;
  const names = specs.filter((spec) => spec[1] === ':').map((spec) => spec.slice(2));
  let parameters: ParameterList | undefined;
  return {
    specs,
    call: (self, args) => {
      parameters ??= parameterListFor(specs);
      const bound = parameters.bind(args.signature, args.values, names);
      // Spreading is slow, and a body ignores what it has no parameter for.
      const isShort = bound.length === specs.length + 1 && specs.length <= 3;
      const returned = isShort
        ? untypedBody(self, bound[1], bound[2], bound[3])
        : untypedBody(self, ...bodyValues(specs, bound));
      return resultsFrom(result, returned, args);
    },
  };
}

/** Runs on the object that a method was called on, not the built-in inside it, so its overrides apply. */
export function onInvocant(body: NativeMethod): NativeMethod {
  return { specs: body.specs, call: (_builtIn, args) => body.call(args.values[0] as Pmc, args) };
}

/** Returns the PMC that the method was called on, which for a subclass is the object. */
export function returningInvocant<Self extends Pmc>(body: NativeMethod<Self>): NativeMethod<Self> {
  return {
    specs: body.specs,
    call: (self, args) => {
      body.call(self, args);
      return oneResult(ONE_PMC, args.values[0]);
    },
  };
}
