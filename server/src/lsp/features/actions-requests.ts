import {
  RequestType,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  WillRenameFilesRequest,
} from 'vscode-languageserver';
import { editsForMoves, expandMacro, type ExpansionDepth, type MacroExpansion, type Move } from '../../ide';
import { registerCodeActions } from './code-actions';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import { pathOf } from '../workspace/uris';
import { toWorkspaceEdit } from './workspace-edit';

interface ExpandMacroParams extends TextDocumentPositionParams {
  readonly depth?: ExpansionDepth | null;
}

const expandMacroRequest = new RequestType<ExpandMacroParams, MacroExpansion | null, void>('pir/expandMacro');

export function registerActions(requests: Requests): ServerCapabilities {
  requests.onCursor(expandMacroRequest, ({ workspace, cursor, params }) => {
    const depth = params.depth ?? 'full';
    need(['full', 'step'].includes(depth), "a depth of 'full' or 'step'");
    return expandMacro(workspace, cursor, depth) ?? null;
  });

  requests.on(WillRenameFilesRequest.type, ({ workspace, params }) => {
    need(Array.isArray(params.files), 'a list of files');
    const edits = editsForMoves(workspace, params.files.flatMap(toMoves));
    return edits.length === 0 ? null : toWorkspaceEdit(requests, edits);
  });

  // A file of any name may be included, and a folder may hold one.
  const filters = [{ pattern: { glob: '**/*' } }];
  return { ...registerCodeActions(requests), workspace: { fileOperations: { willRename: { filters } } } };
}

function toMoves(rename: unknown): Move[] {
  const [oldUri, newUri] = [fieldOf(rename, 'oldUri'), fieldOf(rename, 'newUri')];
  need(typeof oldUri === 'string' && typeof newUri === 'string', 'an oldUri and a newUri for each file');
  const isOnDisk = oldUri.startsWith('file:') && newUri.startsWith('file:');
  return isOnDisk ? [{ from: pathOf(oldUri), to: pathOf(newUri) }] : [];
}
