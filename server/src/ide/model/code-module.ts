// The code that a program is made of, in one shape for source and for bytecode.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { SubBody } from '../../analysis/sub-body';
import type { Origin } from '../../source/origin';
import type { CompiledSub } from '../../unit/unit';
import { namespacePath } from '../names/global-name';

export type Code = Pick<SubBody, 'steps' | 'occurrences' | 'parameters' | 'isWhole'>;

/** A program or a library: one file, with all that it includes. */
export interface Module {
  readonly path: string;
  readonly subs: readonly ModelSub[];
  /** The names given to `.loadlib`. */
  readonly nativeLibraries: readonly string[];
  /** An include is missing or a line is broken, so it may define more than can be seen. */
  readonly isIncomplete: boolean;
  /** It has the old `.HLL_map`. */
  readonly mapsTypes: boolean;
  subWithId(id: string): ModelSub | undefined;
  /** The sub that the compiler binds a call by name to, even if it is `:anon`. */
  subNamed(name: string, caller: ModelSub): ModelSub | undefined;
}

export interface ModelSub {
  readonly module: Module;
  /** Undefined for bytecode. */
  readonly analysed: AnalysedSub | undefined;
  readonly name: string;
  /** Of its name. For bytecode, of the line that it was compiled from, in a file that was not read. */
  readonly origin: Origin;
  /** From the root, so its language comes first. */
  readonly namespace: readonly string[];
  readonly methodName: string | undefined;
  readonly vtableName: string | undefined;
  /** The name by which its namespace holds it, if it does. */
  readonly entryName: string | undefined;
  readonly isMulti: boolean;
  /** Its name stands for what it returns. */
  readonly isImmediate: boolean;
  readonly code: Code;
}

/** The moment before one of a sub's steps runs. The index may also be that of the sub's end. */
export interface Point {
  readonly sub: ModelSub;
  readonly index: number;
}

type Naming = Pick<CompiledSub, 'methodName' | 'vtableName' | 'namespaceEntry'> & {
  readonly multi?: unknown;
};

/** A method is no entry of its namespace, unless it is a `:multi`. */
export function entryNameOf(name: string, isAnonymous: boolean, naming: Naming): string | undefined {
  const isMember = naming.methodName !== undefined || naming.vtableName !== undefined;
  const isHidden = isAnonymous || (isMember && naming.multi === undefined);
  return naming.namespaceEntry ?? (isHidden ? undefined : name);
}

const modules = new WeakMap<Analysis, Module>();

/** Its subs have the same indexes as those of the analysis. */
export function moduleOf(analysis: Analysis): Module {
  const module = modules.get(analysis) ?? readAnalysis(analysis);
  modules.set(analysis, module);
  return module;
}

function readAnalysis({ program, subs: analysed, subIndex, libraries, diagnostics }: Analysis): Module {
  const subs: ModelSub[] = [];
  const module: Module = {
    path: program.file.path,
    subs,
    nativeLibraries: libraries,
    isIncomplete: program.hasMissingInclude || diagnostics.some(({ severity }) => severity === 'error'),
    mapsTypes: program.sections.some(
      (section) => section.kind === 'topLevel' && section.statements.some(({ kind }) => kind === 'hllMap'),
    ),
    subWithId: (id) => subs[subIndex.withId(id)?.index ?? -1],
    subNamed: (name, { analysed: caller }) => subs[(caller && subIndex.calledAs(name, caller)?.index) ?? -1],
  };
  for (const sub of analysed) {
    const { header } = sub.body;
    subs.push({
      module,
      analysed: sub,
      name: header.name.value,
      origin: header.name.origin,
      namespace: namespacePath(sub.hll, sub.namespace),
      methodName: header.methodName,
      vtableName: header.vtableName,
      entryName: entryNameOf(header.name.value, header.flags.has('anon'), header),
      isMulti: header.multi !== undefined,
      isImmediate: header.flags.has('immediate'),
      code: sub.body,
    });
  }
  return module;
}
