// Hover and inline values in annotated sources. VS Code has its own rules for a file with no provider, so ours are
// registered only for the files that a session's stack has shown, and only while it runs.
import { basename, dirname } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import {
  debug,
  type DebugAdapterTracker,
  type DebugSession,
  Disposable,
  EvaluatableExpression,
  type InlineValue,
  type InlineValueContext,
  InlineValueEvaluatableExpression,
  InlineValueText,
  languages,
  type Position,
  Range,
  RelativePattern,
  type TextDocument,
  Uri,
} from 'vscode';
import { DEBUG_TYPE } from '../debug-type';
import { isSourceDocument } from '../documents';
import { expressionAt, linesOfFunction, type Span, variablesOn } from './source-text';

const PIR_FILE = /\.(pir|pasm)$/i;
/** As NQP writes one. It is in no scope. */
const ATTRIBUTE = /^[$@%&]!/;

export function registerSourceValues(): Disposable {
  return debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
    createDebugAdapterTracker: (session) => new SourceValues(session),
  });
}

class SourceValues implements DebugAdapterTracker {
  private readonly providersByPath = new Map<string, Disposable>();
  private readonly frameNames = new Map<number, string>();

  constructor(private readonly session: DebugSession) {}

  /** This sees a stack before VS Code does, so the providers are there for the first stop. */
  onDidSendMessage(message: Partial<Dap.StackTraceResponse>): void {
    if (message.command !== 'stackTrace') return;
    for (const { id, name, source } of message.body?.stackFrames ?? []) {
      this.frameNames.set(id, name);
      if (source?.path && !source.sourceReference && !PIR_FILE.test(source.path))
        this.provideFor(source.path);
    }
  }

  onWillStopSession(): void {
    for (const providers of this.providersByPath.values()) providers.dispose();
    this.providersByPath.clear();
  }

  onExit(): void {
    this.onWillStopSession();
  }

  private provideFor(path: string): void {
    if (this.providersByPath.has(path)) return;
    // A glob has no escapes, but `?` matches the characters that would need one.
    const name = basename(path).replace(/[*[\]{}]/g, '?');
    const selector = { pattern: new RelativePattern(Uri.file(dirname(path)), name) };
    const providers = Disposable.from(
      languages.registerEvaluatableExpressionProvider(selector, { provideEvaluatableExpression }),
      languages.registerInlineValuesProvider(selector, {
        provideInlineValues: (document, view, context) => this.inlineValues(document, view, context),
      }),
    );
    this.providersByPath.set(path, providers);
  }

  private async inlineValues(
    document: TextDocument,
    view: Range,
    { frameId, stoppedLocation }: InlineValueContext,
  ): Promise<InlineValue[]> {
    // The language server has those of PIR, whatever the file is called.
    if (debug.activeDebugSession?.id !== this.session.id || isSourceDocument(document)) return [];
    const stop = Math.min(stoppedLocation.start.line, document.lineCount - 1);
    const lines = Array.from({ length: stop + 1 }, (_, line) => document.lineAt(line).text);
    const values = await this.valuesInScope(frameId);
    return linesOfFunction(lines, stop, this.frameNames.get(frameId) ?? '')
      .filter((line) => view.start.line <= line && line <= view.end.line)
      .flatMap((line) => variablesOn(lines[line]).flatMap((name) => inlineValueOf(line, name, values) ?? []));
  }

  /** In the annotated view, the scopes with the user's variables are marked as locals, innermost first. */
  private async valuesInScope(frameId: number): Promise<Map<string, string>> {
    const { scopes } = (await this.session.customRequest('scopes', {
      frameId,
    })) as Dap.ScopesResponse['body'];
    const values = new Map<string, string>();
    for (const { variablesReference } of scopes.filter(
      ({ presentationHint }) => presentationHint === 'locals',
    )) {
      const { variables } = (await this.session.customRequest('variables', {
        variablesReference,
      })) as Dap.VariablesResponse['body'];
      for (const { name, value } of variables) {
        if (!values.has(name)) values.set(name, value);
      }
    }
    return values;
  }
}

function inlineValueOf(
  line: number,
  { start, end, text }: Span,
  values: ReadonlyMap<string, string>,
): InlineValue | undefined {
  const range = new Range(line, start, line, end);
  const value = values.get(text);
  if (value !== undefined) return new InlineValueText(range, `${text} = ${value}`);
  return ATTRIBUTE.test(text) ? new InlineValueEvaluatableExpression(range, text) : undefined;
}

function provideEvaluatableExpression(
  document: TextDocument,
  { line, character }: Position,
): EvaluatableExpression | undefined {
  const span = expressionAt(document.lineAt(line).text, character);
  return span && new EvaluatableExpression(new Range(line, span.start, line, span.end), span.text);
}
