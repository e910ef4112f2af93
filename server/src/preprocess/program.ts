// What the preprocessor gives. The entry points are in preprocessor.ts:
//
//   await initializeParser();                      // syntax/parser.ts, once
//   preprocess(file, { options, files, language? });
//   new Preprocessor({ options, files, language? }).run(file);   // again after each edit
import type { Diagnostic } from '../source/diagnostic';
import type { FileProvider, Language } from '../source/files';
import type { MissingFile } from '../source/missing-files';
import type { ProjectOptions } from '../source/options';
import type { Expansion, Origin, SourceFile } from '../source/origin';
import type { BodyStatement, EndStatement, Name, SubStatement } from '../syntax/statement';
import type { Macro } from './definitions';
import type { Guesses, StandIns } from './stand-ins';
import type { DataConstant } from './tails';

export interface PreprocessorSettings {
  readonly options: ProjectOptions;
  readonly files: FileProvider;
  /** By the file's extension, when left out. */
  readonly language?: Language;
  /** Macros shared with earlier programs. A run adds to them, so don't use this for incremental runs. */
  readonly sharedMacros?: Map<string, Macro>;
  /**
   * When set, even to an empty map, other files may stand in for a missing include. This is for analysis only: a
   * program that is to run, or to be rewritten, is read as it is.
   */
  readonly guesses?: Guesses;
}

/** A file with its includes and macros expanded. */
export interface Program {
  readonly file: SourceFile;
  readonly language: Language;
  /**
   * In order. From one run of a `Preprocessor` to the next, a section whose text, macros and includes
   * are unchanged is the same object, and its origins give its new lines.
   */
  readonly sections: readonly Section[];
  /** Of syntax and preprocessing, `.sub` and `.end` pairing included. `strict` and `rules` are applied. */
  readonly diagnostics: readonly Diagnostic[];
  /** Some of its text is not known. A `gap` statement marks each such place. */
  readonly hasMissingInclude: boolean;
  /** The unknown macros that go unreported, since that text may define them. */
  readonly excusedMacros: readonly Origin[];
  readonly includes: readonly Include[];
  /** What was read for the includes, at any depth. */
  readonly includedFiles: readonly SourceFile[];
  readonly macros: readonly MacroDefinition[];
  /** The `.DATA` of each file that has one. These are not among `macros`, which every later file sees. */
  readonly dataConstants: readonly DataConstant[];
  readonly macroReferences: readonly MacroReference[];
  readonly macroCalls: readonly MacroCall[];
  /** The whole program with its includes and macros expanded, as `pir expand` prints it. */
  expandedText(): string;
}

export type Section = SubSection | TopLevelSection;

export interface SubSection {
  readonly kind: 'sub';
  readonly header: SubStatement;
  readonly statements: readonly BodyStatement[];
  /** Undefined when it is missing, which is already reported. */
  readonly end: EndStatement | undefined;
}

/** Statements outside any `.sub`, and so all of PASM. Analysis decides which of them may stand there. */
export interface TopLevelSection {
  readonly kind: 'topLevel';
  readonly statements: readonly BodyStatement[];
}

export interface Include {
  /** As written, without quotes. */
  readonly name: string;
  /** The quoted path. */
  readonly origin: Origin;
  readonly file: SourceFile | undefined;
  /** Creating, changing or deleting a file at any of these paths calls for another run. */
  readonly triedPaths: readonly string[];
  /** Where a file that is not found is expected. */
  readonly missing?: MissingFile;
  /** The leading folders of the name, if they are assumed to lie outside the project. */
  readonly outerFolders?: string;
  /** What is read in place of the file. */
  readonly standIns?: StandIns;
}

/** What is read at an include. */
export function filesOf({ file, standIns }: Include): readonly SourceFile[] {
  return standIns?.files ?? (file ? [file] : []);
}

/** A `.macro` or a `.macro_const`. */
export interface MacroDefinition {
  readonly kind: 'macro' | 'constant';
  readonly name: Name;
  readonly parameters: readonly Name[];
  /** A constant's value as written, or the text between a macro's header and its `.endm`. */
  readonly body: string;
  /** The whole definition. */
  readonly origin: Origin;
}

/** A use of something that the preprocessor defines. A use in a macro's body is listed for each call. */
export interface MacroReference {
  /** `label` is for a `.label`, and `local` for a `.macro_local`. */
  readonly kind: 'macro' | 'constant' | 'parameter' | 'label' | 'local';
  /** The name at the use, without its `.` or `.$`. */
  readonly origin: Origin;
  /** The name where it is defined. */
  readonly target: Name;
  /** The macro or constant named, or the macro that has the parameter, label or local. */
  readonly definition: MacroDefinition;
}

/** One expansion of a macro or constant. */
export interface MacroCall {
  readonly definition: MacroDefinition;
  /** Its `site` is the whole call, arguments included. */
  readonly expansion: Expansion;
  /** The fully expanded text. */
  readonly text: string;
}
