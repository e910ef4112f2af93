// Code points by Unicode name. Node has no table of names and a whole one would slow every start, so
// this knows the names that follow a rule, and lists those of Latin-1 and of common punctuation.
import { notSupported } from '../errors';
import { type Str, textOf } from '../values/string';

/** Runs of consecutive code points, with `/` between the names of one. */
const LISTED_NAMES: readonly (readonly [first: number, names: string])[] = [
  [
    0x00,
    `NULL, START OF HEADING, START OF TEXT, END OF TEXT, END OF TRANSMISSION, ENQUIRY, ACKNOWLEDGE, ALERT,
    BACKSPACE, CHARACTER TABULATION, LINE FEED/LINE FEED (LF)/LF, LINE TABULATION, FORM FEED/FORM FEED (FF)/FF,
    CARRIAGE RETURN/CARRIAGE RETURN (CR)/CR, SHIFT OUT, SHIFT IN, DATA LINK ESCAPE, DEVICE CONTROL ONE,
    DEVICE CONTROL TWO, DEVICE CONTROL THREE, DEVICE CONTROL FOUR, NEGATIVE ACKNOWLEDGE, SYNCHRONOUS IDLE,
    END OF TRANSMISSION BLOCK, CANCEL, END OF MEDIUM, SUBSTITUTE, ESCAPE, INFORMATION SEPARATOR FOUR,
    INFORMATION SEPARATOR THREE, INFORMATION SEPARATOR TWO, INFORMATION SEPARATOR ONE, SPACE, EXCLAMATION MARK,
    QUOTATION MARK, NUMBER SIGN, DOLLAR SIGN, PERCENT SIGN, AMPERSAND, APOSTROPHE, LEFT PARENTHESIS,
    RIGHT PARENTHESIS, ASTERISK, PLUS SIGN, COMMA, HYPHEN-MINUS, FULL STOP, SOLIDUS, DIGIT ZERO, DIGIT ONE,
    DIGIT TWO, DIGIT THREE, DIGIT FOUR, DIGIT FIVE, DIGIT SIX, DIGIT SEVEN, DIGIT EIGHT, DIGIT NINE, COLON,
    SEMICOLON, LESS-THAN SIGN, EQUALS SIGN, GREATER-THAN SIGN, QUESTION MARK, COMMERCIAL AT`,
  ],
  [
    0x5b,
    'LEFT SQUARE BRACKET, REVERSE SOLIDUS, RIGHT SQUARE BRACKET, CIRCUMFLEX ACCENT, LOW LINE, GRAVE ACCENT',
  ],
  [0x7b, 'LEFT CURLY BRACKET, VERTICAL LINE, RIGHT CURLY BRACKET, TILDE, DELETE'],
  [0x82, 'BREAK PERMITTED HERE, NO BREAK HERE'],
  [
    0x85,
    `NEXT LINE/NEXT LINE (NEL)/NEL, START OF SELECTED AREA, END OF SELECTED AREA, CHARACTER TABULATION SET,
    CHARACTER TABULATION WITH JUSTIFICATION, LINE TABULATION SET, PARTIAL LINE FORWARD, PARTIAL LINE BACKWARD,
    REVERSE LINE FEED, SINGLE SHIFT TWO, SINGLE SHIFT THREE, DEVICE CONTROL STRING, PRIVATE USE ONE,
    PRIVATE USE TWO, SET TRANSMIT STATE, CANCEL CHARACTER, MESSAGE WAITING, START OF GUARDED AREA,
    END OF GUARDED AREA, START OF STRING`,
  ],
  [
    0x9a,
    `SINGLE CHARACTER INTRODUCER, CONTROL SEQUENCE INTRODUCER, STRING TERMINATOR, OPERATING SYSTEM COMMAND,
    PRIVACY MESSAGE, APPLICATION PROGRAM COMMAND, NO-BREAK SPACE, INVERTED EXCLAMATION MARK, CENT SIGN,
    POUND SIGN, CURRENCY SIGN, YEN SIGN, BROKEN BAR, SECTION SIGN, DIAERESIS, COPYRIGHT SIGN,
    FEMININE ORDINAL INDICATOR, LEFT-POINTING DOUBLE ANGLE QUOTATION MARK, NOT SIGN, SOFT HYPHEN,
    REGISTERED SIGN, MACRON, DEGREE SIGN, PLUS-MINUS SIGN, SUPERSCRIPT TWO, SUPERSCRIPT THREE, ACUTE ACCENT,
    MICRO SIGN, PILCROW SIGN, MIDDLE DOT, CEDILLA, SUPERSCRIPT ONE, MASCULINE ORDINAL INDICATOR,
    RIGHT-POINTING DOUBLE ANGLE QUOTATION MARK, VULGAR FRACTION ONE QUARTER, VULGAR FRACTION ONE HALF,
    VULGAR FRACTION THREE QUARTERS, INVERTED QUESTION MARK`,
  ],
  [0xd7, 'MULTIPLICATION SIGN'],
  [0xdf, 'LATIN SMALL LETTER SHARP S'],
  [0xf7, 'DIVISION SIGN'],
  [0x3c2, 'GREEK SMALL LETTER FINAL SIGMA'],
  [
    0x2000,
    `EN QUAD, EM QUAD, EN SPACE, EM SPACE, THREE-PER-EM SPACE, FOUR-PER-EM SPACE, SIX-PER-EM SPACE, FIGURE SPACE,
    PUNCTUATION SPACE, THIN SPACE, HAIR SPACE, ZERO WIDTH SPACE, ZERO WIDTH NON-JOINER, ZERO WIDTH JOINER,
    LEFT-TO-RIGHT MARK, RIGHT-TO-LEFT MARK, HYPHEN, NON-BREAKING HYPHEN, FIGURE DASH, EN DASH, EM DASH,
    HORIZONTAL BAR, DOUBLE VERTICAL LINE, DOUBLE LOW LINE, LEFT SINGLE QUOTATION MARK,
    RIGHT SINGLE QUOTATION MARK, SINGLE LOW-9 QUOTATION MARK, SINGLE HIGH-REVERSED-9 QUOTATION MARK,
    LEFT DOUBLE QUOTATION MARK, RIGHT DOUBLE QUOTATION MARK, DOUBLE LOW-9 QUOTATION MARK,
    DOUBLE HIGH-REVERSED-9 QUOTATION MARK, DAGGER, DOUBLE DAGGER, BULLET, TRIANGULAR BULLET, ONE DOT LEADER,
    TWO DOT LEADER, HORIZONTAL ELLIPSIS, HYPHENATION POINT, LINE SEPARATOR, PARAGRAPH SEPARATOR`,
  ],
  [0x20ac, 'EURO SIGN'],
  [0x2190, 'LEFTWARDS ARROW, UPWARDS ARROW, RIGHTWARDS ARROW, DOWNWARDS ARROW'],
  [0xfeff, 'ZERO WIDTH NO-BREAK SPACE'],
  [0xfffd, 'REPLACEMENT CHARACTER'],
  [0x1f514, 'BELL'],
];

