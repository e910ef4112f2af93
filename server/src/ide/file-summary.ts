// What other files need to know of a program: plain data that holds neither origins nor source text.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import { annotatedFileCandidates } from '../analysis/annotated-places';
import type { AnnotateStep, Passed } from '../analysis/steps';
import type { MacroDefinition, Program } from '../preprocess/program';
import type { ProjectOptions } from '../source/options';
import type { Origin } from '../source/origin';
import type { RegisterType, SubFlagName } from '../syntax/statement';
import { attributeNamesIn } from './classes/attribute-at';
import { definesClasses } from './classes/class-steps';
import { type GlobalUse, namespacePath } from './names/global-name';
import type { Mention } from './names/mention';
import { mentionsOutsideSubs, spelledNames } from './names/sub-mentions';
import { mentionsInUncalledMacros } from './names/uncalled-macros';
import { type FileRange, placeOf } from './place';
import type { RootFile } from './root-file';
import { withSites } from './subs-at';

export interface FileSummary {
  /** Of the root file. */
  readonly path: string;
  /** The files that it includes, at any depth. */
  readonly includedPaths: readonly string[];
  readonly subs: readonly SubSummary[];
  /** Its macros, and the constants that all its subs see. */
  readonly declarations: readonly DeclarationSummary[];
  readonly globals: readonly GlobalSummary[];
  /** The attributes that it declares or uses. Which class each belongs to is worked out on request. */
  readonly attributeNames: readonly string[];
  /** It makes a class, or gives one a parent or a method. */
  readonly definesClasses: boolean;
  /** The names given to `load_bytecode`. */
  readonly libraries: readonly string[];
  /** For each file that `.annotate` names, the paths where it may be, in order. */
  readonly annotatedFiles: readonly (readonly string[])[];
}

/** Its range is that of the name. */
export interface SubSummary extends FileRange {
  readonly name: string;
  /** From the root, so its language comes first. */
  readonly namespace: readonly string[];
  readonly methodName: string | undefined;
  readonly flags: readonly SubFlagName[];
  readonly parameters: readonly ParameterSummary[];
  /** From `.sub` to `.end`. */
  readonly whole: FileRange;
}

export interface ParameterSummary {
  readonly name: string;
  readonly type: RegisterType;
  readonly flags: Passed['flags'];
  /** The argument of `:named`. */
  readonly passedAs: string | undefined;
}

export interface DeclarationSummary extends FileRange {
  readonly kind: 'macro' | 'constant';
  readonly name: string;
}

/** One mention of a sub, global variable, method, namespace or class. */
export interface GlobalSummary extends GlobalUse, FileRange {
  /** The index of the sub that it stands in. */
  readonly sub: number | undefined;
}

