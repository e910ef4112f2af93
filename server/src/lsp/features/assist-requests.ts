import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  CompletionRequest,
  HoverRequest,
  type InlayHint,
  InlayHintKind,
  InlayHintRequest,
  InsertTextFormat,
  type Range,
  type ServerCapabilities,
  SignatureHelpRequest,
  type SignatureInformation,
  TextEdit,
} from 'vscode-languageserver';
import {
  type Completion,
  type CompletionKind,
  completionsAt,
  hoverAt,
  inlayHintsIn,
  type Signature,
  signatureHelpAt,
} from '../../ide';
import { fieldOf } from '../transport/parameters';
import { markupOf } from './markup';
import type { Requests } from './requests';

const ITEM_KINDS: Record<CompletionKind, CompletionItemKind> = {
  op: CompletionItemKind.Operator,
  keyword: CompletionItemKind.Keyword,
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  label: CompletionItemKind.Reference,
  sub: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  attribute: CompletionItemKind.Field,
  argument: CompletionItemKind.Field,
  macro: CompletionItemKind.Function,
  directive: CompletionItemKind.Keyword,
  flag: CompletionItemKind.Property,
  type: CompletionItemKind.Class,
  library: CompletionItemKind.Module,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  snippet: CompletionItemKind.Snippet,
};

/** A client that lists no kinds knows only those up to `Reference`. */
const FIRST_KINDS: Partial<Record<CompletionKind, CompletionItemKind>> = {
  op: CompletionItemKind.Keyword,
  constant: CompletionItemKind.Value,
  folder: CompletionItemKind.File,
};

const HINT_STYLES: Record<'parameter' | 'value' | 'type', Partial<InlayHint>> = {
  parameter: { kind: InlayHintKind.Parameter, paddingRight: true },
  value: { paddingLeft: true },
  type: { kind: InlayHintKind.Type },
};

export function registerAssist(requests: Requests): ServerCapabilities {
  const { client } = requests;

  requests.onCursor(HoverRequest.type, ({ workspace, cursor }) => {
    const hover = hoverAt(workspace, cursor);
    if (hover === undefined) return null;
    const contents = markupOf(hover.documentation, client.textDocument?.hover?.contentFormat);
    // A hover's bare string would be read as Markdown.
    const verbatim = typeof contents === 'string' ? { language: 'text', value: contents } : contents;
    return { range: hover.range, contents: verbatim };
  });

  requests.onCursor(CompletionRequest.type, ({ workspace, cursor, params }) => {
    // A client that has more lines than we do, as when CR alone ends them, would get edits for another line.
    const found =
      cursor.position.line === params.position.line ? completionsAt(workspace, cursor) : undefined;
    if (found === undefined) return { isIncomplete: false, items: [] };
    const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport;
    const usable = found.items.filter(({ kind }) => takesSnippets || kind !== 'snippet');
    return { isIncomplete: false, items: usable.map((item) => completionItemOf(item, found.range, client)) };
  });

  requests.onCursor(SignatureHelpRequest.type, ({ workspace, cursor }) => {
    const help = signatureHelpAt(workspace, cursor);
    if (help === undefined) return null;
    const signatures = help.signatures.map((signature) => signatureOf(signature, client));
    const { activeSignature } = help;
    return {
      signatures,
      activeSignature,
      activeParameter: activeParameterOf(help.signatures[activeSignature], client),
    };
  });

  requests.onRange(InlayHintRequest.type, ({ workspace, selection }) =>
    inlayHintsIn(workspace, selection).map(({ kind, position, label }) => ({
      position,
      label,
      ...HINT_STYLES[kind],
    })),
  );

  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['.', ':', '$', "'", '"', '/'] },
    signatureHelpProvider: { triggerCharacters: ['(', ',', ' '], retriggerCharacters: [')'] },
    inlayHintProvider: true,
  };
}

function completionItemOf(item: Completion, range: Range, client: ClientCapabilities): CompletionItem {
  const { label, kind, detail, filterText, documentation, addedLine } = item;
  const abilities = client.textDocument?.completion;
  const knowsAllKinds = abilities?.completionItemKind?.valueSet !== undefined;
  return {
    label,
    kind: knowsAllKinds ? ITEM_KINDS[kind] : (FIRST_KINDS[kind] ?? ITEM_KINDS[kind]),
    detail,
    filterText,
    sortText: rankOf(item) + label,
    documentation: documentation && markupOf(documentation, abilities?.completionItem?.documentationFormat),
    insertTextFormat: kind === 'snippet' ? InsertTextFormat.Snippet : undefined,
    textEdit: TextEdit.replace(range, item.text ?? label),
    additionalTextEdits: addedLine && [TextEdit.insert(addedLine.position, addedLine.text)],
  };
}

/** The sub's own names come first. */
function rankOf({ kind, isUnlikely }: Completion): string {
  if (isUnlikely) return '2';
  return kind === 'variable' || kind === 'label' || kind === 'argument' ? '0' : '1';
}

/** Only since 3.18 can null say "none". An older client gets undefined. */
function activeParameterOf(
  { activeParameter }: Signature,
  client: ClientCapabilities,
): number | null | undefined {
  const abilities = client.textDocument?.signatureHelp;
  // The specification's text and its types put the capability in different places.
  const takesNull = [abilities, abilities?.signatureInformation].some(
    (each) => fieldOf(each, 'noActiveParameterSupport') === true,
  );
  return activeParameter ?? (takesNull ? null : undefined);
}

function signatureOf(signature: Signature, client: ClientCapabilities): SignatureInformation {
  const { label, parameters, documentation } = signature;
  const abilities = client.textDocument?.signatureHelp?.signatureInformation;
  const takesOffsets = abilities?.parameterInformation?.labelOffsetSupport === true;
  const activeParameter = activeParameterOf(signature, client);
  // An index that is left out or too large means the first, so only a signature with no parameters has none marked.
  const shown = activeParameter === undefined ? [] : parameters;
  return {
    label,
    parameters: shown.map(([start, end]) => ({
      label: takesOffsets ? [start, end] : label.slice(start, end),
    })),
    activeParameter: abilities?.activeParameterSupport ? activeParameter : undefined,
    documentation:
      documentation.length > 0 ? markupOf(documentation, abilities?.documentationFormat) : undefined,
  };
}