/** Small letters, by script and name. */
const LETTERS: Readonly<Record<string, string>> = {
  LATIN: 'æ AE, ð ETH, þ THORN, ø O WITH STROKE, ł L WITH STROKE, đ D WITH STROKE',
  GREEK: `α ALPHA, β BETA, γ GAMMA, δ DELTA, ε EPSILON, ζ ZETA, η ETA, θ THETA, ι IOTA, κ KAPPA, λ LAMDA, μ MU,
    ν NU, ξ XI, ο OMICRON, π PI, ρ RHO, σ SIGMA, τ TAU, υ UPSILON, φ PHI, χ CHI, ψ PSI, ω OMEGA`,
};

const ACCENTS = `\u0300 GRAVE, \u0301 ACUTE, \u0301 TONOS, \u0302 CIRCUMFLEX, \u0303 TILDE, \u0304 MACRON,
  \u0306 BREVE, \u0307 DOT ABOVE, \u0308 DIAERESIS, \u0308 DIALYTIKA, \u0309 HOOK ABOVE, \u030a RING ABOVE,
  \u030b DOUBLE ACUTE, \u030c CARON, \u031b HORN, \u0323 DOT BELOW, \u0327 CEDILLA, \u0328 OGONEK`;

const LETTER_NAME = /^(LATIN|GREEK) (SMALL|CAPITAL) LETTER (.+)$/;
const IDEOGRAPH_NAME = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/;
const WELL_FORMED_NAME = /^[A-Z<][-A-Z\d ()>]*$/;

function findListed(name: string): number | undefined {
  for (const [first, names] of LISTED_NAMES) {
    const index = names.split(/,\s+/).findIndex((entry) => entry.split('/').includes(name));
    if (index >= 0) return first + index;
  }
  return undefined;
}

/** Looks a name up in a list whose entries are a character, a space and its name. */
function characterNamed(list: string, name: string): string | undefined {
  return list.split(/,\s+/).find((entry) => entry.slice(2) === name)?.[0];
}

function smallLetter(script: string, name: string): string | undefined {
  if (script === 'LATIN' && /^[A-Z]$/.test(name)) return name.toLowerCase();
  return characterNamed(LETTERS[script], name);
}

/** An accented letter is found by composing it. */
function findLetter(name: string): number | undefined {
  const parts = LETTER_NAME.exec(name);
  if (parts === null) return undefined;
  const [, script, size, rest] = parts;
  const [base, ...accents] = smallLetter(script, rest) === undefined ? rest.split(/ WITH | AND /) : [rest];
  const pieces = [smallLetter(script, base), ...accents.map((accent) => characterNamed(ACCENTS, accent))];
  if (pieces.includes(undefined)) return undefined;
  const small = pieces.join('');
  const letter = (size === 'CAPITAL' ? small.toUpperCase() : small).normalize('NFC');
  return letter.length === 1 ? letter.charCodeAt(0) : undefined;
}

function findIdeograph(name: string): number | undefined {
  const digits = IDEOGRAPH_NAME.exec(name)?.[1];
  if (digits === undefined) return undefined;
  const code = parseInt(digits, 16);
  return /\p{Unified_Ideograph}/u.test(String.fromCodePoint(code)) ? code : -1;
}

/** -1 for what cannot be a name. A name that might be one, but is not known here, is an error. */
export function findCodePoint(name: Str): number {
  const wanted = textOf(name).toUpperCase();
  if (!WELL_FORMED_NAME.test(wanted)) return -1;
  const code = findListed(wanted) ?? findLetter(wanted) ?? findIdeograph(wanted);
  if (code === undefined) throw notSupported(`Finding the character named '${textOf(name)}'`);
  return code;
}
