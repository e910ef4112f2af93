// The names that an operand holds at a point, where they are written out in its sub.
import type { OpOperand, OpStep } from '../../analysis/steps';
import type { SubReference } from '../../analysis/symbols';
import type { Origin } from '../../source/origin';
import type { Point } from './code-module';
import { flowOf } from './sub-flow';

export interface Text {
  readonly value: string;
  /** Of the string literal that it is, or is a part of. */
  readonly origin: Origin;
}

export type AnyOperand = OpOperand | SubReference | undefined;

/** The op that has set a variable on every path to the point, if nothing has changed its value since. */
export function soleWriter(
  { sub, index }: Point,
  operand: AnyOperand,
): { step: OpStep; at: Point } | undefined {
  if (operand?.kind !== 'variable') return undefined;
  const sources = flowOf(sub.code).sourcesAt(operand, index);
  // `new 'String'` and then an assignment is how older code writes `box`.
  const isFilled = sources.length === 2 && sources[0].kind === 'change';
  const [source] = sources;
  if ((sources.length !== 1 && !isFilled) || !('index' in source) || source.index >= index) return undefined;
  const step = sub.code.steps[source.index];
  return step.kind === 'op' && source.kind !== 'isa' ? { step, at: { sub, index: source.index } } : undefined;
}

export function textAt(point: Point, operand: AnyOperand): Text | undefined {
  if (operand?.kind === 'string') return operand;
  const writer = soleWriter(point, operand);
  const isCopy = /^(set|box|assign)_[sp]_s$/.test(writer?.step.op.form.id ?? '');
  const source = writer?.step.operands.at(1);
  return isCopy && source?.kind === 'string' ? source : undefined;
}

/** The parts of a key, if all are known. A string stands for a key of one part. */
export function pathAt(point: Point, operand: AnyOperand): Text[] | undefined {
  const isKey = operand?.kind === 'key' || operand?.kind === 'index';
  const parts = (isKey ? operand.parts : [operand]).map((part) => textAt(point, part));
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

export function wordsIn({ value, origin }: Text, separator: string | RegExp = /\s+/): Text[] {
  return value.split(separator).flatMap((word) => (word === '' ? [] : { value: word, origin }));
}

/** The words of a string, or the strings in an array that `split` or a row of `push`es has just made. */
export function listAt(point: Point, operand: AnyOperand): Text[] | undefined {
  const text = textAt(point, operand);
  if (text !== undefined) return wordsIn(text);
  const writer = soleWriter(point, operand);
  if (writer === undefined) return undefined;
  const { step, at } = writer;
  if (step.op.form.name === 'split') {
    const [separator, whole] = step.operands.slice(1).map((each) => textAt(at, each));
    return separator && whole && wordsIn(whole, separator.value);
  }
  if (!step.op.form.name.endsWith('new')) return undefined;
  const pushed: (Text | undefined)[] = [];
  for (let index = at.index + 1; index < point.index; index++) {
    const later = point.sub.code.steps[index];
    if (later.kind === 'label' || later.kind === 'call') return undefined;
    if (later.kind !== 'op' || later.operands[0] !== operand) continue;
    pushed.push(
      later.op.form.name === 'push' ? textAt({ sub: point.sub, index }, later.operands[1]) : undefined,
    );
  }
  return pushed.every((each) => each !== undefined) ? pushed : undefined;
}
