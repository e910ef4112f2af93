import { TextDocumentIdentifier, TextDocumentItem } from 'vscode-languageserver';
import { fieldOf } from './parameters';

/** Checks the notifications that would do lasting harm if they were applied in part. */
export function isWellFormed(method: string, params: unknown): boolean {
  const isListOf = (field: string, isValid: (item: unknown) => boolean): boolean => {
    const list = fieldOf(params, field);
    return Array.isArray(list) && list.every(isValid);
  };
  switch (method) {
    case '$/cancelRequest':
      return ['string', 'number'].includes(typeof fieldOf(params, 'id'));
    case 'textDocument/didOpen':
      return TextDocumentItem.is(fieldOf(params, 'textDocument'));
    case 'textDocument/didChange':
      return TextDocumentIdentifier.is(fieldOf(params, 'textDocument')) && isListOf('contentChanges', isEdit);
    case 'workspace/didChangeWatchedFiles':
      return isListOf('changes', (change) => typeof fieldOf(change, 'uri') === 'string');
    default:
      return true;
  }
}

function isEdit(change: unknown): boolean {
  const range = fieldOf(change, 'range');
  const isPlace = (name: string): boolean =>
    ['line', 'character'].every((field) => Number.isInteger(fieldOf(fieldOf(range, name), field)));
  return (
    typeof fieldOf(change, 'text') === 'string' && (range === undefined || ['start', 'end'].every(isPlace))
  );
}
