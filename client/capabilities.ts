import type { LanguageClient } from 'vscode-languageclient/node';

/** Asks the server for one of its own notifications. Must be called before the client starts. */
export function declareCapability(client: LanguageClient, name: string): void {
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { ...(capabilities.experimental as object | undefined), [name]: true };
    },
    initialize: () => undefined,
    getState: () => ({ kind: 'static' }),
    clear: () => undefined,
  });
}
