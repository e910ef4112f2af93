import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { Label, NamedConstant, Variable } from '../../analysis/symbols';
import { typeOf } from '../../analysis/values';
import type { MacroDefinition } from '../../preprocess/program';
import type { Origin } from '../../source/origin';
import type { RegisterType } from '../../syntax/statement';
import type { Types } from '../model/inference';
import type { ProgramModel } from '../model/program-model';
import { type FilePosition, isFile, touches } from '../place';
import type { RootFile } from '../root-file';
import { macroAround, subsAt } from '../subs-at';
import type { Workspace } from '../workspace';
import { Callables } from './callables';
import { type LinePoints, pointsAround } from './points';
import { likelyTypesAt } from './types';

const REGISTER = /^\$?([INSP])\d+$/;

/** The unique name that a macro's `.label` or `.macro_local` gets in one call. */
const MADE_BY_MACRO = /^local__.+__\d+$/;

/** The place of a request, and the names that can be used there. */
export class Site {
  readonly root: RootFile;
  readonly analysis: Analysis;
  readonly callables: Callables;
  /** In a macro's body or an included file, the first sub that uses the text. */
  readonly sub: AnalysedSub | undefined;
  private valuesByName: Map<string, Variable | NamedConstant> | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly cursor: FilePosition,
  ) {
    this.root = workspace.rootOf(cursor.path);
    this.analysis = this.root.analysis;
    this.callables = new Callables(workspace, this.root);
    this.sub = subsAt(this.analysis, cursor).at(0);
  }

  /** Slow to build for a large program, so ask only when it is needed. */
  get model(): ProgramModel {
    return this.callables.model;
  }

  /** Before and after the cursor's line runs. Undefined outside a sub. */
  get points(): LinePoints | undefined {
    return this.sub && pointsAround(this.cursor, this.model.own.subs[this.sub.index], this.analysis.program);
  }

  get isInRootFile(): boolean {
    return isFile(this.analysis.program.file, this.cursor.path);
  }

  /** The macro whose body the cursor is in. */
  get macro(): MacroDefinition | undefined {
    return macroAround(this.analysis.program, this.cursor);
  }

  get labels(): Label[] {
    const labels = this.sub?.body.symbols.filter((symbol) => symbol.kind === 'label') ?? [];
    return labels.filter(({ name }) => !MADE_BY_MACRO.test(name));
  }

  /** The variables and constants. A register needs no declaration, so one that is used further down counts. */
  get values(): ReadonlyMap<string, Variable | NamedConstant> {
    if (this.valuesByName) return this.valuesByName;
    const { constants, subs } = this.analysis;
    const fromEarlierSubs = subs.slice(0, this.sub?.index ?? 0).flatMap(({ body }) => body.globalConstants);
    const own =
      this.sub?.body.symbols.filter((symbol) => symbol.kind === 'variable' || symbol.kind === 'constant') ??
      [];
    const usable = [...constants, ...fromEarlierSubs, ...own].filter((symbol) => {
      if (symbol.name === '' || MADE_BY_MACRO.test(symbol.name)) return false;
      const isRegister = symbol.kind === 'variable' && symbol.declaredAs === 'register';
      return isRegister ? !touches(symbol.definition, this.cursor) : !this.isBelow(symbol.definition);
    });
    return (this.valuesByName = new Map(usable.map((symbol) => [symbol.name, symbol])));
  }

  variableNamed(name: string | undefined): Variable | undefined {
    const variables = this.sub?.body.symbols.filter((symbol) => symbol.kind === 'variable');
    return variables?.findLast((variable) => variable.name === name);
  }

  /** Of the PMC that the variable of this name holds when the cursor's line starts to run. */
  typesOf(name: string | undefined): Types {
    const variable = this.variableNamed(name);
    const point = variable?.type === 'P' ? this.points?.before : undefined;
    return point && likelyTypesAt(this.model, point, variable);
  }

  typeOfName(name: string): RegisterType | undefined {
    const symbol = this.values.get(name);
    if (symbol === undefined) return REGISTER.exec(name)?.[1] as RegisterType | undefined;
    return symbol.kind === 'variable' ? symbol.type : typeOf(symbol.value);
  }

  macroNamed(name: string): MacroDefinition | undefined {
    const namesakes = this.analysis.program.macros.filter((macro) => macro.name.text === name);
    return namesakes.findLast(({ origin }) => !this.isBelow(origin)) ?? namesakes.at(0);
  }

  /** Whether it comes after the cursor. Always false in a macro's body, which is expanded elsewhere. */
  isBelow({ file, range, expansion }: Origin): boolean {
    if (expansion?.kind === 'macro' || range.start.line <= this.cursor.position.line) return false;
    return isFile(file, this.cursor.path) && this.macro === undefined;
  }
}
