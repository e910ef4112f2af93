// Checks of what a client sends. Each names the field that is missing or of the wrong type.
import { ErrorCodes, Position, Range, ResponseError, TextDocumentIdentifier } from 'vscode-languageserver';

export function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[name] : undefined;
}

/** Answers the request with InvalidParams unless the condition holds. `what` is like "a newName". */
export function need(condition: boolean, what: string): asserts condition {
  if (!condition) throw new ResponseError(ErrorCodes.InvalidParams, `This request needs ${what}.`);
}

export function documentUriOf(params: unknown): string {
  const textDocument = fieldOf(params, 'textDocument');
  need(TextDocumentIdentifier.is(textDocument), 'a textDocument');
  return textDocument.uri;
}

export function positionOf(params: unknown): Position {
  const position = fieldOf(params, 'position');
  need(Position.is(position), 'a position');
  return position;
}

export function rangeOf(params: unknown): Range {
  const range = fieldOf(params, 'range');
  need(Range.is(range), 'a range');
  return range;
}
