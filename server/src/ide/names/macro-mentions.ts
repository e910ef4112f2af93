// The names that the preprocessor defines, and their uses.
import type { Macro } from '../../preprocess/definitions';
import type { MacroDefinition, Program } from '../../preprocess/program';
import { Span } from '../../source/span';
import type { Name } from '../../syntax/statement';
import type { Token } from '../../syntax/tokens';
import type { MacroMention } from './mention';

const mentionsByProgram = new WeakMap<Program, MacroMention[]>();

export function macroMentions(program: Program): readonly MacroMention[] {
  const mentions = mentionsByProgram.get(program) ?? collect(program);
  mentionsByProgram.set(program, mentions);
  return mentions;
}

/** The macros whose bodies give no statements, as nothing calls them. */
export function uncalledMacros({ macros, macroCalls }: Program): Macro[] {
  const called = new Set(macroCalls.map(({ definition }) => definition));
  return macros.filter(isMacro).filter((macro) => macro.kind === 'macro' && !called.has(macro));
}

function isMacro(definition: MacroDefinition): definition is Macro {
  return 'tokens' in definition;
}

function collect(program: Program): MacroMention[] {
  const byName = new Map(program.macros.map((macro) => [macro.name.text, macro]));
  const uses = program.macroReferences.map(({ kind, origin, target, definition }): MacroMention => ({
    kind: 'macro',
    what: kind,
    role: 'read',
    origin,
    target,
    definition,
  }));
  const unexpanded = uncalledMacros(program).flatMap((macro) =>
    macro.tokens.flatMap((token) => useInBody(token, macro, byName) ?? []),
  );
  return [...program.macros.filter(isMacro).flatMap(declarationsOf), ...uses, ...unexpanded];
}

function declarationsOf(definition: Macro): MacroMention[] {
  const declare = (what: MacroMention['what'], names: Iterable<Name>): MacroMention[] =>
    Array.from(names, (target) => ({
      kind: 'macro',
      what,
      role: 'declaration',
      origin: target.origin,
      target,
      definition,
    }));
  return [
    ...declare(definition.kind, [definition.name]),
    ...declare('parameter', definition.parameters),
    ...declare('label', definition.labels.values()),
    ...declare('local', definition.locals.values()),
  ];
}

function useInBody(
  token: Token,
  macro: Macro,
  macros: ReadonlyMap<string, MacroDefinition>,
): MacroMention | undefined {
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
  const other = macros.get(name);
  return (
    use(
      'parameter',
      macro.parameters.find(({ text }) => text === name),
    ) ??
    use('local', macro.locals.get(name)) ??
    (other && use(other.kind, other.name, other))
  );
}
