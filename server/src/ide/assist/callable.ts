// Subs and methods in one shape, whether they are of this program, of another file or built in.
import type { AnalysedSub } from '../../analysis/analysis';
import type { Passed } from '../../analysis/steps';
import { TYPE_NAMES } from '../../analysis/values';
import { type FileProvider, readText } from '../../source/files';
import { basename } from '../../source/platform/paths';
import type { ParameterSummary, SubSummary } from '../file-summary';
import type { Method } from '../model/classes';
import type { Types } from '../model/inference';
import type { ModelSub } from '../model/code-module';
import { namespacePath } from '../names/global-name';
import type { PmcMethod } from '../reference/pmc-types';
import { type Documentation, markdown, plainText } from './documentation';
import { quoted } from './spelling';
import { notesAbove } from './written-notes';

export interface Parameter {
  /** Empty where it is not known, as in bytecode. */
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

const UNKNOWN_PARAMETERS: readonly Parameter[] = [
  { name: '', label: '...', passedAs: undefined, isNamed: false, isSlurpy: true },
];

export function signatureText({ name, parameters, result }: Callable): string {
  return `${name}(${parameters.map(({ label }) => label).join(', ')})${result ? ` -> ${result}` : ''}`;
}

export function isSamePath(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((part, index) => part === right[index]);
}

export function callableOf({ body: { header, parameters }, hll, namespace }: AnalysedSub): Callable {
  return {
    name: header.name.value,
    namespace: namespacePath(hll, namespace),
    parameters: parametersOf(parameters),
    documentation: () => notesAbove(header.origin.file, header.origin.range.start.line),
  };
}

export function callableOfSub({ analysed, name, namespace, code, module }: ModelSub): Callable {
  if (analysed !== undefined) return callableOf(analysed);
  return {
    name,
    namespace,
    parameters: parametersOf(code.parameters),
    documentation: () => [plainText(`From ${basename(module.path)}.`)],
  };
}

/** What a call through a PMC of these types runs. */
export function callablesHeldBy(types: Types): Callable[] {
  return [...new Set(types?.flatMap(({ subs }) => subs ?? []))].map(callableOfSub);
}

export function callableOfMethod({ name, owner, sub, builtIn }: Method): Callable {
  if (builtIn !== undefined) return fromBuiltIn(builtIn);
  const namespace = sub?.methodName === name ? sub.namespace : ['parrot', ...owner.name.split(';')];
  if (sub === undefined) return { name, namespace, parameters: UNKNOWN_PARAMETERS, documentation: () => [] };
  return { ...callableOfSub(sub), name, namespace, parameters: parametersOf(withoutInvocant(sub)) };
}

/** Source leaves `self` out. In bytecode, and in a plain sub that is added as a method, the first parameter takes it. */
function withoutInvocant({ analysed, code: { parameters } }: ModelSub): readonly Passed[] {
  const hasSelf = analysed?.body.symbols.some(
    (symbol) => symbol.kind === 'variable' && symbol.declaredAs === 'self',
  );
  const firstTakesAll = parameters.at(0)?.flags.some((flag) => flag === 'slurpy' || flag === 'call_sig');
  return hasSelf || firstTakesAll ? parameters : parameters.slice(1);
}

function parametersOf(parameters: readonly Passed[]): Parameter[] {
  const declared = parameters.flatMap(({ value, flags, name }): ParameterSummary[] => {
    if (value.kind !== 'variable' || value.declaredAs === 'self') return [];
    const passedAs = name?.kind === 'string' ? name.value : undefined;
    // Bytecode has only the numbers of registers.
    return [{ name: value.declaredAs === 'temporary' ? '' : value.name, type: value.type, flags, passedAs }];
  });
  return passedParameters(declared);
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
  return [TYPE_NAMES[type], name, ...flags.map(flagText)].filter(Boolean).join(' ');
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
