// Compiles an expression that the user typed into a sub. The variables that it names are its parameters. It returns
// a success flag, the value, and then those variables.
import { opNames } from '../../opcodes/catalogue';
import { CompileError, type UnitLoader } from '../../unit/loader';
import type { RegisterType } from '../../unit/operand';
import type { CompiledSub, Unit } from '../../unit/unit';

export type Usage = 'value' | 'condition' | 'value-or-statement';

export interface NameInScope {
  readonly name: string;
  readonly type: RegisterType;
}

export interface Expression {
  readonly unit: Unit;
  /** The parameters, in order. */
  readonly names: readonly string[];
  readonly hasValue: boolean;
}

const TYPE_WORDS = { I: 'int', N: 'num', S: 'string', P: 'pmc' } as const;
const STRING = String.raw`"(?:\\.|[^"\\])*"|'[^']*'`;
const RESULT = '__result';

function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A lexical's name can be anything, such as `$x` or `@*list`, so each name is swapped for a plain one. */
function withPlainNames(text: string, scope: readonly NameInScope[]): { code: string; used: NameInScope[] } {
  const longestFirst = scope
    .filter(({ name }) => name !== '')
    .toSorted((a, b) => b.name.length - a.name.length);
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
interface Reading {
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
function readingsOf(code: string, usage: Usage, firstType: RegisterType | undefined): Reading[] {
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
    '.local pmc __error',
    'push_eh __failed',
    body,
    `__done: .return (${[1, RESULT, ...variables].join(', ')})`,
    '__failed: .get_results (__error)',
    '.return (0, __error)',
    '.end\n',
  ].join('\n');
}

/** The message of the first error, without its location, which points into the generated sub. */
function causeOf(error: CompileError, used: readonly NameInScope[]): string {
  const cause = /: error: (.*?)(?: \[[\w-]+\])?$/m.exec(error.message)?.[1] ?? error.message;
  return cause.replace(/__variable(\d+)/g, (_, index: string) => used[Number(index)].name);
}

/** The expression sees the language and namespace of `within`. Throws an Error that says why it can't be read. */
export function compileExpression(
  text: string,
  usage: Usage,
  scope: readonly NameInScope[],
  within: CompiledSub,
  loader: UnitLoader,
): Expression {
  const { code, used } = withPlainNames(text.trim(), scope);
  const unknownRegister = /\$[INSP]\d+/.exec(code.replace(new RegExp(STRING, 'g'), ''))?.[0];
  if (unknownRegister !== undefined && usage !== 'value-or-statement')
    throw new Error(`This sub has no ${unknownRegister}.`);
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
  throw new Error(firstError && causeOf(firstError, used));
}
