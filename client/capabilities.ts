// Each of these must be called before the client starts.
import type { BaseLanguageClient, ClientCapabilities } from 'vscode-languageclient';

/** Asks the server for one of its own notifications. */
export function declareCapability(client: BaseLanguageClient, name: string, value: unknown = true): void {
  changeCapabilities(client, (capabilities) => {
    capabilities.experimental = { ...(capabilities.experimental as object | undefined), [name]: value };
  });
}

/** The server offers lenses for these commands alone. */
export function declareCommands(client: BaseLanguageClient, commands: readonly string[]): void {
  declareCapability(client, 'commands', { commands });
}

/** The server then sends the diagnostics of the open programs as soon as it has them, and checks no others. */
export function declinePullDiagnostics(client: BaseLanguageClient): void {
  changeCapabilities(client, ({ textDocument }) => delete textDocument?.diagnostic);
}

function changeCapabilities(
  client: BaseLanguageClient,
  change: (capabilities: ClientCapabilities) => void,
): void {
  client.registerFeature({
    fillClientCapabilities: change,
    initialize: () => undefined,
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  });
}
