// The text that one line expands to, with a source map from each piece to where it was written.
import type { Expansion } from '../source/origin';
import { type Passage, Span } from '../source/span';
import type { TextRange } from '../syntax/parser';
import type { Token } from '../syntax/tokens';

/** One level of expansion: the line itself, a macro's body for one call, or one use of an argument. */
export interface Frame {
  readonly passage: Passage;
  readonly expansion: Expansion | undefined;
  /** The call or parameter that these tokens replace. */
  readonly use: Place | undefined;
  readonly depth: number;
}

export interface Place extends TextRange {
  readonly frame: Frame;
}

interface Piece extends Place {
  /** In the expanded text. */
  readonly offset: number;
  /** False for a constant's value or a made-up name, which map to the whole of their place. */
  readonly isVerbatim: boolean;
}

export function spanIn(frame: Frame, { start, end }: TextRange): Span {
  return new Span(frame.passage, start, end, frame.expansion);
}

const WOULD_JOIN = /^([\w@][\w@$]|[-+]\d)$/;

export class ExpandedText {
  text = '';
  private readonly pieces: Piece[] = [];
  private readonly heredocBodies: Place[] = [];
  /** Pending white space. It is written only before a token, so blank lines leave nothing behind. */
  private spacing = '';
  private lastCharacter = '\n';

  addToken(frame: Frame, token: Token): void {
    if (token.kind === 'newline') this.endLine();
    else if (token.kind === 'space') this.addSpace(token.text);
    else if (token.kind !== 'comment') this.add(token.text, frame, token, true);
    if (token.body) this.heredocBodies.push({ frame, start: token.body.start, end: token.body.next });
  }

  /** Adds text that stands for what is written at `range`. */
  addInPlaceOf(text: string, frame: Frame, range: TextRange): void {
    this.add(text, frame, range, false);
  }

  endLine(): void {
    this.spacing = '';
    if (this.lastCharacter === '\n') return;
    this.text += '\n';
    this.lastCharacter = '\n';
    for (const body of this.heredocBodies.splice(0)) {
      const text = spanIn(body.frame, body).text;
      if (text === '') continue;
      this.add(text, body.frame, body, true);
      if (!text.endsWith('\n')) this.text += '\n';
      this.lastCharacter = '\n';
    }
  }

  /** A range that crosses frames is located in the innermost frame that holds all of it. */
  locate(start: number, end: number): Span {
    let first = this.placeOf(start);
    let last = this.placeOf(Math.max(start, end - 1));
    while (first.frame !== last.frame) {
      if (first.frame.use && first.frame.depth >= last.frame.depth) first = first.frame.use;
      else last = last.frame.use ?? first;
    }
    return spanIn(first.frame, { start: first.start, end: Math.max(first.end, last.end) });
  }

  private addSpace(text: string): void {
    const isIndented = this.lastCharacter === '\n' && this.spacing !== '';
    if (!isIndented) this.spacing += text.replaceAll('\r', ' ');
  }

  private add(text: string, frame: Frame, { start, end }: TextRange, isVerbatim: boolean): void {
    const previous = this.pieces.at(-1);
    // Tokens from different places must not merge into one.
    const wereAdjacent =
      isVerbatim && previous?.isVerbatim && previous.frame === frame && previous.end === start;
    if (this.spacing === '' && !wereAdjacent && WOULD_JOIN.test(this.lastCharacter + text[0]))
      this.spacing = ' ';
    this.text += this.spacing;
    this.pieces.push({ frame, start, end, offset: this.text.length, isVerbatim });
    this.text += text;
    this.spacing = '';
    this.lastCharacter = text[text.length - 1];
  }

  private placeOf(offset: number): Place {
    let low = 0;
    let high = this.pieces.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.pieces[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    const piece = this.pieces[low];
    if (!piece.isVerbatim) return piece;
    const start = Math.max(piece.start, Math.min(piece.start + offset - piece.offset, piece.end - 1));
    return { frame: piece.frame, start, end: start + 1 };
  }
}
