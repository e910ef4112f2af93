import { deepEqual } from 'fast-equals';
import {
  type CodeAction,
  type CodeActionParams,
  CodeActionRequest,
  CodeActionResolveRequest,
  CodeActionTriggerKind,
  type Command,
  type Diagnostic,
  ExecuteCommandRequest,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import {
  type Action,
  ACTION_KINDS,
  type ActionKind,
  actionsAt,
  isRefusal,
  placeOf,
  type Workspace,
} from '../../ide';
import { documentUriOf, fieldOf, need, rangeOf } from '../transport/parameters';
import type { Requests } from './requests';
import { toWorkspaceEdit } from './workspace-edit';

const APPLY_COMMAND = 'pir.applyAction';

/** Enough to find an action again when the user picks it. */
interface Ticket {
  readonly textDocument: { readonly uri: string; readonly version: number | null };
  readonly range: Range;
  readonly kind: ActionKind;
  readonly index: number;
  /** A change to another file may put another action at the index. */
  readonly title: string;
}

export function registerCodeActions(requests: Requests): ServerCapabilities {
  const { client } = requests;
  // Without `applyEdit`, edits can be sent only in a code action literal, even if the client did not declare
  // support.
  const takesOnlyCommands =
    !client.textDocument?.codeAction?.codeActionLiteralSupport && client.workspace?.applyEdit;
  return takesOnlyCommands ? registerAsCommands(requests) : registerAsLiterals(requests);
}

function registerAsLiterals(requests: Requests): ServerCapabilities {
  offerActions(requests, (action, ticket, params) => toCodeActions(requests, action, ticket, params));
  requests.on(CodeActionResolveRequest.type, ({ workspace, params }) =>
    params.edit || params.disabled ? params : { ...params, edit: redeem(requests, workspace, params.data) },
  );
  return { codeActionProvider: { codeActionKinds: [...ACTION_KINDS], resolveProvider: true } };
}

function registerAsCommands(requests: Requests): ServerCapabilities {
  offerActions(requests, ({ title }, ticket) => [{ title, command: APPLY_COMMAND, arguments: [ticket] }]);
  requests.on(ExecuteCommandRequest.type, async ({ workspace, params }) => {
    need(params.command === APPLY_COMMAND, `the command ${APPLY_COMMAND}`);
    await requests.connection.workspace.applyEdit(redeem(requests, workspace, params.arguments?.[0]));
    return null;
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_COMMAND] } };
}

function offerActions(
  requests: Requests,
  present: (action: Action, ticket: Ticket, params: CodeActionParams) => (CodeAction | Command)[],
): void {
  requests.onRange(CodeActionRequest.type, ({ workspace, selection, params }) => {
    const { uri } = params.textDocument;
    const textDocument = { uri, version: requests.documents.versionOf(uri) };
    return kindsWanted(params).flatMap((kind) =>
      actionsAt(workspace, selection, [kind]).flatMap((action, index) => {
        const ticket = { textDocument, range: selection.range, kind, index, title: action.title };
        return present(action, ticket, params);
      }),
    );
  });
}

function kindsWanted({ context }: CodeActionParams): ActionKind[] {
  const only = fieldOf(context, 'only');
  if (Array.isArray(only)) {
    return ACTION_KINDS.filter((kind) =>
      only.some((base) => base === '' || `${kind}.`.startsWith(`${base}.`)),
    );
  }
  // Editors ask at every move of the cursor, and show no action on the whole file then.
  const isAutomatic = fieldOf(context, 'triggerKind') === CodeActionTriggerKind.Automatic;
  return ACTION_KINDS.filter((kind) => !isAutomatic || kind !== 'source.fixAll');
}

function toCodeActions(
  requests: Requests,
  action: Action,
  ticket: Ticket,
  { context }: CodeActionParams,
): CodeAction[] {
  const support = requests.client.textDocument?.codeAction;
  const { title, kind } = action;
  const described: CodeAction = { title, kind };
  if (action.diagnostic) described.diagnostics = answeredBy(action, fieldOf(context, 'diagnostics'));
  if (action.isPreferred && support?.isPreferredSupport) described.isPreferred = true;

  const canWait = support?.dataSupport && support.resolveSupport?.properties.includes('edit');
  // A client that asks for one kind is about to apply it, so resolve it now and report any refusal.
  if (canWait && kind !== 'quickfix' && fieldOf(context, 'only') === undefined)
    return [{ ...described, data: ticket }];
  const outcome = action.edits();
  if (!isRefusal(outcome)) return [{ ...described, edit: toWorkspaceEdit(requests, outcome) }];
  return support?.disabledSupport ? [{ ...described, disabled: outcome }] : [];
}

function answeredBy({ diagnostic }: Action, sent: unknown): Diagnostic[] {
  if (diagnostic === undefined || !Array.isArray(sent)) return [];
  const { range } = placeOf(diagnostic.origin);
  return sent.filter(
    (other): other is Diagnostic =>
      fieldOf(other, 'code') === diagnostic.code && deepEqual(fieldOf(other, 'range'), range),
  );
}

function redeem(requests: Requests, workspace: Workspace, ticket: unknown): WorkspaceEdit {
  const { documents } = requests;
  const kind = ACTION_KINDS.find((known) => known === fieldOf(ticket, 'kind'));
  const index = fieldOf(ticket, 'index');
  need(kind !== undefined && typeof index === 'number', 'an action that this server offered');
  const uri = documentUriOf(ticket);
  const isCurrent = fieldOf(fieldOf(ticket, 'textDocument'), 'version') === documents.versionOf(uri);
  const action = isCurrent
    ? actionsAt(workspace, documents.selectionOf(uri, rangeOf(ticket)), [kind]).at(index)
    : undefined;
  if (action === undefined || action.title !== fieldOf(ticket, 'title')) {
    throw new ResponseError(
      LSPErrorCodes.ContentModified,
      'The document has changed since the action was offered.',
    );
  }
  const outcome = action.edits();
  if (isRefusal(outcome)) throw new ResponseError(LSPErrorCodes.RequestFailed, outcome.reason);
  return toWorkspaceEdit(requests, outcome);
}
