import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { preloadInto, reachedIn } from '../electron/imitation';

const installation = process.env.PIR_CODE_SERVER ?? join(homedir(), '.cache/pir-tools/code-server-4.100.3');
const entry = join(installation, 'node_modules/code-server/out/node/entry.js');

export interface CodeServer {
  readonly url: string;
  /** The ids of the language servers that this VS Code has started. */
  languageServers(): number[];
  /** Which of our commands have run under the imitation of Electron. */
  ranUnderElectron(): string[];
  stop(): Promise<void>;
}

/** Starts VS Code on a free loopback port with these extensions. It writes only inside `home`. */
export async function startCodeServer(
  home: string,
  vsixPaths: string[],
  settings: object,
  asksForTrust = false,
): Promise<CodeServer> {
  if (!existsSync(entry)) throw new Error(`No code-server in ${installation}: run .ci/install.`);

  const userData = join(home, 'user-data');
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User', 'settings.json'), JSON.stringify(settings));

  const command = [entry, '--user-data-dir', userData, '--extensions-dir', join(home, 'extensions')];
  // The empty PATH proves that the extension needs no Node of its own.
  const env = { HOME: home, PATH: join(home, 'no-programs'), EXTENSIONS_GALLERY: '{}' };
  const installs = vsixPaths.flatMap((path) => ['--install-extension', path]);
  execFileSync(process.execPath, [...command, ...installs], { env, stdio: 'pipe' });
  const electronLog = join(home, 'electron.log');
  preloadInto(join(home, 'extensions'), electronLog);

  const local = ['--auth', 'none', '--bind-addr', '127.0.0.1:0'];
  const disabled = ['telemetry', 'update-check', 'proxy', ...(asksForTrust ? [] : ['workspace-trust'])].map(
    (name) => `--disable-${name}`,
  );
  // In a process group of its own, so that stopping it stops the extension host and our server too.
  const child = spawn(process.execPath, [...command, ...local, ...disabled], { env, detached: true });
  const killGroup = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
  };
  const interrupt = () => process.exit(130);
  process.once('exit', killGroup).once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const exited = once(child, 'exit');

  return {
    url: await listeningUrl(child),
    languageServers() {
      const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
      const isOurs = (row: string) => row.includes(join(home, 'extensions')) && row.includes('pir.js lsp');
      return rows.filter(isOurs).map((row) => parseInt(row));
    },
    ranUnderElectron: () => reachedIn(electronLog),
    async stop() {
      killGroup();
      await exited;
      process.off('exit', killGroup).off('SIGINT', interrupt).off('SIGTERM', interrupt);
    },
  };
}

function listeningUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output += chunk;
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (url !== undefined) resolve(url);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}