const MAY_NAME_A_GLOBAL = /["'(]|\.sub\b/;

const summaries = new WeakMap<Analysis, FileSummary>();

export function summarize({
  path,
  analysis,
  options,
}: Pick<RootFile, 'path' | 'analysis' | 'options'>): FileSummary {
  const summary = summaries.get(analysis) ?? summaryOf(path, analysis, options);
  summaries.set(analysis, summary);
  return summary;
}

function summaryOf(path: string, analysis: Analysis, options: ProjectOptions): FileSummary {
  const { program, subs } = analysis;
  const strings = new DetachedStrings();
  const mentions = [
    ...mentionsOutsideSubs(analysis),
    ...subs.flatMap((sub) => spelledNames(sub, analysis)),
    ...mentionsInUncalledMacros(analysis, ({ body }) => MAY_NAME_A_GLOBAL.test(body)),
  ];
  const declare = (kind: DeclarationSummary['kind'], name: string, origin: Origin): DeclarationSummary => {
    const { path, range } = placeOf(origin);
    return { kind, name: strings.one(name), path, range };
  };
  const constants = [...analysis.constants, ...subs.flatMap(({ body }) => body.globalConstants)];
  return {
    path,
    includedPaths: [...new Set(program.includedFiles.map((file) => file.path))],
    subs: subs.map((sub) => summarizeSub(sub, strings)),
    declarations: [
      ...distinctMacros(program).map(({ kind, name }) => declare(kind, name.text, name.origin)),
      ...constants.map(({ name, definition }) => declare('constant', name, definition)),
    ],
    globals: mentions.flatMap((mention) => summarizeGlobal(mention, strings) ?? []),
    attributeNames: strings.list(attributeNamesIn(analysis)),
    definesClasses: definesClasses(analysis),
    libraries: mentions.flatMap((mention) => (mention.kind === 'library' ? strings.one(mention.name) : [])),
    annotatedFiles: distinctFileAnnotations(subs).map(({ value, origin }) =>
      strings.list(annotatedFileCandidates(String(value.value), origin.file.path, options)),
    ),
  };
}

/** Generated code names its file in sub after sub. */
function distinctFileAnnotations(subs: readonly AnalysedSub[]): AnnotateStep[] {
  const distinct = new Map<string, AnnotateStep>();
  const note = (step: AnnotateStep): void => {
    if (step.key === 'file') distinct.set(`${step.origin.file.path}\n${String(step.value.value)}`, step);
  };
  for (const { leadingAnnotations, body } of subs) {
    leadingAnnotations.forEach(note);
    body.annotations.forEach(note);
  }
  return [...distinct.values()];
}

/** Generated code includes the same constants in sub after sub. */
function distinctMacros({ macros }: Program): MacroDefinition[] {
  const lastByName = new Map<string, MacroDefinition>();
  return macros.filter((macro) => {
    const earlier = lastByName.get(macro.name.text)?.origin;
    lastByName.set(macro.name.text, macro);
    return earlier?.file.path !== macro.origin.file.path || earlier.expansion === macro.origin.expansion;
  });
}

function summarizeGlobal(mention: Mention, strings: DetachedStrings): GlobalSummary | undefined {
  if (mention.kind !== 'global') return undefined;
  const { use, origin, sub } = mention;
  const { kind, role, isCall, declaresSub, triesRoot, isPrivate, isClass } = use;
  const { path, range } = placeOf(origin);
  const name = strings.one(use.name);
  const parent = strings.list(use.parent);
  // Spreading `use` here takes several times as long.
  return {
    kind,
    parent,
    name,
    role,
    isCall,
    declaresSub,
    triesRoot,
    isPrivate,
    isClass,
    path,
    range,
    sub: sub?.index,
  };
}

function summarizeSub(sub: AnalysedSub, strings: DetachedStrings): SubSummary {
  const { header, parameters } = sub.body;
  const { path, range } = placeOf(header.name.origin);
  return {
    path,
    range,
    name: strings.one(header.name.value),
    namespace: strings.list(namespacePath(sub.hll, sub.namespace)),
    methodName: header.methodName && strings.one(header.methodName),
    flags: strings.list([...header.flags.keys()]),
    parameters: parameters.flatMap(({ value, flags, name }) => {
      if (value.kind !== 'variable') return [];
      const passedAs = name?.kind === 'string' ? strings.one(name.value) : undefined;
      return { name: strings.one(value.name), type: value.type, flags: strings.list(flags), passedAs };
    }),
    whole: extentOf(sub),
  };
}

/** In the text that holds the sub's name: for a sub that a macro makes and its caller names, the call. */
export function extentOf({ body, section }: AnalysedSub): FileRange {
  const name = body.header.name.origin;
  const besideName = (origin: Origin | undefined): Origin | undefined =>
    origin && withSites(origin).find(({ expansion }) => expansion === name.expansion);
  const last = section?.end ?? section?.statements.at(-1) ?? body.steps.at(-1);
  const first = besideName(body.header.origin) ?? name;
  const { path, range } = placeOf(first);
  return { path, range: { start: range.start, end: placeOf(besideName(last?.origin) ?? first).range.end } };
}

/** Interned copies of strings. V8 keeps a whole file's text in memory for any slice of it. */
class DetachedStrings {
  private readonly strings = new Map<string, string>();
  private readonly lists = new Map<string, readonly string[]>();

  one(text: string): string {
    const copy = this.strings.get(text) ?? (JSON.parse(JSON.stringify(text)) as string);
    this.strings.set(text, copy);
    return copy;
  }

  list<T extends string>(texts: readonly T[]): readonly T[] {
    const json = JSON.stringify(texts);
    const copy = this.lists.get(json) ?? (JSON.parse(json) as string[]);
    this.lists.set(json, copy);
    return copy as readonly T[];
  }
}
