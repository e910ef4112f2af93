// Finds the subs and methods that a name may stand for.
import type { AnalysedSub } from '../../analysis/analysis';
import type { CallStep } from '../../analysis/steps';
import { asciiString } from '../../analysis/values';
import type { FileSummary, SubSummary } from '../file-summary';
import { classNameOf, type PmcType } from '../model/classes';
import { followLoads } from '../model/loads';
import { type ModelSub, moduleOf } from '../model/code-module';
import type { ProgramModel } from '../model/program-model';
import { namespacePath } from '../names/global-name';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import {
  type Callable,
  callableOf,
  callableOfMethod,
  callableOfSub,
  callableOfSummary,
  isCalledByName,
  isSamePath,
} from './callable';
import { classesOf, isFullyKnown } from './members';

/** Looks in the program and its libraries first, and then in the workspace's other files. For one request. */
export class Callables {
  private readonly elsewhere = new Map<string, SubSummary[]>();
  private summaries: FileSummary[] | undefined;
  private loadedSubs: ModelSub[] | undefined;
  private builtModel: ProgramModel | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly root: RootFile,
  ) {}

  /** It is built anew after each edit, which is slow for a large program. Ask only when it is needed. */
  get model(): ProgramModel {
    return (this.builtModel ??= this.workspace.models.of(this.root));
  }

  /** The subs that the program's libraries put into namespaces. */
  get inLibraries(): readonly ModelSub[] {
    const { root, workspace } = this;
    return (this.loadedSubs ??= followLoads(moduleOf(root.analysis), root, workspace.models.libraries)
      .modules.slice(0, -1)
      .flatMap(({ subs }) => subs)
      .filter(({ entryName }) => entryName !== undefined));
  }

  /** What a call of this name may run: several for a `:multi`. */
  subs(name: string, caller: AnalysedSub | undefined): Callable[] {
    const own = namespacePath(caller?.hll ?? 'parrot', caller?.namespace ?? []);
    const reachable = this.subsIn(name, own, own.slice(0, 1));
    return reachable.length > 0 || caller === undefined ? reachable : this.imported(name, caller);
  }

  /** The subs of this name in the first of the namespaces that has any. */
  subsIn(name: string, ...namespaces: (readonly string[])[]): Callable[] {
    const nearest = (candidates: Callable[]): Callable[] =>
      namespaces
        .map((path) => candidates.filter(({ namespace }) => isSamePath(namespace, path)))
        .find((found) => found.length > 0) ?? [];
    const here = nearest(this.root.analysis.subIndex.named(name).filter(isCalledByName).map(callableOf));
    if (here.length > 0) return here;
    const loaded = nearest(this.inLibraries.filter(({ entryName }) => entryName === name).map(callableOfSub));
    if (loaded.length > 0) return loaded;
    const others = this.inOtherFiles(name).filter(isInNamespace);
    return nearest(others.map((sub) => callableOfSummary(sub, this.workspace.files)));
  }

  /** What a call on a PMC of these types runs. Where that can't be told, every method of the name. */
  methods(name: string, types: readonly PmcType[] | undefined): Callable[] {
    if (types === undefined) return this.everyMethod(name);
    const { classes } = this.model.knowledge;
    const run = new Set(types.flatMap((type) => classes.methodsNamed(type, name)));
    if (run.size > 0) return [...run].map(callableOfMethod);

    const owners = classesOf(this.model, types);
    const ofOwners = this.methodsInOtherFiles(name).filter(({ namespace }) =>
      owners.some((owner) => owner.name === classNameOf(namespace.slice(1))),
    );
    if (ofOwners.length > 0) return ofOwners;
    if (!owners.every(isFullyKnown)) return this.everyMethod(name);
    return (classes.unknown.methods.get(name) ?? []).map(callableOfMethod);
  }

  private everyMethod(name: string): Callable[] {
    const all = this.model.knowledge.classes.withMembers().flatMap(({ methods }) => methods.get(name) ?? []);
    const written = all.filter(({ builtIn }) => builtIn === undefined).map(callableOfMethod);
    const builtIn = all.filter(({ builtIn }) => builtIn !== undefined).map(callableOfMethod);
    return [...(written.length > 0 ? written : this.methodsInOtherFiles(name)), ...builtIn];
  }

  /** A library's sub that the program copies from another namespace, as tests do with those of Test;More. */
  private imported(name: string, caller: AnalysedSub): Callable[] {
    if (!this.inLibraries.some(({ entryName }) => entryName === name)) return [];
    const { origin } = caller.body.header;
    const call: CallStep = {
      kind: 'call',
      callee: { kind: 'subReference', usedAs: 'call', name: asciiString(name, origin) },
      invocant: undefined,
      continuation: undefined,
      args: [],
      results: [],
      isTail: false,
      origin,
    };
    return (this.model.inference.calleesAt(this.model.pointIn(caller, 0), call) ?? []).map(callableOfSub);
  }

  private methodsInOtherFiles(name: string): Callable[] {
    return this.inOtherFiles(name)
      .filter(({ methodName }) => methodName === name)
      .map((sub) => callableOfSummary(sub, this.workspace.files));
  }

  private otherPrograms(): FileSummary[] {
    return (this.summaries ??= this.workspace.summaries(this.root.analysis.program.file.path));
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
