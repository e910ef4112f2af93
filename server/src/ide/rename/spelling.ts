// How a name is written at one place, and which new names can be written there.
import { opNames } from '../../opcodes/catalogue';
import { DIRECTIVES, OLD_DIRECTIVES, PREPROCESSOR_DIRECTIVES } from '../../syntax/directives';
import type { FileRange } from '../place';
import type { Mention } from '../symbol-at';
import { describePlace, RenameRefusal } from './refusal';

const IDENTIFIER = /^[a-zA-Z_@][\w@]*$/;
const REGISTER = /^(\$[INSP])\d+$|^([INSP])\d\d?$/;
const QUOTED = /^((?:[\w-]+:)?["'])(.*)["']$/;
/** Printable ASCII, which every encoding has, but for what either kind of quote would misread. */
const QUOTABLE = /^(?!.*["'\\])[ -~]+$/;
const KEYWORDS = new Set(['goto', 'if', 'unless', 'null', 'int', 'num', 'string', 'pmc', 'self']);

/** Its range leaves out the quotes. */
export interface Spelling extends FileRange {
  readonly text: string;
  readonly isQuoted: boolean;
}

/** `written` is the text of the place. */
export function spellingAt(place: FileRange, written: string): Spelling {
  const { path, range } = place;
  const quoted = QUOTED.exec(written);
  if (quoted) {
    const start = { ...range.start, character: range.start.character + quoted[1].length };
    const end = { ...range.end, character: range.end.character - 1 };
    return { path, range: { start, end }, text: quoted[2], isQuoted: true };
  }
  if (/^\$?[\w@]+$/.test(written)) return { path, range, text: written, isQuoted: false };
  throw new RenameRefusal(
    `At ${describePlace(place)} the name comes from ${written}, which can't be renamed with it.`,
  );
}

/** The text that replaces a spelling. */
export function respell({ isQuoted }: Spelling, newName: string, mention: Mention): string {
  if (mention.kind === 'macro') return macroName(newName, mention.what === 'label');
  if (mention.kind === 'symbol' && mention.symbol.kind !== 'lexical') {
    const register = REGISTER.exec(mention.symbol.name);
    return register ? registerName(newName, register[1] ?? register[2]) : bareName(newName);
  }
  checkQuotable(newName);
  if (isQuoted) return newName;
  return IDENTIFIER.test(newName) && !REGISTER.test(newName) ? bareName(newName) : `'${newName}'`;
}

export function checkQuotable(name: string): void {
  if (!QUOTABLE.test(name)) {
    throw new RenameRefusal('A name must be printable ASCII, without quotes or backslashes.');
  }
}

function identifier(name: string): string {
  if (IDENTIFIER.test(name) && !REGISTER.test(name)) return name;
  const reason = REGISTER.test(name)
    ? 'is a register'
    : 'is not a name: use letters, digits and _, with no digit first';
  throw new RenameRefusal(`'${name}' ${reason}.`);
}

function bareName(name: string): string {
  if (KEYWORDS.has(name)) throw new RenameRefusal(`'${name}' is a keyword.`);
  if (opNames().has(name)) throw new RenameRefusal(`'${name}' is the name of an op.`);
  return identifier(name);
}

function macroName(name: string, isLabel: boolean): string {
  const isDirective = [DIRECTIVES, PREPROCESSOR_DIRECTIVES, OLD_DIRECTIVES].some((set) =>
    set.has(`.${name}`),
  );
  if (isDirective && !isLabel) throw new RenameRefusal(`.${name} is a directive.`);
  return identifier(name);
}

function registerName(name: string, prefix: string): string {
  if (REGISTER.test(name) && name.startsWith(prefix)) return name;
  throw new RenameRefusal(`A register keeps its type: the new name must be like ${prefix}1.`);
}
