// Case mapping and normalisation.
import { ExceptionType, ParrotError } from '../errors';
import { EncodedString, isSingleByte, makeString, type Str } from '../values/string';
import { transcode } from './encodings';
import { binaryStringError } from './errors';

interface CaseMapping {
  readonly op: string;
  readonly ascii: (text: string) => string;
  /** Keeps every character within Latin-1, and so the length. */
  readonly latin1: (text: string) => string;
  readonly unicode: (text: string) => string;
}

const toUpper = (text: string): string => text.toUpperCase();
const toLower = (text: string): string => text.toLowerCase();

function latin1Upper(text: string): string {
  return text.replace(/[a-zà-öø-ÿ]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x20));
}

function capitalise(text: string, upper: (text: string) => string): string {
  return upper(text.slice(0, 1)) + text.slice(1).toLowerCase();
}

/** Each of the few letters with a title form of their own lies this far from its small form. */
const TITLE_FORM_DISTANCES = [-1, 8, 9];

function titleForm(character: string): string {
  const small = character.toLowerCase();
  const own = TITLE_FORM_DISTANCES.map((distance) =>
    String.fromCharCode(small.charCodeAt(0) + distance),
  ).find((candidate) => /\p{Lt}/u.test(candidate) && candidate.toLowerCase() === small);
  if (own !== undefined) return own;
  if (/\p{Script=Georgian}/u.test(character)) return character;
  // A ligature's capital is several letters, of which only the first stays big.
  const [first, ...rest] = character.toUpperCase();
  return first + rest.join('').toLowerCase();
}

function titleWord(word: string): string {
  const start = /[\p{L}\p{N}\p{S}]/u.exec(word);
  if (start === null) return word;
  const head = word.slice(0, start.index + start[0].length);
  // The whole word is lowered, because the form of a sigma depends on what precedes it.
  const tail = word.toLowerCase().slice(head.toLowerCase().length);
  return word.slice(0, start.index) + titleForm(start[0]) + tail;
}

let wordSegmenter: Intl.Segmenter | undefined;

function unicodeTitle(text: string): string {
  const segmenter = (wordSegmenter ??= new Intl.Segmenter('en', { granularity: 'word' }));
  // V8 copies the whole input for each segment, so it gets one run of non-spaces at a time.
  return text.replace(/[^ \n]+/g, (run) => {
    return Array.from(segmenter.segment(run), ({ segment }) => titleWord(segment)).join('');
  });
}

/** JavaScript has no case folding, but a round trip through capitals is the same for all but these. */
function foldCharacter(character: string): string {
  if (character === 'ı') return character;
  if (/\p{Script=Cherokee}/u.test(character)) return character.toUpperCase();
  return character.toLowerCase().toUpperCase().toLowerCase();
}

const UPCASE: CaseMapping = { op: 'upcase', ascii: toUpper, latin1: latin1Upper, unicode: toUpper };
const DOWNCASE: CaseMapping = { op: 'downcase', ascii: toLower, latin1: toLower, unicode: toLower };
const TITLECASE: CaseMapping = {
  op: 'titlecase',
  ascii: (text) => capitalise(text, toUpper),
  latin1: (text) => capitalise(text, latin1Upper),
  unicode: unicodeTitle,
};
const FOLDCASE: CaseMapping = {
  op: 'foldcase',
  ascii: toLower,
  latin1: toLower,
  unicode: (text) => text.replace(/\p{Cased}/gu, foldCharacter),
};

function mapCase(value: Str, mapping: CaseMapping): Str {
  if (typeof value === 'string') return mapping.ascii(value);
  if (value === null) throw new ParrotError(ExceptionType.UnexpectedNull, `Can't ${mapping.op} NULL string`);
  const { text, encoding, length } = value;
  if (encoding === 'binary') throw binaryStringError();
  if (encoding === 'iso-8859-1') return new EncodedString(mapping.latin1(text), encoding, length);
  if (encoding === 'utf8' && value.utf8Size === length && mapping !== FOLDCASE) {
    return new EncodedString(mapping.ascii(text), encoding, length, length);
  }
  // What Parrot maps through ICU comes back in ICU's encoding.
  return transcode(makeString(mapping.unicode(text), 'utf8'), 'utf16');
}

export function upcase(value: Str): Str {
  return mapCase(value, UPCASE);
}

export function downcase(value: Str): Str {
  return mapCase(value, DOWNCASE);
}

/** Capitalises each word of Unicode text, but only the first character of ASCII or Latin-1. */
export function titlecase(value: Str): Str {
  return mapCase(value, TITLECASE);
}

export function foldcase(value: Str): Str {
  return mapCase(value, FOLDCASE);
}

/** Normalisation form C. */
export function compose(value: Str): Str {
  if (value === null || typeof value === 'string') return value;
  if (value.length === 0) return '';
  if (value.encoding === 'binary') throw binaryStringError();
  return isSingleByte(value.encoding) ? value : makeString(value.text.normalize('NFC'), value.encoding);
}
