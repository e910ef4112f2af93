// Finds the subs and methods that a name may stand for.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { FileSummary, SubSummary } from '../file-summary';
import { namespacePath } from '../names/global-name';
import { libraryStem } from '../names/libraries';
import type { Workspace } from '../workspace';
import {
  builtInMethods,
  type Callable,
  callableOf,
  callableOfSummary,
  type ClassPath,
  isBuiltIn,
  isCalledByName,
  isSamePath,
  methodsIn,
} from './callable';
import { effectsOf } from './sub-effects';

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

  /** As `subs`, but the name may be a variable's. Only a `.const 'Sub'` is known to hold a particular sub. */
  calledAs(name: string, caller: AnalysedSub | undefined): Callable[] {
    const constant = caller?.body.pmcConstants.find(({ target }) => target.name === name)?.sub;
    const sub = constant && this.analysis.subIndex.withId(constant.name.value);
    if (sub) return [callableOf(sub)];
    const isVariable = caller?.body.symbols.some(
      (symbol) => symbol.kind === 'variable' && symbol.name === name,
    );
    return isVariable ? [] : this.subs(name, caller);
  }

  /** The subs of this name in the first of the namespaces that has any. */
  subsIn(name: string, ...namespaces: (readonly string[])[]): Callable[] {
    const nearest = (candidates: Callable[]): Callable[] =>
      namespaces
        .map((path) => candidates.filter(({ namespace }) => isSamePath(namespace, path)))
        .find((found) => found.length > 0) ?? [];
    const named = this.analysis.subIndex.named(name).filter(isCalledByName);
    const here = nearest(named.map((sub) => callableOf(sub)));
    if (here.length > 0) return here;
    const others = this.inOtherFiles(name).filter(isInNamespace);
    return nearest(others.map((sub) => callableOfSummary(sub, this.workspace.files)));
  }

  /** The class's methods of this name. If the class is unknown or has none, those of every class. */
  methods(name: string, owner: ClassPath | undefined): Callable[] {
    const here = methodsIn(this.analysis, name);
    const others =
      here.length > 0 ? [] : this.inOtherFiles(name).filter(({ methodName }) => methodName === name);
    const written = [...here, ...others.map((sub) => callableOfSummary(sub, this.workspace.files))];
    const builtIn = builtInMethods(owner).filter((method) => method.name === name);
    if (owner === undefined) return [...written, ...builtIn];
    const own = written.filter(({ namespace }) => isSamePath(namespace.slice(1), owner));
    if (own.length > 0) return own;
    return isBuiltIn(owner) ? builtIn : [...written, ...builtIn];
  }

  /** The subs or methods of the workspace files that the program loads with `load_bytecode`. */
  inLoadedLibraries(wanted: 'subs' | 'methods' = 'subs'): Callable[] {
    const stem = (path: string): string => `/${libraryStem(path)}`;
    const libraries = this.analysis.subs.flatMap(({ body }) => effectsOf(body).libraries).map(stem);
    if (libraries.length === 0) return [];
    return this.otherPrograms()
      .filter(({ path }) => libraries.some((library) => stem(path).endsWith(library)))
      .flatMap(({ subs }) => subs)
      .filter((sub) => (wanted === 'methods' ? sub.methodName !== undefined : isInNamespace(sub)))
      .map((sub) => callableOfSummary(sub, this.workspace.files));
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
}

function isInNamespace({ methodName, flags }: SubSummary): boolean {
  return methodName === undefined && !flags.includes('anon');
}
