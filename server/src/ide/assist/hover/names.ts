// Describes what the program itself defines.
import { TYPE_NAMES, typeOf } from '../../../analysis/values';
import type { MacroDefinition } from '../../../preprocess/program';
import { isDataConstant } from '../../../preprocess/tails';
import { innermostAt } from '../../place';
import {
  type GlobalMention,
  type MacroMention,
  type Mention,
  subOf,
  type SymbolMention,
} from '../../symbol-at';
import { code, type Documentation, markdown, plainText } from '../documentation';
import type { CursorLine } from '../line-at';
import type { Site } from '../site';
import { literalText, quoted, shortened } from '../spelling';
import { notesAbove } from '../written-notes';
import { describeCallables, describeSub } from './callables';
import { describeClass } from './classes';
import { describeData } from './tail';
import { describeVariable } from './variables';

const MAX_CODE_LENGTH = 4000;

export function describeMention(mention: Mention, line: CursorLine, site: Site): Documentation {
  if (mention.kind === 'symbol') return describeSymbol(mention, site);
  if (mention.kind === 'macro') return describeMacroName(mention, site);
  return mention.kind === 'global' ? describeGlobal(mention, line, site) : [];
}

function describeSymbol({ symbol, role }: SymbolMention, site: Site): Documentation {
  switch (symbol.kind) {
    case 'variable':
      return describeVariable(symbol, role, site);
    case 'constant': {
      const type = TYPE_NAMES[typeOf(symbol.value)];
      return [
        code(shortened(`.const ${type} ${symbol.name} = ${literalText(symbol.value)}`, MAX_CODE_LENGTH)),
      ];
    }
    case 'label':
      return [
        code(`${symbol.name}:`),
        plainText(`A label, on line ${symbol.definition.range.start.line + 1}.`),
      ];
    case 'lexical':
      return [
        code(`.lex ${quoted(symbol.name)}, ${symbol.variable.name}`),
        plainText(`A lexical of type ${TYPE_NAMES[symbol.variable.type]}.`),
      ];
  }
}

export function macroHeading({ kind, name, parameters, body }: MacroDefinition): string {
  if (kind === 'constant') return `.macro_const ${name.text} ${body}`;
  return `.macro ${name.text}(${parameters.map(({ text }) => text).join(', ')})`;
}

function describeMacroName({ what, target, definition, role }: MacroMention, site: Site): Documentation {
  if (isDataConstant(definition)) return describeData(definition);
  const heading = code(shortened(macroHeading(definition), MAX_CODE_LENGTH));
  if (what === 'constant') return [heading];
  if (what !== 'macro') return [heading, plainText(`${target.text} is a ${what} of this macro.`)];

  const notes = notesAbove(definition.origin.file, definition.origin.range.start.line);
  const calls = site.analysis.program.macroCalls.filter((call) => call.definition === definition);
  const call =
    role === 'declaration'
      ? undefined
      : innermostAt(calls, ({ expansion }) => expansion.site, site.cursor).at(0);
  const text = shortened(withoutMargin(call?.text ?? definition.body), MAX_CODE_LENGTH);
  return [
    heading,
    ...notes,
    ...(text === '' ? [] : [markdown(call ? 'Expands to:' : 'Its body:'), code(text)]),
  ];
}

function withoutMargin(text: string): string {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '');
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines.map((line) => line.slice(margin).trimEnd()).join('\n');
}

function describeGlobal(mention: GlobalMention, { before }: CursorLine, site: Site): Documentation {
  const { use, sub } = mention;
  if (use.kind === 'namespace') return describeClass([...use.parent, use.name].slice(1), site);
  if (use.kind === 'method' && use.role !== 'declaration') {
    const invocant = before.at(before.at(-1)?.text === '.' ? -2 : -1)?.text;
    return describeCallables(site.callables.methods(use.name, site.typesOf(invocant)));
  }
  const target = subOf(mention, site.analysis);
  const isMultiCall = use.isCall === true && target?.body.header.multi !== undefined;
  if (target && !isMultiCall) return describeSub(target);
  return describeCallables(
    use.isCall ? site.callables.subs(use.name, sub) : site.callables.subsIn(use.name, use.parent),
  );
}
