// Compiles PIR that the user typed, such as `typeof item` or `push list, 3`, into a sub. The variables that it names
// are its parameters. It returns the value, and then those variables.
import { opNames } from '../../opcodes/catalogue';
import { CompileError, type UnitLoader } from '../../unit/loader';
import type { RegisterType } from '../../unit/operand';
import type { CompiledSub, Unit } from '../../unit/unit';
import { Signature } from '../../vm/calls/signature';
import { LoadedUnit } from '../../vm/code/loaded-unit';
import { perInterpreter, vm } from '../../vm/current';
import type { Sub } from '../../vm/pmc/control/sub';
import type { TypedValue } from '../inspection/values';
import type { Names } from './names';
import { ExpressionSyntaxError } from './scanner';
import { STRING } from './spelling';

export type Usage = 'value' | 'condition' | 'value-or-statement';

export interface NameInScope {
  readonly name: string;
  readonly type: RegisterType;
}

export interface PirForm {
  readonly unit: Unit;
  /** The parameters, in order. */
  readonly names: readonly string[];
  readonly hasValue: boolean;
}

export const TYPE_WORDS = { I: 'int', N: 'num', S: 'string', P: 'pmc' } as const;
export const RESULT = '__result';

function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A lexical's name can be anything, such as `$x` or `@*list`, so each name is swapped for a plain one. */
function withPlainNames(text: string, scope: readonly NameInScope[]): { code: string; used: NameInScope[] } {
  const longestFirst = scope.toSorted((a, b) => b.name.length - a.name.length);
  const names = longestFirst.map(({ name }) => `|(?<![\\w$:])${escapeForPattern(name)}(?!\\w)`);
  const used: NameInScope[] = [];
  const code = text.replace(new RegExp(STRING + names.join(''), 'g'), (match) => {
    const found = scope.find(({ name }) => name === match);
    if (found === undefined) return match;
    if (!used.includes(found)) used.push(found);
    return `__variable${used.indexOf(found)}`;
  });
  return { code, used };
}

/** One way to read the text: the lines to run, and the type of `RESULT` if they set it. */
export interface Reading {
  readonly body: string;
  readonly type?: RegisterType;
}

function truthOf(condition: string): string {
  return `${RESULT} = 1\nif ${condition} goto __done\n${RESULT} = 0`;
}

/** `bare` has its strings emptied. `firstType` is that of the first variable in it. */
function likeliestType(bare: string, firstType: RegisterType | undefined): RegisterType {
  const isCallOrKeyed = bare.endsWith(')') || bare.endsWith(']');
  if (isCallOrKeyed) return 'P';
  if (firstType !== undefined) return firstType;
  if (/^(\w+:)?""/.test(bare)) return 'S';
  if (/^[-+\d\s*/%]+$/.test(bare)) return 'I';
  return /^[-+]?[\d.]/.test(bare) ? 'N' : 'P';
}

function isComparison(bare: string): boolean {
  const isAssignment = /^\S+\s*=[^=]/.test(bare);
  return !isAssignment && /[<>=!]=|(?<![<>=])[<>](?![<>])/.test(bare);
}

/** In the order to try them. */
export function readingsOf(code: string, usage: Usage, firstType: RegisterType | undefined): Reading[] {
  const bare = code.replace(new RegExp(STRING, 'g'), '""').trim();
  const types = [...new Set<RegisterType>([likeliestType(bare, firstType), 'P', 'I', 'N', 'S'])];
  const test: Reading = { type: 'I', body: truthOf(code) };
  if (usage === 'condition') {
    const truths = types.map((type): Reading => {
      const lines = [`.local ${TYPE_WORDS[type]} __value`, `__value = ${code}`, truthOf('__value')];
      return { type: 'I', body: lines.join('\n') };
    });
    return [test, ...truths];
  }

  const values = types.map((type) => ({ type, body: `${RESULT} = ${code}` }));
  if (isComparison(bare)) return [test, ...values];
  if (usage === 'value') return [...values, test];
  const startsWithOp = opNames().has(bare.split(/\s/)[0]);
  return startsWithOp ? [{ body: code }, ...values, test] : [...values, { body: code }];
}

function wrapperText({ body, type }: Reading, used: readonly NameInScope[]): string {
  const variables = used.map((_, index) => `__variable${index}`);
  return [
    ...['io_ops', 'math_ops', 'trans_ops', 'bit_ops'].map((library) => `.loadlib '${library}'`),
    ".sub 'evaluation' :anon",
    ...used.map(({ type: own }, index) => `.param ${TYPE_WORDS[own]} ${variables[index]}`),
    `.local ${TYPE_WORDS[type ?? 'I']} ${RESULT}`,
    body,
    `__done: .return (${[RESULT, ...variables].join(', ')})`,
    '.end\n',
  ].join('\n');
}

/** The message of the first error, without its location, which points into the generated sub. */
function causeOf(error: CompileError, used: readonly NameInScope[]): string {
  const cause = /: error: (.*?)(?: \[[\w-]+\])?$/m.exec(error.message)?.[1] ?? error.message;
  return cause.replace(/__variable(\d+)/g, (_, index: string) => used[Number(index)].name);
}

/** The code sees the language and namespace of `within`. Throws an `ExpressionSyntaxError`. */
export function compilePirForm(
  text: string,
  usage: Usage,
  scope: readonly NameInScope[],
  within: CompiledSub,
  loader: UnitLoader,
): PirForm {
  const { code, used } = withPlainNames(text.trim(), scope);
  const unknownRegister = /\$[INSP]\d+/.exec(code.replace(new RegExp(STRING, 'g'), ''))?.[0];
  if (unknownRegister !== undefined && usage !== 'value-or-statement')
    throw new ExpressionSyntaxError(`This sub has no ${unknownRegister}.`);
  let firstError: CompileError | undefined;
  for (const reading of readingsOf(code, usage, used.at(0)?.type)) {
    try {
      const unit = loader.compileText(wrapperText(reading, used), 'evaluation', 'pir');
      const subs = [{ ...unit.subs[0], hll: within.hll, namespace: within.namespace }];
      return {
        unit: { ...unit, subs },
        names: used.map(({ name }) => name),
        hasValue: reading.type !== undefined,
      };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      firstError ??= error;
    }
  }
  throw new ExpressionSyntaxError(firstError && causeOf(firstError, used));
}

const loadedForms = perInterpreter(() => new WeakMap<PirForm, Sub>());

function subFor(form: PirForm): Sub {
  let sub = loadedForms().get(form);
  if (sub === undefined) {
    [sub] = new LoadedUnit(form.unit).subs;
    // The program's code must get the same addresses whether or not anything was evaluated.
    vm.addresses.release(sub.routine.baseAddress);
    loadedForms().set(form, sub);
  }
  return sub;
}

/** Gives nothing for a statement. */
export function runPirForm(form: PirForm, names: Names, maySetVariables: boolean): TypedValue | undefined {
  const variables = form.names.map((name) => names.require(name));
  const sub = subFor(form);
  sub.outerFrame = names.frame;
  const types = Signature.of(variables.map(({ type }) => type).join(''));
  const passed = variables.map(({ value }) => value);
  const { signature, values } = vm.call(sub, types, passed);
  const [value, ...afterwards] = values;
  if (values.length !== variables.length + 1) throw new Error('The evaluation did not return.');
  variables.forEach((variable, index) => {
    if (maySetVariables && afterwards[index] !== variable.value) variable.set?.(afterwards[index]);
  });
  return form.hasValue ? { type: signature.types[0], value } : undefined;
}
