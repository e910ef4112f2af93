// A line's shape is its text without the details that the grammar ignores. It is the key for caching parse trees.
import type { LogicalLine } from './lines';
import { DOUBLE_QUOTED, SINGLE_QUOTED } from './tokens';

const MAX_SHAPE_LENGTH = 160;

const MAY_HOLD_TEXT = /["'#]/;
const STRING_OR_COMMENT = new RegExp(`${DOUBLE_QUOTED}|${SINGLE_QUOTED}|#[^\\n]*`, 'g');
const UNUSUAL_CHARACTER = /[^\t\r -~]/;
/** The grammar tells digits apart only in a number's base prefix and a string's encoding. */
const DIGITS_MATTER = /0[xbo]|:["']/i;
const DIGIT = /[02-9]/g;

export function codeStart(text: string, { start }: LogicalLine): number {
  let offset = start;
  while (text[offset] === ' ' || text[offset] === '\t') offset++;
  return offset;
}

/** Tokens keep their offsets from `codeStart`. Undefined unless the line is plain and has its line break. */
export function shapeOf(text: string, line: LogicalLine): string | undefined {
  const end = text.indexOf('\n', line.start);
  if (line.tokens || end === -1 || end >= line.end) return undefined;
  const code = text.slice(codeStart(text, line), end);
  const shape = MAY_HOLD_TEXT.test(code) ? code.replace(STRING_OR_COMMENT, blankedOut) : code;
  if (shape.length > MAX_SHAPE_LENGTH) return undefined;
  return DIGITS_MATTER.test(shape) ? shape : shape.replace(DIGIT, '1');
}

function blankedOut(token: string): string {
  if (UNUSUAL_CHARACTER.test(token)) return token;
  const [opening] = token;
  return opening === '#' ? opening : opening.padEnd(token.length - 1) + opening;
}
