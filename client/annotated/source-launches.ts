// What to start for a source in another language: a launch configuration that covers it, or else its PIR.
import { basename, extname } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import {
  type DebugAdapterTracker,
  type DebugAdapterTrackerFactory,
  type DebugConfiguration,
  type DebugSession,
  EventEmitter,
  type Memento,
  type TextDocument,
  type Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DEBUG_TYPE } from '../debug-type';
import { isSourceDocument } from '../documents';
import { withoutIcons } from '../labels';
import { namesOpenFile } from '../open-file';
import { pickByFile } from '../pick-file';
import { generatedPrograms } from './generated-code';
import { launchesCovering, passesOpenFile } from './launch-coverage';

/** At least one of its lists has an entry. */
export interface Coverage {
  readonly folder: WorkspaceFolder | undefined;
  readonly configurations: readonly DebugConfiguration[];
  readonly programs: readonly Uri[];
}

export class SourceLaunches implements DebugAdapterTrackerFactory {
  private readonly learning = new EventEmitter<void>();
  readonly onDidLearnCompiler = this.learning.event;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly memory: Memento,
  ) {}

  /** Undefined for PIR itself, and for a file that nothing covers. */
  async coverageOf(document: TextDocument | undefined): Promise<Coverage | undefined> {
    if (document?.uri.scheme !== 'file' || isSourceDocument(document)) return undefined;
    const { uri } = document;
    const folder = workspace.getWorkspaceFolder(uri);
    const programs = await generatedPrograms(this.client, uri);
    const configurations = folder ? this.configurationsCovering(uri, folder, programs) : [];
    return configurations.length + programs.length > 0 ? { folder, configurations, programs } : undefined;
  }

  /** Learns that a compiler takes an extension, when the code that it made names the file that it was given. */
  createDebugAdapterTracker({ name, workspaceFolder, configuration }: DebugSession): DebugAdapterTracker {
    const written = writtenConfigurations(workspaceFolder).find((each) => each.name === name);
    if (written === undefined || !passesOpenFile(written) || !Array.isArray(configuration.args)) return {};
    const position = (written.args as unknown[]).findIndex(namesOpenFile);
    const givenName = basename(String(configuration.args[position]));
    return {
      onDidSendMessage: ({ event, body }: Partial<Dap.LoadedSourceEvent>): void => {
        if (event === 'loadedSource' && basename(body?.source.path ?? '') === givenName)
          void this.learnCompiler(String(written.program), givenName);
      },
    };
  }

  private configurationsCovering(
    source: Uri,
    folder: WorkspaceFolder,
    programs: readonly Uri[],
  ): DebugConfiguration[] {
    return launchesCovering(writtenConfigurations(folder), {
      path: source.fsPath,
      folder: folder.uri.fsPath,
      generatedPrograms: programs.map(({ fsPath }) => fsPath),
      knownCompilers: this.memory.get<string[]>(compilersKey(source.fsPath), []),
    });
  }

  private async learnCompiler(program: string, source: string): Promise<void> {
    const known = this.memory.get<string[]>(compilersKey(source), []);
    if (extname(source) === '' || known.includes(program)) return;
    await this.memory.update(compilersKey(source), [...known, program]);
    this.learning.fire();
  }
}

/** `base` has the options for a program that no configuration covers. Undefined if the user declines to choose. */
export async function chooseLaunch(
  { configurations, programs }: Coverage,
  base: Partial<DebugConfiguration>,
): Promise<DebugConfiguration | undefined> {
  if (configurations.length > 0) {
    const chosen = await pickConfiguration(configurations);
    return chosen && { ...chosen, ...(base.noDebug === true && { noDebug: true }) };
  }
  const program = (await pickByFile(programs, (uri) => uri, 'The program to start'))?.fsPath;
  if (program === undefined) return undefined;
  return { name: basename(program), ...base, type: DEBUG_TYPE, request: 'launch', program };
}

async function pickConfiguration(
  configurations: readonly DebugConfiguration[],
): Promise<DebugConfiguration | undefined> {
  if (configurations.length === 1) return configurations[0];
  const choices = configurations.map((each) => ({ label: withoutIcons(each.name), configuration: each }));
  return (await window.showQuickPick(choices, { placeHolder: 'The configuration to start' }))?.configuration;
}

function compilersKey(source: string): string {
  return `compilers of ${extname(source).toLowerCase()}`;
}

function writtenConfigurations(folder: WorkspaceFolder | undefined): DebugConfiguration[] {
  const all = workspace.getConfiguration('launch', folder).get('configurations');
  return Array.isArray(all) ? all.filter(isPirConfiguration) : [];
}

/** launch.json may hold anything. */
function isPirConfiguration(entry: Partial<DebugConfiguration> | null): entry is DebugConfiguration {
  return entry?.type === DEBUG_TYPE && typeof entry.name === 'string';
}
