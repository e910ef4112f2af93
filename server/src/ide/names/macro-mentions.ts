// The names that the preprocessor defines, and their uses.
import type { Macro } from '../../preprocess/definitions';
import type { MacroDefinition, Program } from '../../preprocess/program';
import { type DataConstant, mayUseData } from '../../preprocess/tails';
import type { Origin } from '../../source/origin';
import { Span } from '../../source/span';
import type { Name } from '../../syntax/statement';
import { isFile, mayBeOnLine } from '../place';
import type { MacroMention } from './mention';

const mentionsByProgram = new WeakMap<Program, MacroMention[]>();
const uncalledByProgram = new WeakMap<Program, readonly Macro[]>();
const declarationsByMacro = new WeakMap<Macro, MacroMention[]>();

export function macroMentions(program: Program): readonly MacroMention[] {
  const mentions = mentionsByProgram.get(program) ?? collect(program, () => true);
  mentionsByProgram.set(program, mentions);
  return mentions;
}

/** Those on a line of any file, and the rest of a definition that spans it. */
export function macroMentionsNear(program: Program, line: number): MacroMention[] {
  return collect(program, (origin) => {
    if (!mayBeOnLine(origin, line)) return false;
    const { start, end } = origin.range;
    return start.line <= line && line <= end.line;
  });
}

/** The macros whose bodies give no statements, as nothing calls them. */
export function uncalledMacros(program: Program): readonly Macro[] {
  const uncalled = uncalledByProgram.get(program) ?? findUncalledMacros(program);
  uncalledByProgram.set(program, uncalled);
  return uncalled;
}

function findUncalledMacros({ macros, macroCalls }: Program): Macro[] {
  const withBodies = macros.filter(({ kind }) => kind === 'macro').filter(isMacro);
  if (withBodies.length === 0) return [];
  const called = new Set(macroCalls.map(({ definition }) => definition));
  return withBodies.filter((macro) => !called.has(macro));
}

export function dataConstantIn({ dataConstants }: Program, path: string): DataConstant | undefined {
  return dataConstants.find(({ origin }) => isFile(origin.file, path));
}

export function isMacro(definition: MacroDefinition): definition is Macro {
  return 'tokens' in definition;
}

function collect(program: Program, isWanted: (origin: Origin) => boolean): MacroMention[] {
  const uses = program.macroReferences
    .filter(({ origin }) => isWanted(origin))
    .map(({ kind, origin, target, definition }): MacroMention => ({
      kind: 'macro',
      what: kind,
      role: 'read',
      origin,
      target,
      definition,
    }));
  const unexpanded = uncalledMacros(program)
    .filter(({ origin }) => isWanted(origin))
    .flatMap((macro) => macro.tokens.flatMap((_token, index) => useInBody(macro, index, program) ?? []));
  const defined = [...program.macros, ...program.dataConstants]
    .filter(({ origin }) => isWanted(origin))
    .filter(isMacro);
  return [...defined.flatMap(declarationsOf), ...uses, ...unexpanded];
}

function declarationsOf(definition: Macro): MacroMention[] {
  const known = declarationsByMacro.get(definition);
  if (known) return known;
  const declarations: MacroMention[] = [];
  const declare = (what: MacroMention['what'], target: Name): void => {
    declarations.push({
      kind: 'macro',
      what,
      role: 'declaration',
      origin: target.origin,
      target,
      definition,
    });
  };
  declare(definition.kind, definition.name);
  for (const name of definition.parameters) declare('parameter', name);
  for (const name of definition.labels.values()) declare('label', name);
  for (const name of definition.locals.values()) declare('local', name);
  declarationsByMacro.set(definition, declarations);
  return declarations;
}

function useInBody(macro: Macro, index: number, program: Program): MacroMention | undefined {
  const token = macro.tokens[index];
  if (token.kind !== 'dotWord' && token.kind !== 'labelUse') return undefined;
  const start = token.start + (token.kind === 'labelUse' ? '.$' : '.').length;
  const origin = new Span(macro.passage, start, token.end, macro.origin.expansion);
  const use = (
    what: MacroMention['what'],
    target?: Name,
    definition: MacroDefinition = macro,
  ): MacroMention | undefined => target && { kind: 'macro', what, role: 'read', origin, target, definition };

  const name = origin.text;
  if (token.kind === 'labelUse') return use('label', macro.labels.get(name));
  const parameter = macro.parameters.find(({ text }) => text === name);
  const own = use('parameter', parameter) ?? use('local', macro.locals.get(name));
  if (own) return own;
  const data = mayUseData(macro.tokens, index) ? dataConstantIn(program, origin.file.path) : undefined;
  const other = program.macros.findLast((each) => each.name.text === name) ?? data;
  return other && use(other.kind, other.name, other);
}
