// What analysis gives. The entry points are in analyser.ts:
//
//   analyse(program, { options, files });
//   new Analyser({ options, files }).run(program);   // again after each edit
import type { OpDefinition } from '../opcodes/ops-file';
import type { Program, SubSection } from '../preprocess/program';
import type { Diagnostic } from '../source/diagnostic';
import type { FileProvider } from '../source/files';
import type { ProjectOptions } from '../source/options';
import type { StringLiteral } from '../syntax/statement';
import type { ProjectLibraries } from './project-libraries';
import type { AnnotateStep } from './steps';
import type { SubBody } from './sub-body';
import type { SubIndex } from './sub-index';
import type { NamedConstant } from './symbols';

export interface AnalysisSettings {
  readonly options: ProjectOptions;
  /** Where the sources that `.annotate` names are looked for. */
  readonly files: FileProvider;
  /** Leaves out the occurrences of symbols and the warnings of `lints/`, which a compiler has no use for. */
  readonly isForCompiling?: boolean;
  /** Leaves out only the warnings of `lints/`. */
  readonly skipsLints?: boolean;
  /** The code is compiled by a running program, so an `:outer` may name a sub of that program. */
  readonly isLoadedAtRunTime?: boolean;
  /** The language in force before any `.HLL`; `parrot` when left out. */
  readonly hll?: string;
  /** Without it, only the standard libraries are known. */
  readonly projectLibraries?: ProjectLibraries;
}

export interface Analysis {
  readonly program: Program;
  /** In source order. */
  readonly subs: readonly AnalysedSub[];
  readonly subIndex: SubIndex;
  /** Those declared outside any sub. A `.globalconst` is among the symbols of its sub. */
  readonly constants: readonly NamedConstant[];
  /** The names given to `.loadlib`. */
  readonly libraries: readonly string[];
  /** The loaded libraries that neither Parrot nor the project has. They may define any op. */
  readonly unknownOpLibraries: readonly string[];
  /** The ops of those libraries that the project's own `.ops` files define. */
  readonly projectOps: readonly OpDefinition[];
  /**
   * The program's and the analysis's, in source order, with `strict` and `rules` applied. `related`
   * has the annotated place; `expansionChain` gives the rest.
   */
  readonly diagnostics: readonly Diagnostic[];
}

/** A sub in its place in the program. */
export interface AnalysedSub {
  readonly index: number;
  /** From one run of an `Analyser` to the next, the same object unless the sub's meaning may differ. */
  readonly body: SubBody;
  /** Undefined in PASM. */
  readonly section: SubSection | undefined;
  readonly hll: string;
  readonly namespace: readonly StringLiteral[];
  /** The annotations written between the previous sub and this one. */
  readonly leadingAnnotations: readonly AnnotateStep[];
}
