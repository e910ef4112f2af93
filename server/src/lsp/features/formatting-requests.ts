import {
  DocumentFormattingRequest,
  DocumentOnTypeFormattingRequest,
  DocumentRangeFormattingRequest,
  type FormattingOptions,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextEdit,
} from 'vscode-languageserver';
import {
  formatDocument,
  formatOnTyping,
  formatRange,
  type OffsetEdit,
  whyLinesAreUncertain,
} from '../../ide';
import { MAX_TAB_SIZE, type Style } from '../../source/style';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import type { SourceDocument } from '../workspace/source-document';
import { pathOf } from '../workspace/uris';

export function registerFormatting(requests: Requests): ServerCapabilities {
  const { documents, connection } = requests;

  /** Tells the user, if the document must be left as it is. */
  function refuses(document: SourceDocument): boolean {
    const message = whyLinesAreUncertain(pathOf(document.uri), document.getText());
    if (message === undefined) return false;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return true;
  }

  requests.onDocument(DocumentFormattingRequest.type, ({ params }) => {
    const document = documents.contentOf(params.textDocument.uri);
    if (refuses(document)) return [];
    return editsIn(document, formatDocument(document.getText(), styleOf(params.options)));
  });

  requests.onRange(DocumentRangeFormattingRequest.type, ({ params, selection: { range } }) => {
    const document = documents.contentOf(params.textDocument.uri);
    if (refuses(document)) return [];
    const offsets = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
    return editsIn(document, formatRange(document.getText(), offsets, styleOf(params.options)));
  });

  requests.onCursor(DocumentOnTypeFormattingRequest.type, ({ params, cursor }) => {
    need(typeof params.ch === 'string', 'the typed character, ch');
    const document = documents.contentOf(params.textDocument.uri);
    // A message at each key would be a nuisance.
    if (whyLinesAreUncertain(cursor.path, document.getText()) !== undefined) return [];
    const offset = document.offsetAt(cursor.position);
    return editsIn(document, formatOnTyping(document.getText(), offset, params.ch, styleOf(params.options)));
  });

  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n', moreTriggerCharacter: [':'] },
  };
}

function styleOf(options: FormattingOptions): Style {
  need(typeof fieldOf(options, 'insertSpaces') === 'boolean', 'options with insertSpaces');
  const { tabSize } = options;
  need(
    Number.isInteger(tabSize) && tabSize >= 0 && tabSize <= MAX_TAB_SIZE,
    `a tabSize of at most ${MAX_TAB_SIZE}`,
  );
  return options;
}

function editsIn(document: SourceDocument, replacements: readonly OffsetEdit[]): TextEdit[] {
  return replacements.map(({ start, end, newText }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText,
  }));
}
