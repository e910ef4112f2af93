// Subs and methods in one shape, whether they are of this program, of another file or built in.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import { TYPE_NAMES } from '../../analysis/values';
import { readText } from '../../source/files';
import type { FileSummary, ParameterSummary, SubSummary } from '../file-summary';
import { namespacePath } from '../names/global-name';
import { methodsOf, ownMethodsOf, PMC_TYPES, type PmcMethod } from '../reference/pmc-types';
import type { Workspace } from '../workspace';
import { type Documentation, markdown } from './documentation';
import { effectsOf } from './sub-effects';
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

/** Looks in the program first, and then in the workspace's other files. For one request. */
export class Callables {
  private readonly elsewhere = new Map<string, SubSummary[]>();
  private summaries: FileSummary[] | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly analysis: Analysis,
  ) {}

  /** What a call of this name may run: several for a `:multi`. */
  subs(name: string, caller: AnalysedSub | undefined): Callable[] {
    const own = namespacePath(caller?.hll ?? 'parrot', caller?.namespace ?? []);
    return this.subsIn(name, own, own.slice(0, 1));
  }

  /** Likewise, where the name may be a variable's. Only a `.const 'Sub'` is known to hold a certain sub. */
  calledAs(name: string, caller: AnalysedSub | undefined): Callable[] {
    const constant = caller?.body.pmcConstants.find(({ target }) => target.name === name)?.sub;
    const sub = constant && this.analysis.subIndex.withId(constant.name.value);
    if (sub) return [callableOf(sub)];
    const isVariable = caller?.body.symbols.some(
      (symbol) => symbol.kind === 'variable' && symbol.name === name,
    );
    return isVariable ? [] : this.subs(name, caller);
  }

  /** Those in the first of these namespaces that has any. */
  subsIn(name: string, ...namespaces: (readonly string[])[]): Callable[] {
    const nearest = (candidates: Callable[]): Callable[] =>
      namespaces
        .map((path) => candidates.filter(({ namespace }) => isSamePath(namespace, path)))
        .find((found) => found.length > 0) ?? [];
    const here = nearest(
      this.analysis.subIndex
        .named(name)
        .filter(isCalledByName)
        .map((sub) => callableOf(sub)),
    );
    if (here.length > 0) return here;
    const others = this.inOtherFiles(name).filter(
      ({ methodName, flags }) => methodName === undefined && !flags.includes('anon'),
    );
    return nearest(others.map((sub) => this.fromSummary(sub)));
  }

  /** Those of the class if it is known and has any, and otherwise those of every class. */
  methods(name: string, owner: ClassPath | undefined): Callable[] {
    const here = methodsIn(this.analysis, name);
    const others =
      here.length > 0 ? [] : this.inOtherFiles(name).filter(({ methodName }) => methodName === name);
    const written = [...here, ...others.map((sub) => this.fromSummary(sub))];
    const builtIn = builtInMethods(owner).filter((method) => method.name === name);
    if (owner === undefined) return [...written, ...builtIn];
    const own = written.filter(({ namespace }) => isSamePath(namespace.slice(1), owner));
    if (own.length > 0) return own;
    return isBuiltIn(owner) ? builtIn : [...written, ...builtIn];
  }

  /** What the workspace's files offer that the program names in a `load_bytecode`. */
  inLoadedLibraries(wanted: 'subs' | 'methods' = 'subs'): Callable[] {
    const stem = (path: string): string => `/${path.replaceAll('\\', '/').replace(/\.(pbc|pir|pasm)$/, '')}`;
    const libraries = this.analysis.subs.flatMap(({ body }) => effectsOf(body).libraries).map(stem);
    if (libraries.length === 0) return [];
    return this.otherPrograms()
      .filter(({ path }) => libraries.some((library) => stem(path).endsWith(library)))
      .flatMap(({ subs }) => subs)
      .filter(({ methodName, flags }) =>
        wanted === 'methods' ? methodName !== undefined : methodName === undefined && !flags.includes('anon'),
      )
      .map((sub) => this.fromSummary(sub));
  }

  private otherPrograms(): FileSummary[] {
    return (this.summaries ??= this.workspace.summaries(this.analysis.program.file.path));
  }

  private inOtherFiles(name: string): SubSummary[] {
    let found = this.elsewhere.get(name);
    if (found === undefined) {
      const byPlace = new Map<string, SubSummary>();
      for (const { subs } of this.otherPrograms()) {
        for (const sub of subs) {
          if (sub.name === name || sub.methodName === name)
            byPlace.set(`${sub.path}:${sub.range.start.line}`, sub);
        }
      }
      found = [...byPlace.values()];
      this.elsewhere.set(name, found);
    }
    return found;
  }

  private fromSummary({ name, methodName, namespace, parameters, whole }: SubSummary): Callable {
    const { path, range } = whole;
    const documentation = (): Documentation =>
      notesAbove({ path, name: path, text: readText(this.workspace.files, path) }, range.start.line);
    return { name: methodName ?? name, namespace, parameters: passedParameters(parameters), documentation };
  }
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
