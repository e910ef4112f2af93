import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Settings, Workspace } from '../../ide';
import { pathKey } from '../../source/platform/paths';
import { fieldOf } from '../transport/parameters';
import { pathOf } from './uris';

const SECTION = 'pir';

/** Users edit settings by hand, so a value of the wrong type is passed over. */
function toSettings(section: unknown): Settings {
  const paths = (name: string): string[] => {
    const value = fieldOf(section, name);
    return Array.isArray(value) ? value.filter((path) => typeof path === 'string') : [];
  };
  return { includePaths: paths('includePaths'), libraryPaths: paths('libraryPaths') };
}

function firstFolders({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (Array.isArray(workspaceFolders)) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}

/** Keeps the workspace's folders and their settings in sync with the client's. */
export class Folders {
  private uris: string[];
  /** The settings from a client without `workspace/configuration`, which pushes them at start-up and on change. */
  private pushedSettings: unknown;
  /** The last settings fetched from the client, by folder. The key undefined is for files outside any folder. */
  private askedSettings = new Map<string | undefined, unknown>();
  private readonly capabilities: ClientCapabilities['workspace'];

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    client: InitializeParams,
  ) {
    this.uris = firstFolders(client);
    this.pushedSettings = client.initializationOptions;
    this.capabilities = client.capabilities.workspace;
  }

  get paths(): string[] {
    return this.localUris.map(pathOf);
  }

  private get localUris(): string[] {
    return this.uris.filter((uri) => uri.startsWith('file:'));
  }

  async listen(onSettingsChange: () => void, onFoldersChange: () => void): Promise<void> {
    this.connection.onDidChangeConfiguration(({ settings }) => {
      this.pushedSettings = fieldOf(settings, SECTION) ?? this.pushedSettings;
      onSettingsChange();
    });
    if (this.capabilities?.workspaceFolders) {
      this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = new Set(removed.map(({ uri }) => pathKey(pathOf(uri))));
        const kept = this.uris.filter((uri) => !gone.has(pathKey(pathOf(uri))));
        this.uris = [...kept, ...added.map(({ uri }) => uri)];
        onFoldersChange();
      });
    }
    if (this.capabilities?.didChangeConfiguration?.dynamicRegistration) {
      await this.connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION });
    }
  }

  /** Takes effect at once with what is known, and again when the client has answered. */
  async configure(): Promise<void> {
    this.applySettings();
    if (!this.capabilities?.configuration) return;
    const scopes = [undefined, ...this.localUris];
    const items = scopes.map((scopeUri) => ({ scopeUri, section: SECTION }));
    const sections: unknown[] = await this.connection.workspace.getConfiguration(items);
    this.askedSettings = new Map(scopes.map((scope, index) => [scope, sections[index]]));
    this.applySettings();
  }

  private applySettings(): void {
    const settingsOf = (scope?: string): Settings =>
      toSettings(this.askedSettings.get(scope) ?? this.pushedSettings);
    const folders = this.localUris.map((uri) => ({ path: pathOf(uri), settings: settingsOf(uri) }));
    this.workspace.configure(folders, settingsOf());
  }
}
