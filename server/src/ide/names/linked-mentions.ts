// The mentions of a symbol or macro. Text that is expanded twice may name several symbols, which are then linked.
import type { Analysis } from '../../analysis/analysis';
import type { PirSymbol } from '../../analysis/symbols';
import { addTo } from '../grouping';
import { placeKey, placeOf } from '../place';
import type { RootFile } from '../root-file';
import { macroMentions } from './macro-mentions';
import type { MacroMention, Mention, SymbolMention } from './mention';
import { mentionsOutsideSubs, spelledNames } from './sub-mentions';
import { mentionsInUncalledMacros } from './uncalled-macros';

export type BoundMention = SymbolMention | MacroMention;

export interface LinkedMentions {
  readonly mentions: readonly BoundMention[];
  /** The programs that were searched. */
  readonly roots: readonly RootFile[];
}

/** `rootsFor` gives the programs to search when a mention turns up in a file. */
export function linkedMentions(
  start: BoundMention,
  rootsFor: (path: string) => readonly RootFile[],
): LinkedMentions {
  const placeOfMention = ({ origin }: Mention): string => placeKey(placeOf(origin));
  const paths = new Set([start.origin.file.path]);
  const roots = new Set<RootFile>();
  const groups = new Map<string | object, BoundMention[]>();
  let mentions: BoundMention[] = [];
  for (const path of paths) {
    const added = rootsFor(path).filter((root) => !roots.has(root));
    if (added.length === 0) continue;
    for (const root of added) {
      roots.add(root);
      for (const mention of namesakesOf(start, root.analysis)) {
        addTo(groups, placeOfMention(mention), mention);
        addTo(groups, meaningOf(mention), mention);
      }
    }
    const reached = new Set<string | object>([placeOfMention(start)]);
    const linked = new Set<BoundMention>();
    for (const group of reached) {
      for (const mention of groups.get(group) ?? []) {
        linked.add(mention);
        reached.add(placeOfMention(mention)).add(meaningOf(mention));
        paths.add(mention.origin.file.path);
      }
    }
    mentions = [...linked];
  }
  return { mentions, roots: [...roots] };
}

export function meaningOf(mention: BoundMention): object {
  return mention.kind === 'symbol' ? mention.symbol : mention.target;
}

function namesakesOf(start: BoundMention, analysis: Analysis): BoundMention[] {
  if (start.kind === 'macro') {
    return macroMentions(analysis.program).filter(({ target }) => target.text === start.target.text);
  }
  const name = writtenName(start.symbol);
  const found: SymbolMention[] = [];
  for (const sub of analysis.subs) {
    for (const occurrence of sub.body.occurrences) {
      if (writtenName(occurrence.symbol) === name) found.push({ kind: 'symbol', sub, ...occurrence });
    }
  }
  const others = [
    ...mentionsOutsideSubs(analysis),
    ...mentionsInUncalledMacros(analysis, ({ body }) => body.includes(name)),
    ...(start.symbol.kind === 'lexical' ? analysis.subs.flatMap((sub) => spelledNames(sub, analysis)) : []),
  ];
  const symbols = others.filter((mention) => mention.kind === 'symbol');
  return [...found, ...symbols.filter(({ symbol }) => writtenName(symbol) === name)];
}

/** A name that is made unique for each call of a macro is `local__macro__name__1`. */
function writtenName({ name }: PirSymbol): string {
  return name.startsWith('local__') ? name.replace(/^local__.*__(.+)__\d+$/, '$1') : name;
}
