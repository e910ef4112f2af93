// The operands of a step, and where the words of a string are written.
import type { OpOperand, Passed, Step } from '../../analysis/steps';
import { Span } from '../../source/span';
import type { StringLiteral } from '../../syntax/statement';
import type { Text } from '../model/constants';
import { comparePositions, type FilePosition, type FileRange, placeOf } from '../place';

/** One line in quotes, with no escape in it. The groups are its start and its content. */
const PLAIN_STRING = /^((?:[\w-]+:)*["'])([^\\\r\n]*)["']$/;

export interface Word extends Text {
  /** Without quotes. If it is not spelled out, that of the whole string. */
  readonly place: FileRange;
  /** Otherwise it comes from a heredoc, a `.macro_const` or a string with escapes. */
  readonly isSpelledOut: boolean;
}

/** With the parts of keys, and the names of named arguments. */
export function operandsOf(step: Step): OpOperand[] {
  const passed = (all: readonly Passed[]): OpOperand[] =>
    all.flatMap(({ value, name }) => (name ? [name, value] : [value]));
  const withParts = (all: readonly OpOperand[]): OpOperand[] =>
    all.flatMap((operand): readonly OpOperand[] => ('parts' in operand ? operand.parts : [operand]));
  switch (step.kind) {
    case 'op':
      return withParts(step.operands);
    case 'signature':
      return withParts(step.values);
    case 'call': {
      const callee = step.callee.kind === 'subReference' ? [] : [step.callee];
      return [
        ...(step.invocant ? [step.invocant] : []),
        ...callee,
        ...passed([...step.args, ...step.results]),
      ];
    }
    case 'pmcConstant':
      return [step.initializer];
    case 'annotate':
      return [step.value];
    case 'label':
      return [];
    default:
      return passed(step.values);
  }
}

export function stringsIn(step: Step): StringLiteral[] {
  return operandsOf(step).filter((operand) => operand.kind === 'string');
}

/** Texts that share a string must be all of its words, in order. */
export function placedWords(texts: readonly Text[]): Word[] {
  let searchFrom = 0;
  return texts.map(({ value, origin }, index) => {
    if (origin !== texts[index - 1]?.origin) searchFrom = 0;
    const whole = placeOf(origin);
    const [, opening, content] = PLAIN_STRING.exec(origin instanceof Span ? origin.text : '') ?? [];
    const offset = content?.indexOf(value, searchFrom) ?? -1;
    if (opening === undefined || offset === -1) return { value, origin, place: whole, isSpelledOut: false };
    searchFrom = offset + value.length;
    const { line, character } = whole.range.start;
    const start = { line, character: character + opening.length + offset };
    const end = { line, character: start.character + value.length };
    return { value, origin, place: { path: whole.path, range: { start, end } }, isSpelledOut: true };
  });
}

/** Of the words of the string that the cursor is in. A cursor on a quote or between words takes the next, or the last. */
export function wordAt(words: readonly Word[], { position }: FilePosition): Word | undefined {
  return words.find(({ place }) => comparePositions(position, place.range.end) <= 0) ?? words.at(-1);
}

/** It puts a string, or its words, into its first operand. */
export function fillsRegister(step: Step): boolean {
  return step.kind === 'op' && /^((set|box|assign)_[sp]_s|split_p_s_s|push_p_s)$/.test(step.op.form.id);
}
