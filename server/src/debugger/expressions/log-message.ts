import { looksLikeExpression } from './reading';
import { closingBracket } from './scanner';

export interface MessagePart {
  readonly text: string;
  readonly isExpression: boolean;
}

/** The expression that the brace at `start` opens. With none, the brace is text, as the outer ones of `{"n": {n}}`. */
function expressionAt(message: string, start: number): string | undefined {
  const end = closingBracket(message, start, '{}');
  const balanced = end === undefined ? '' : message.slice(start + 1, end);
  if (/[{}]/.test(balanced) && looksLikeExpression(balanced)) return balanced;
  return /^\{([^{}]+)\}/.exec(message.slice(start))?.[1];
}

/** Splits a logpoint's message at its `{expression}`s, which may have braces in strings and subscripts. */
export function splitLogMessage(message: string): MessagePart[] {
  const parts: MessagePart[] = [];
  let textStart = 0;
  for (const { index } of message.matchAll(/\{/g)) {
    const expression = index < textStart ? undefined : expressionAt(message, index);
    if (expression === undefined) continue;
    parts.push(
      { text: message.slice(textStart, index), isExpression: false },
      { text: expression, isExpression: true },
    );
    textStart = index + `{${expression}}`.length;
  }
  return [...parts, { text: message.slice(textStart), isExpression: false }];
}
