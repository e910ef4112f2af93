// The tails of a program's files, and the constant `.DATA` that a `__DATA__` tail defines in its own file.
import type { SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import { escapedLiteral } from '../syntax/escapes';
import { DATA_MARKER, findTail, type TailPlace } from '../syntax/tail';
import { skipBlanks, type Token } from '../syntax/tokens';
import type { Macro } from './definitions';
import { countLineBreaks, ownCopy } from './passages';
import type { MacroDefinition } from './program';

export const DATA_NAME = 'DATA';

export interface Tail {
  /** Its passage is the whole tail. */
  readonly marker: Span;
  /** Undefined after `__END__`. */
  readonly data: DataConstant | undefined;
}

/** The marker counts as the name where it is defined. */
export interface DataConstant extends Macro {
  /** The string that it stands for. */
  readonly data: string;
}

const placesByFile = new WeakMap<SourceFile, TailPlace | undefined>();

export function tailPlaceOf(file: SourceFile): TailPlace | undefined {
  if (!placesByFile.has(file)) placesByFile.set(file, findTail(file.text));
  return placesByFile.get(file);
}

/** The text before the tail. */
export function codeOf(file: SourceFile): string {
  return file.text.slice(0, tailPlaceOf(file)?.start);
}

export function isDataConstant(definition: MacroDefinition): definition is DataConstant {
  return 'data' in definition;
}

/** Parrot 8 reads `object.DATA()` as a call of the method that the variable `DATA` holds. */
export function mayUseData(tokens: readonly Token[], index: number): boolean {
  return tokens[index].text === `.${DATA_NAME}` && tokens.at(skipBlanks(tokens, index + 1))?.text !== '(';
}

/** While a tail's text stays the same, it is one object that moves with edits, so its users can be reused. */
export class Tails {
  private readonly byPath = new Map<string, Tail>();

  of(file: SourceFile): Tail | undefined {
    const place = tailPlaceOf(file);
    if (place === undefined) return undefined;
    const known = this.byPath.get(file.path);
    if (known?.marker.file === file) return known;

    const text = file.text.slice(place.start);
    const tail = known?.marker.passage.text === text ? known : readTail(file, place);
    tail.marker.passage.file = file;
    tail.marker.passage.firstLine = countLineBreaks(codeOf(file));
    this.byPath.set(file.path, tail);
    return tail;
  }
}

function readTail(file: SourceFile, { start, marker, textStart }: TailPlace): Tail {
  const passage = new Passage(ownCopy(file.text.slice(start)), file, 0);
  const origin = new Span(passage, marker.start - start, marker.end - start, undefined);
  if (marker.text !== DATA_MARKER) return { marker: origin, data: undefined };
  // As in a heredoc, the line ends that the file was saved with make no difference.
  const data = passage.text.slice(textStart - start).replaceAll('\r\n', '\n');
  return { marker: origin, data: dataConstant(origin, data) };
}

function dataConstant(marker: Span, data: string): DataConstant {
  const body = escapedLiteral(data);
  return {
    kind: 'constant',
    name: { kind: 'name', text: DATA_NAME, origin: marker },
    parameters: [],
    body,
    origin: marker,
    passage: marker.passage,
    tokens: [{ kind: 'string', text: body, start: marker.start, end: marker.end }],
    hasParentheses: false,
    labels: new Map(),
    locals: new Map(),
    isBroken: false,
    data,
  };
}
