// Finds a file's regions, for folding and selection. It needs only the text, so it works on broken code too.
import { splitPassages } from '../../preprocess/passages';
import { excessIn } from '../../preprocess/program-size';
import type { TextRange } from '../../syntax/parser';
import { findTail } from '../../syntax/tail';
import { nextLineStart } from '../../syntax/tokens';
import { type CodeLine, CodeLines } from './code-lines';
import { type Block, Nesting } from './nesting';

export interface Region extends TextRange {
  readonly kind: Block['kind'] | 'pod' | 'heredoc' | 'comments' | 'includes' | 'namespace' | 'tail';
  /** Its last line holds its end mark. */
  readonly isClosed: boolean;
}

/** Offsets count from the start of the passage. */
interface PassageOutline {
  readonly regions: readonly Region[];
  /** Each `.namespace` and `.HLL`, and the end of the code before it, if the passage has any. */
  readonly switches: readonly { start: number; isNamespace: boolean; endOfCode: number | undefined }[];
  readonly endOfCode: number | undefined;
}

/** Finds the regions of one text after another, and reads again only the passages that differ. */
export class RegionFinder {
  private known = new Map<string, PassageOutline>();

  /** A file that is over the limit of size has none. */
  regionsOf(text: string): Region[] {
    if (excessIn(text) !== undefined) return [];
    const regions: Region[] = [];
    const outlines = new Map<string, PassageOutline>();
    let offset = 0;
    let endOfCode = 0;
    let namespaceStart: number | undefined;
    const endNamespace = (): void => {
      if (namespaceStart === undefined) return;
      regions.push({ kind: 'namespace', start: namespaceStart, end: endOfCode, isClosed: false });
    };
    const passCode = (end: number | undefined): void => {
      if (end !== undefined) endOfCode = offset + end;
    };

    const tail = findTail(text);
    for (const passage of splitPassages(text.slice(0, tail?.start), [])) {
      const outline = this.known.get(passage.text) ?? outlineOf(passage.text);
      outlines.set(passage.text, outline);
      for (const region of outline.regions) {
        regions.push({ ...region, start: offset + region.start, end: offset + region.end });
      }
      for (const next of outline.switches) {
        passCode(next.endOfCode);
        endNamespace();
        namespaceStart = next.isNamespace ? offset + next.start : undefined;
      }
      passCode(outline.endOfCode);
      offset += passage.text.length;
    }
    endNamespace();
    if (tail) {
      const end = beforeLineEnd(text, text.length);
      regions.push({ kind: 'tail', start: tail.marker.start, end, isClosed: false });
    }
    this.known = outlines;
    return withIncludesJoined(text, regions);
  }
}

function outlineOf(text: string): PassageOutline {
  const source = new CodeLines(text);
  const nesting = new Nesting(source);
  const regions: Region[] = [];
  const switches: PassageOutline['switches'][number][] = [];
  let endOfCode: number | undefined;
  let afterLine = 0;
  let pasmSubStart: number | undefined;
  for (const line of nesting.lines()) {
    source.tokens.forgetBefore(line.firstToken);
    addPod(regions, text, afterLine, line.start);
    afterLine = addHeredocs(regions, text, line);
    const first = line.words.at(0);
    if (first === undefined) {
      if (line.comment) addComment(regions, text, line.comment.start, line.end);
      continue;
    }
    if (line.level === 0 && (first.text === '.namespace' || first.text === '.HLL')) {
      switches.push({ start: first.start, isNamespace: first.text === '.namespace', endOfCode });
    } else if (first.text === '.pcc_sub' && line.words.at(-1)?.text === ':') {
      pasmSubStart ??= first.start;
    } else if (first.text === '.include') {
      regions.push({ kind: 'includes', start: first.start, end: line.end, isClosed: false });
    }
    endOfCode = beforeLineEnd(text, afterLine);
  }
  addPod(regions, text, afterLine, text.length);
  // It has no `.end`, and reaches to the end of its passage.
  if (pasmSubStart !== undefined && endOfCode !== undefined) {
    regions.push({ kind: 'sub', start: pasmSubStart, end: endOfCode, isClosed: false });
  }
  return { regions: [...regions, ...nesting.blocks], switches, endOfCode };
}

function addPod(regions: Region[], text: string, start: number, next: number): void {
  if (start < next) regions.push({ kind: 'pod', start, end: beforeLineEnd(text, next), isClosed: false });
}

/** Gives the offset after the line and its heredocs. */
function addHeredocs(regions: Region[], text: string, line: CodeLine): number {
  let next = nextLineStart(text, line.end);
  for (const { body } of line.words) {
    if (body === undefined || body.next === body.start) continue;
    next = Math.max(next, body.next);
    const end = Math.max(body.start, beforeLineEnd(text, body.next));
    regions.push({ kind: 'heredoc', start: body.start, end, isClosed: body.isClosed });
  }
  return next;
}

function addComment(regions: Region[], text: string, start: number, end: number): void {
  const above = regions.at(-1);
  if (above?.kind === 'comments' && areOnAdjacentLines(text, above.end, start)) {
    regions[regions.length - 1] = { ...above, end };
  } else {
    regions.push({ kind: 'comments', start, end, isClosed: false });
  }
}

/** Each `.include` between subs is a passage of its own. */
function withIncludesJoined(text: string, regions: readonly Region[]): Region[] {
  const runs: Region[] = [];
  for (const include of regions.filter(({ kind }) => kind === 'includes')) {
    const above = runs.at(-1);
    if (above && areOnAdjacentLines(text, above.end, include.start)) {
      runs[runs.length - 1] = { ...above, end: include.end };
    } else {
      runs.push(include);
    }
  }
  return [...regions.filter(({ kind }) => kind !== 'includes'), ...runs];
}

function areOnAdjacentLines(text: string, end: number, start: number): boolean {
  return /^\r?\n[ \t]*$/.test(text.slice(end, start));
}

function beforeLineEnd(text: string, offset: number): number {
  if (text[offset - 1] !== '\n') return offset;
  return text[offset - 2] === '\r' ? offset - 2 : offset - 1;
}
