// Subs and methods in one shape, whether they are of this program, of another file or built in.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import { TYPE_NAMES } from '../../analysis/values';
import { type FileProvider, readText } from '../../source/files';
import type { ParameterSummary, SubSummary } from '../file-summary';
import { namespacePath } from '../names/global-name';
import { methodsOf, ownMethodsOf, PMC_TYPES, type PmcMethod } from '../reference/pmc-types';
import { type Documentation, markdown } from './documentation';
import { quoted } from './spelling';
import { notesAbove } from './written-notes';

export interface Parameter {
  readonly name: string;
  /** As it is declared: `int count :optional`. */
  readonly label: string;
  readonly passedAs: string | undefined;
  readonly isNamed: boolean;
  /** It takes all the remaining arguments. */
  readonly isSlurpy: boolean;
}

export interface Callable {
  readonly name: string;
  /** Its namespace from the root, so its language comes first. */
  readonly namespace: readonly string[];
  /** Those that a caller passes, so without `self` and any `:opt_flag`. */
  readonly parameters: readonly Parameter[];
  readonly result?: string;
  readonly documentation: () => Documentation;
}

/** A class by its name within its language, such as `['Hash']`. */
export type ClassPath = readonly string[];

export function signatureText({ name, parameters, result }: Callable): string {
  return `${name}(${parameters.map(({ label }) => label).join(', ')})${result ? ` -> ${result}` : ''}`;
}

export function isSamePath(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((part, index) => part === right[index]);
}

export function callableOf(
  { body: { header, parameters }, hll, namespace }: AnalysedSub,
  name = header.name.value,
): Callable {
  const declared = parameters.flatMap(({ value, flags, name }): ParameterSummary[] => {
    const passedAs = name?.kind === 'string' ? name.value : undefined;
    return value.kind === 'variable' && value.declaredAs !== 'self'
      ? [{ name: value.name, type: value.type, flags, passedAs }]
      : [];
  });
  return {
    name,
    namespace: namespacePath(hll, namespace),
    parameters: passedParameters(declared),
    documentation: () => notesAbove(header.origin.file, header.origin.range.start.line),
  };
}

export function callableOfSummary(sub: SubSummary, files: FileProvider): Callable {
  const { path, range } = sub.whole;
  return {
    name: sub.methodName ?? sub.name,
    namespace: sub.namespace,
    parameters: passedParameters(sub.parameters),
    documentation: () => notesAbove({ path, name: path, text: readText(files, path) }, range.start.line),
  };
}

export function isCalledByName({ body: { header } }: AnalysedSub): boolean {
  const isMember = header.flags.has('method') || header.flags.has('vtable');
  return header.name.value !== '' && (!isMember || header.flags.has('nsentry'));
}

/** The program's own methods: all, or those of one name. */
export function methodsIn({ subs }: Analysis, name?: string): Callable[] {
  return subs
    .filter(({ body: { header } }) =>
      name === undefined ? header.methodName !== undefined : header.methodName === name,
    )
    .map((sub) => callableOf(sub, sub.body.header.methodName));
}

export function isBuiltIn(owner: ClassPath): boolean {
  return owner.length === 1 && PMC_TYPES.has(owner[0]);
}

let everyBuiltInMethod: Callable[] | undefined;

/** Those of a built-in type; of all of them for any other class, which may inherit from one. */
export function builtInMethods(owner: ClassPath | undefined): Callable[] {
  if (owner && isBuiltIn(owner)) return methodsOf(owner[0]).map(fromBuiltIn);
  return (everyBuiltInMethod ??= [...PMC_TYPES.keys()].flatMap(ownMethodsOf).map(fromBuiltIn));
}

const FLAGS_BY_MARK: Readonly<Record<string, string>> = {
  '': '',
  '?': ' :optional',
  ':': ' :named :optional',
  '*': ' :slurpy',
  '%': ' :slurpy :named',
};

function fromBuiltIn({ owner, name, parameters, result, text }: PmcMethod): Callable {
  return {
    name,
    namespace: ['parrot', owner],
    parameters: parameters.map(({ type, name, mark }) => ({
      name,
      label: `${type} ${name}${FLAGS_BY_MARK[mark]}`,
      passedAs: mark === ':' ? name : undefined,
      isNamed: mark === ':' || mark === '%',
      isSlurpy: mark === '*' || mark === '%',
    })),
    result,
    documentation: () => [markdown(text)],
  };
}

export function declarationText({ name, type, flags, passedAs }: ParameterSummary): string {
  const flagText = (flag: string): string =>
    flag === 'named' && passedAs !== undefined && passedAs !== name
      ? `:named(${quoted(passedAs)})`
      : `:${flag}`;
  return [TYPE_NAMES[type], name, ...flags.map(flagText)].join(' ');
}

function passedParameters(declared: readonly ParameterSummary[]): Parameter[] {
  return declared
    .filter(({ flags }) => !flags.includes('opt_flag'))
    .map((parameter) => ({
      name: parameter.name,
      label: declarationText(parameter),
      passedAs: parameter.passedAs,
      isNamed: parameter.flags.includes('named'),
      isSlurpy: parameter.flags.includes('slurpy') || parameter.flags.includes('call_sig'),
    }));
}
