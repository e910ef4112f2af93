import {
  type Range,
  RequestType,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { bytecodeListing } from '../../ide';
import type { Requests } from './requests';

const disassembleRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { text: string; links: { range: Range; uri: string; line: number }[]; error?: string },
  void
>('pir/disassemble');

export function registerBytecode(requests: Requests): ServerCapabilities {
  requests.onDocument(disassembleRequest, ({ workspace, path }) => {
    const { text, links, error } = bytecodeListing(workspace, path);
    // There is a link for each instruction, but only a few files.
    const targets = new Set(links.map(({ target }) => target));
    const uris = new Map([...targets].map((target) => [target, requests.documents.uriOf(target)]));
    return {
      text,
      links: links.map(({ range, target, line }) => ({ range, uri: uris.get(target) as string, line })),
      error,
    };
  });
  return {};
}
