// Describes what the program itself defines.
import type { AnalysedSub } from '../../../analysis/analysis';
import type { PirSymbol, Variable } from '../../../analysis/symbols';
import { TYPE_NAMES, typeOf } from '../../../analysis/values';
import type { MacroDefinition } from '../../../preprocess/program';
import { Span } from '../../../source/span';
import { innermostAt } from '../../place';
import { type GlobalMention, type MacroMention, type Mention, subOf } from '../../symbol-at';
import { type Callable, callableOf, declarationText, signatureText } from '../callable';
import { code, type Documentation, markdown, plainText } from '../documentation';
import type { CursorLine } from '../line-at';
import { classAt } from '../made-with';
import type { Site } from '../site';
import { literalText, quoted, shortened } from '../spelling';
import { notesAbove } from '../written-notes';

const MAX_CODE_LENGTH = 4000;
const MAX_CANDIDATES = 5;

export function describeMention(mention: Mention, line: CursorLine, site: Site): Documentation {
  if (mention.kind === 'symbol') return describeSymbol(mention.symbol, mention.sub, site);
  if (mention.kind === 'macro') return describeMacroName(mention, site);
  return mention.kind === 'global' ? describeGlobal(mention, line, site) : [];
}

function describeSymbol(symbol: PirSymbol, sub: AnalysedSub | undefined, site: Site): Documentation {
  switch (symbol.kind) {
    case 'variable': {
      const owner = classAt(site, symbol.name);
      return [code(declarationOf(symbol, sub)), ...(owner ? [plainText(`Type: ${owner.join(';')}`)] : [])];
    }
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

function declarationOf(variable: Variable, sub: AnalysedSub | undefined): string {
  const { name, type, declaredAs } = variable;
  const parameter = sub?.body.parameters.find(({ value }) => value === variable);
  if (parameter) {
    const passedAs = parameter.name?.kind === 'string' ? parameter.name.value : undefined;
    return `.param ${declarationText({ name, type, flags: parameter.flags, passedAs })}`;
  }
  const constant = sub?.body.pmcConstants.find(({ target }) => target === variable);
  if (constant) return `.const ${quoted(constant.typeName)} ${name} = ${literalText(constant.initializer)}`;
  return `${declaredAs === 'local' ? '.local ' : ''}${TYPE_NAMES[type]} ${name}`;
}

export function macroHeading({ kind, name, parameters, body }: MacroDefinition): string {
  if (kind === 'constant') return `.macro_const ${name.text} ${body}`;
  return `.macro ${name.text}(${parameters.map(({ text }) => text).join(', ')})`;
}

function describeMacroName({ what, target, definition, role }: MacroMention, site: Site): Documentation {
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
  if (use.kind === 'namespace') return [];
  if (use.kind === 'method' && use.role !== 'declaration') {
    const invocant = before.at(before.at(-1)?.text === '.' ? -2 : -1)?.text;
    return describeCallables(site.callables.methods(use.name, classAt(site, invocant)));
  }
  const target = subOf(mention, site.analysis);
  const isMultiCall = use.isCall === true && target?.body.header.multi !== undefined;
  if (target && !isMultiCall) return describeSub(target);
  return describeCallables(
    use.isCall ? site.callables.subs(use.name, sub) : site.callables.subsIn(use.name, use.parent),
  );
}

function describeSub(sub: AnalysedSub): Documentation {
  const flags = [...sub.body.header.flags.values()].map(({ name, origin }) =>
    origin instanceof Span ? origin.text : `:${name}`,
  );
  return describeCallable(callableOf(sub), flags);
}

export function describeCallables(callables: readonly Callable[]): Documentation {
  const left = callables.length - MAX_CANDIDATES;
  const shown = callables.slice(0, MAX_CANDIDATES).flatMap((callable) => describeCallable(callable));
  return left > 0 ? [...shown, plainText(`And ${left} more of this name.`)] : shown;
}

function describeCallable(callable: Callable, flags: readonly string[] = []): Documentation {
  const path = callable.namespace.slice(1);
  const namespace = path.length > 0 ? `.namespace [${path.map(quoted).join('; ')}]\n` : '';
  return [code(namespace + [signatureText(callable), ...flags].join(' ')), ...callable.documentation()];
}
