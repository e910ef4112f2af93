// Describes the words of the language itself, from their place among the tokens of a line.
import { RENAMED_DIRECTIVES } from '../../../syntax/directives';
import { END_MARKER } from '../../../syntax/tail';
import { DIRECTIVE_TABLE, OLD_DIRECTIVE_TEXTS } from '../../reference/directives';
import { FLAG_TABLE } from '../../reference/flags';
import { code, type Documentation, markdown } from '../documentation';
import type { CursorLine } from '../line-at';
import { flagOwnerAfter, isTarget } from '../line-shape';
import type { Site } from '../site';
import { classPartsBefore, namesClassAfter, namesP6classAfter } from '../type-places';
import { describeCallables } from './callables';
import { describeClass } from './classes';
import { describeOpName } from './ops';
import { END_MARKER_TEXT } from './tail';
import { describeVariable } from './variables';

const TYPE_TEXTS = new Map([
  ['int', 'A 64-bit integer that wraps, as in the `$I` registers.'],
  ['num', 'A double-precision floating-point number, as in the `$N` registers.'],
  ['string', 'A sequence of characters with an encoding, or null, as in the `$S` registers.'],
  ['pmc', 'A reference to an object of any type, or null, as in the `$P` registers.'],
]);

export function describeWord({ before, word }: CursorLine, site: Site): Documentation {
  const previous = before.at(-1);
  switch (word.kind) {
    case 'dotted':
      return word.isAttached && isTarget(previous) ? [] : describeDirective(word.text);
    case 'flag': {
      const owner = flagOwnerAfter(before);
      const text = owner && FLAG_TABLE[owner].get(word.text.slice(1));
      return text ? [code(word.text), markdown(text)] : [];
    }
    case 'string':
      if (previous?.text === '.' && word.isAttached) {
        return describeCallables(site.callables.methods(word.text, site.typesOf(before.at(-2)?.text)));
      }
      if (namesP6classAfter(before)) return describeClass([word.text], site);
      return namesClassAfter(before) ? describeClass([...classPartsBefore(before), word.text], site) : [];
    case 'plain': {
      const ofType = previous?.kind === 'dotWord' ? TYPE_TEXTS.get(word.text) : undefined;
      if (ofType) return [code(word.text), markdown(ofType)];
      const variable = site.variableNamed(word.text);
      if (variable) return describeVariable(variable, 'read', site);
      if (word.text === END_MARKER && previous === undefined) return END_MARKER_TEXT;
      if (namesClassAfter(before)) return describeClass([word.text], site);
      const isHead = previous === undefined || previous.text === '=' || previous.text === '.tailcall';
      if (!isHead) return word.text === 'goto' ? describeOpName('branch', site) : [];
      const subs = site.callables.subs(word.text, site.sub);
      return subs.length > 0
        ? describeCallables(subs)
        : describeOpName(word.text === 'goto' ? 'branch' : word.text, site);
    }
    case 'number':
      return [];
  }
}

function describeDirective(name: string): Documentation {
  const directive = DIRECTIVE_TABLE.get(name);
  if (directive) return [code(directive.usage), markdown(directive.text)];
  const modern = RENAMED_DIRECTIVES.get(name);
  if (modern)
    return [markdown(`\`${name}\` is an old spelling of \`${modern}\`.`), ...describeDirective(modern)];
  const text = OLD_DIRECTIVE_TEXTS.get(name);
  return text ? [code(name), markdown(`Parrot 8 no longer has this directive. ${text}`)] : [];
}
