// Splits a `sprintf` format into plain text and directives.
import { ExceptionType, ParrotError } from '../errors';
import type { Layout } from './format-fields';

export interface Directive {
  /** The plain text before it. */
  readonly lead: string;
  /** Its width and precision are ignored where the directive has `*` for them. */
  readonly layout: Layout;
  readonly takesWidth: boolean;
  readonly takesPrecision: boolean;
  /** The `h` size: 16 bits, or single precision. */
  readonly isShort: boolean;
  readonly conversion: string;
}

export interface Format {
  readonly directives: readonly Directive[];
  /** The plain text after the last directive. */
  readonly trail: string;
}

/** Flags, width, precision, size and conversion. A lone point sets no precision. */
const DIRECTIVE = /%(?:%|([-+0 #]*)(\*|\d*)\.?(\*|\d*)([hlLHvOPS]*)(.?))/gsu;
const CONVERSION = /[bBcdeEfgGioprsuxX]/;
const MAX_CACHED_FORMATS = 512;

function layoutOf(flags: string, width: string, precision: string): Layout {
  return {
    alignsLeft: flags.includes('-'),
    padsWithZeros: flags.includes('0'),
    showsPlus: flags.includes('+'),
    showsSpace: flags.includes(' '),
    isAlternate: flags.includes('#'),
    width: width === '*' ? 0 : Number(width),
    precision: precision === '*' || precision === '' ? undefined : Number(precision),
  };
}

function parse(text: string): Format {
  const directives: Directive[] = [];
  let plain = '';
  let offset = 0;
  const pattern = new RegExp(DIRECTIVE);
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    const [whole, flags, width, precision, size, letter] = match;
    plain += text.slice(offset, match.index) + (whole === '%%' ? '%' : '');
    offset = pattern.lastIndex;
    // Parrot looks past a final `%`, and reports that as it would for `ord`.
    if (whole === '%')
      throw new ParrotError(ExceptionType.OrdOutOfString, 'Cannot get character past end of string');
    if (whole === '%%' || letter === '') continue;
    const isKnown = CONVERSION.test(letter);
    if (!isKnown && !/[PS]$/.test(size)) {
      const message = `'${letter}' is not valid in sprintf format sequence '${whole}'`;
      throw new ParrotError(ExceptionType.InvalidCharacter, message);
    }
    // `%P` and `%S` alone stand for `%s`, and what follows them is read anew.
    if (!isKnown) offset = pattern.lastIndex -= letter.length;
    directives.push({
      lead: plain,
      layout: layoutOf(flags, width, precision),
      takesWidth: width === '*',
      takesPrecision: precision === '*',
      isShort: size.endsWith('h'),
      conversion: isKnown ? letter : 's',
    });
    plain = '';
  }
  return { directives, trail: plain + text.slice(offset) };
}

const cachedFormats = new Map<string, Format>();

export function parseFormat(text: string): Format {
  let format = cachedFormats.get(text);
  if (format === undefined) {
    if (cachedFormats.size === MAX_CACHED_FORMATS) cachedFormats.clear();
    format = parse(text);
    cachedFormats.set(text, format);
  }
  return format;
}
