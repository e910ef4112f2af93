// A folder of test files, and the real `pir test` run in it.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { installedPath } from '../../server/src/source/platform/installation';
import { WAITING_COMMAND } from '../client/waiting-command';

export const PIR = installedPath('dist', 'pir.js');
export const NODE = `"${process.execPath}"`;

/** Its first line is line 2 of the file. */
export const main = (...lines) => ['.sub main :main', ...lines, '.end', ''].join('\n');
export const printing = (...lines) => main(...lines.map((line) => `say "${line}"`));
export const PASSING = printing('1..1', 'ok 1');

export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'pir test é')));
  private readonly children: ChildProcess[] = [];

  constructor() {
    this.write({ 'waits.js': WAITING_COMMAND });
  }

  path(name) {
    return join(this.folder, name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(files) {
    for (const [name, text] of Object.entries<string>(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  start(...args) {
    const child = spawn(process.execPath, [PIR, ...args], { cwd: this.folder });
    this.children.push(child);
    const printed = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => (printed[stream] += text));
    }
    const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
    const until = async (pattern) => {
      while (!pattern.test(printed.stdout)) await once(child.stdout, 'data');
    };
    return { child, printed, ended, until };
  }

  test(...args) {
    return this.start('test', ...args).ended;
  }

  /** The process id that a program has put in this file, once it is there. */
  async idIn(name) {
    while (!existsSync(this.path(name)) || this.read(name) === '') await setTimeout(20);
    return Number(this.read(name));
  }

  async dispose() {
    for (const child of this.children) {
      if (child.kill()) await once(child, 'close');
    }
    rmSync(this.folder, { recursive: true, maxRetries: 5 });
  }
}
