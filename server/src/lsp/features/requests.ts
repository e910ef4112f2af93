// The one way in for a feature's requests: parameter checks, clamping, cancellation and staleness.
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  LSPErrorCodes,
  type Range,
  type RequestType,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { FilePosition, FileRange, Workspace } from '../../ide';
import type { Documents } from '../workspace/documents';
import { documentUriOf, fieldOf, need, positionOf, rangeOf } from '../transport/parameters';
import type { Session } from '../session';
import { pathOf } from '../workspace/uris';

/** Registers a group of handlers, and returns the capabilities that they give the server. */
export type Feature = (requests: Requests) => ServerCapabilities;

export interface Context<Params> {
  readonly workspace: Workspace;
  readonly params: Params;
  readonly token: CancellationToken;
}

type Handler<Given, Result> = (given: Given) => NoInfer<Result> | Promise<NoInfer<Result>>;
type Request<Params, Result> = RequestType<Params, Result, unknown>;

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** A partial answer to these would mislead, so they wait for the index. The others use what it has so far. */
const WHOLE_WORKSPACE_METHODS = new Set([
  'textDocument/references',
  'textDocument/prepareRename',
  'textDocument/rename',
  'textDocument/prepareCallHierarchy',
  'callHierarchy/outgoingCalls',
  'callHierarchy/incomingCalls',
  'textDocument/implementation',
  'textDocument/prepareTypeHierarchy',
  'typeHierarchy/supertypes',
  'typeHierarchy/subtypes',
  'workspace/symbol',
  'workspace/diagnostic',
  'pir/includers',
  'pir/generatedCode',
  'pir/generatedPrograms',
]);

/** A handler only translates: the feature itself is a function in ide/. */
export class Requests {
  readonly documents: Documents;
  readonly client: ClientCapabilities;

  constructor(
    readonly connection: Connection,
    readonly session: Session,
    readonly initializeParams: InitializeParams,
  ) {
    this.client = initializeParams.capabilities;
    this.documents = session.documents;
  }

  /** For a request about no one document. The handler checks its fields with `need`. */
  on<Params, Result>(type: Request<Params, Result>, handler: Handler<Context<Params>, Result>): void {
    this.connection.onRequest(type.method, async (params: Params, token: CancellationToken) => {
      need(typeof params === 'object' && params !== null, 'parameters');
      const versionAsked = this.versionOf(params);
      const needsIndex = WHOLE_WORKSPACE_METHODS.has(type.method);
      const ready = needsIndex ? this.session.indexedWorkspace() : this.session.loadedWorkspace();
      const workspace = await Promise.race([ready, cancellationOf(token)]);
      return this.session.withAllFiles(() => {
        if (token.isCancellationRequested) throw cancelledError();
        if (this.versionOf(params) !== versionAsked) {
          throw new ResponseError(
            LSPErrorCodes.ContentModified,
            'The document has changed since the request.',
          );
        }
        return handler({ workspace, params, token });
      });
    });
  }

  onDocument<Params extends DocumentParams, Result>(
    type: Request<Params, Result>,
    handler: Handler<Context<Params> & { readonly path: string }, Result>,
  ): void {
    this.on(type, (context) => handler({ ...context, path: pathOf(documentUriOf(context.params)) }));
  }

  /** The cursor is clamped to the document. */
  onCursor<Params extends TextDocumentPositionParams, Result>(
    type: Request<Params, Result>,
    handler: Handler<Context<Params> & { readonly cursor: FilePosition }, Result>,
  ): void {
    this.on(type, (context) => {
      const textDocument = { uri: documentUriOf(context.params) };
      const cursor = this.documents.cursorOf({ textDocument, position: positionOf(context.params) });
      return handler({ ...context, cursor });
    });
  }

  /** The selection is clamped to the document, and its start is not after its end. */
  onRange<Params extends DocumentParams & { readonly range: Range }, Result>(
    type: Request<Params, Result>,
    handler: Handler<Context<Params> & { readonly selection: FileRange }, Result>,
  ): void {
    this.on(type, (context) => {
      const selection = this.documents.selectionOf(documentUriOf(context.params), rangeOf(context.params));
      return handler({ ...context, selection });
    });
  }

  private versionOf(params: unknown): number | null {
    const uri = fieldOf(fieldOf(params, 'textDocument'), 'uri');
    return typeof uri === 'string' ? this.documents.versionOf(uri) : null;
  }
}

function cancellationOf(token: CancellationToken): Promise<never> {
  return new Promise((_resolve, reject) => token.onCancellationRequested(() => reject(cancelledError())));
}

export function cancelledError(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}
