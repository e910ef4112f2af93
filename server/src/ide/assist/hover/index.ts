import type { Range } from '../../../source/origin';
import { type FilePosition, placeOf } from '../../place';
import { opAt, symbolAt } from '../../symbol-at';
import type { Workspace } from '../../workspace';
import type { Documentation } from '../documentation';
import { fileIn, linesOf } from '../file-text';
import { lineAt } from '../line-at';
import { Site } from '../site';
import { attributePlaceAfter } from '../type-places';
import { describeAttribute } from './classes';
import { describeMention } from './names';
import { describeSignatureAt } from './native-signatures';
import { describeOpUse } from './ops';
import { describeWord } from './words';

export interface Hover {
  readonly range: Range;
  readonly documentation: Documentation;
}

/** Uses the analysis where it can, and falls back on tokens, as on a line that does not parse. */
export function hoverAt(workspace: Workspace, cursor: FilePosition): Hover | undefined {
  const site = new Site(workspace, cursor);
  const line = lineAt(site.analysis, pastCharacter(site));
  if (line === undefined) return undefined;

  const attribute = line.word.kind === 'string' ? attributePlaceAfter(line.before) : undefined;
  const ofAttribute = attribute ? describeAttribute(line.word.text, attribute, site) : [];
  if (ofAttribute.length > 0) return { range: line.word.range, documentation: ofAttribute };

  const mention = symbolAt(site.analysis, cursor);
  const ofSignature = mention || line.word.kind === 'string' ? describeSignatureAt(site, mention) : [];
  const ofMention = mention ? describeMention(mention, line, site) : [];
  if (mention && ofMention.length > 0)
    return { range: placeOf(mention.origin).range, documentation: [...ofMention, ...ofSignature] };
  if (ofSignature.length > 0) return { range: line.word.range, documentation: ofSignature };

  const step = opAt(site.analysis, cursor);
  if (step) return { range: placeOf(step.nameOrigin).range, documentation: describeOpUse(step, site) };

  const ofWord = describeWord(line, site);
  return ofWord.length > 0 ? { range: line.word.range, documentation: ofWord } : undefined;
}

/** The pointer is on the character after its position, which may be the first of a word. */
function pastCharacter({ analysis, cursor }: Site): FilePosition {
  const { line, character } = cursor.position;
  const file = fileIn(analysis.program, cursor.path);
  const text = file ? linesOf(file).lineText(line) : '';
  const startsWord = /^([\w@$#]|[.:'"][\w@$])/.test(text.slice(character, character + 2));
  return startsWord ? { ...cursor, position: { line, character: character + 1 } } : cursor;
}
