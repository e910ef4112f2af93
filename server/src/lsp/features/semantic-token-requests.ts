import {
  type SemanticTokens,
  SemanticTokensDeltaRequest,
  type SemanticTokensEdit,
  SemanticTokensRangeRequest,
  SemanticTokensRequest,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { type SemanticToken, semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from '../../ide';
import type { Requests } from './requests';

const NUMBERS_PER_TOKEN = 5;

export function registerSemanticTokens(requests: Requests): ServerCapabilities {
  const { events } = requests.documents;
  /** The last full answer for each open document, which a delta starts from. */
  const sent = new Map<string, SemanticTokens>();
  let resultCount = 0;
  events.onDidClose(({ document }) => sent.delete(document.uri));

  function remember(uri: string, tokens: readonly SemanticToken[]): SemanticTokens {
    const result = { resultId: String(++resultCount), data: encode(tokens) };
    if (events.get(uri)) sent.set(uri, result);
    return result;
  }

  requests.onDocument(SemanticTokensRequest.type, ({ workspace, path, params }) =>
    remember(params.textDocument.uri, semanticTokens(workspace, path)),
  );

  requests.onDocument(SemanticTokensDeltaRequest.type, ({ workspace, path, params }) => {
    const previous = sent.get(params.textDocument.uri);
    const result = remember(params.textDocument.uri, semanticTokens(workspace, path));
    if (previous === undefined || previous.resultId !== params.previousResultId) return result;
    return { resultId: result.resultId, edits: editsBetween(previous.data, result.data) };
  });

  requests.onRange(SemanticTokensRangeRequest.type, ({ workspace, selection: { path, range } }) => {
    const endsAtLineStart = range.end.character === 0 && range.end.line > range.start.line;
    const lines = { first: range.start.line, last: range.end.line - Number(endsAtLineStart) };
    return { data: encode(semanticTokens(workspace, path, lines)) };
  });

  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: { delta: true }, range: true } };
}

function encode(tokens: readonly SemanticToken[]): number[] {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const token of tokens) {
    const lines = token.line - previous.line;
    const characters = token.character - (lines === 0 ? previous.character : 0);
    const modifiers = token.modifiers.reduce((bits, name) => bits | (1 << TOKEN_MODIFIERS.indexOf(name)), 0);
    data.push(lines, characters, token.length, TOKEN_TYPES.indexOf(token.type), modifiers);
    previous = token;
  }
  return data;
}

/** One edit of whole tokens, for what lies between the common start and the common end. */
function editsBetween(before: readonly number[], after: readonly number[]): SemanticTokensEdit[] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (start === before.length && start === after.length) return [];
  start -= start % NUMBERS_PER_TOKEN;
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  tail -= tail % NUMBERS_PER_TOKEN;
  return [
    { start, deleteCount: before.length - tail - start, data: after.slice(start, after.length - tail) },
  ];
}
