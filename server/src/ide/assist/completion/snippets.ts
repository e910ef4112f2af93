// Offers each snippet only where it is valid. Those in the extension's snippet file have no prefix, since VS Code
// offers a snippet with a prefix everywhere, even for the name in `.local int t`.
import SNIPPETS from '../../../../../syntaxes/pir.snippets.json';
import type { CursorLine } from '../line-at';
import type { Site } from '../site';
import type { Completion } from './item';

type Place = 'new-file' | 'outside-sub' | 'in-sub';

const OFFERS: Readonly<Record<keyof typeof SNIPPETS, { readonly prefix: string; readonly place: Place }>> = {
  'Main sub': { prefix: 'main', place: 'outside-sub' },
  Sub: { prefix: 'subroutine', place: 'outside-sub' },
  Method: { prefix: 'method', place: 'outside-sub' },
  Class: { prefix: 'class', place: 'outside-sub' },
  Macro: { prefix: 'macro', place: 'outside-sub' },
  'Counting loop': { prefix: 'for', place: 'in-sub' },
  'Loop over a collection': { prefix: 'foreach', place: 'in-sub' },
  Handler: { prefix: 'try', place: 'in-sub' },
  'Test file': { prefix: 'test', place: 'new-file' },
};

/** For a word that starts a statement. */
export function snippets(line: CursorLine, site: Site): Completion[] {
  const places = placesAt(line, site);
  return Object.entries(SNIPPETS).flatMap(([name, { body, description }]): Completion[] => {
    const { prefix, place } = OFFERS[name as keyof typeof SNIPPETS];
    if (!places.includes(place)) return [];
    return [{ label: prefix, kind: 'snippet', text: body.join('\n'), detail: description }];
  });
}

function placesAt({ file, word }: CursorLine, site: Site): Place[] {
  if (site.analysis.program.language === 'pasm') return [];
  if (site.sub !== undefined || site.macro !== undefined) return ['in-sub'];
  return file.text.trim() === word.text ? ['new-file', 'outside-sub'] : ['outside-sub'];
}
