// Parrot 8 reads a sign that touches a number as part of it, so to Parrot `a = b+1` is `b` and `+1` with no operator.
import { type Diagnostic, portabilityAt } from '../source/diagnostic';
import type { Lowering } from './lowering';
import type { SyntaxNode, TextRange } from './parser';

function isNumber({ type }: SyntaxNode): boolean {
  return type === 'integer' || type === 'float';
}

/** For a number such as `-1`, the node of what follows its sign. */
export function afterSign(lowering: Lowering, node: SyntaxNode): SyntaxNode | undefined {
  const isSigned = isNumber(node) && /^[-+]/.test(lowering.textOf(node));
  return isSigned ? { ...node, start: node.start + 1 } : undefined;
}

/** The warning for a binary expression whose operator is a sign that touches its `right` operand, if it is one. */
export function touchingSignWarning(
  lowering: Lowering,
  line: TextRange,
  right: SyntaxNode,
): Diagnostic | undefined {
  const signed = { start: right.start - 1, end: right.end };
  const text = lowering.textOf(signed);
  if (!isNumber(right) || !/^[-+][\d.]/.test(text)) return undefined;
  const origin = lowering.originOf(signed);
  const [sign, digits] = [text[0], text.slice(1)];
  // In `a-.HALF`, a macro gives the number, which Parrot then reads apart from the sign.
  if (origin.text !== text && origin.text.startsWith(sign)) return undefined;

  const message = `Parrot 8 reads ${text} as one number. It wants a space after the operator: ${sign} ${digits}.`;
  const spaceBefore = /\s/.test(lowering.input.text[signed.start - 1]) ? '' : ' ';
  // A macro's argument may be used as a signed number too.
  const isWrittenInLine = origin.expansion === lowering.originOf(line).expansion;
  const fix = isWrittenInLine ? lowering.rewrite(signed, `${spaceBefore}${sign} ${digits}`) : undefined;
  const token = right.type === 'integer' ? 'INTC' : 'FLOATC';
  return {
    ...portabilityAt(origin, message, fix && { ...fix, title: `Put spaces around ${sign}` }),
    parrotMessage: `syntax error, unexpected ${token}, expecting '\\n' ('${text}')`,
  };
}
