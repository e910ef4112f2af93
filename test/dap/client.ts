import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';

const pirCommand = join(__dirname, '../../dist/pir.js');

/** The built adapter over stdio, on files that are written to a temporary folder. */
export class DebugRun {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'pir dap é-')));
  client = new DebugClient(process.execPath, pirCommand, 'pir');
  output = { stdout: '', stderr: '' };
  exitCode;
  /** The frame that the user has selected. */
  frameId = 0;
  /** The thread that has stopped, or that the user has selected. */
  threadId = 1;

  constructor(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text.replace(/^\n/, ''));
    }
    this.client.on('output', ({ body }) => (this.output[body.category] += body.output));
    this.client.on('exited', ({ body }) => (this.exitCode = body.exitCode));
  }

  path(name) {
    return join(this.folder, name);
  }

  async initialize(capabilities = {}) {
    this.adapter = spawn(process.execPath, [pirCommand, 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.client.connect(this.adapter.stdout, this.adapter.stdin);
    await this.client.initializeRequest({ adapterID: 'pir', pathFormat: 'path', ...capabilities });
  }

  /** Leaves the program waiting for its breakpoints. */
  async launch(options = {}, capabilities = {}) {
    await this.initialize(capabilities);
    const initialized = once(this.client, 'initialized');
    await this.client.launchRequest({ program: this.path('main.pir'), cwd: this.folder, ...options });
    await initialized;
  }

  /** Plays the editor's part, with a terminal that starts in the wrong folder. */
  async launchInTerminal(capabilities = {}, options = {}) {
    const terminal = {};
    const dispatch = this.client.dispatch.bind(this.client);
    this.client.dispatch = (text) => {
      const { command, arguments: request } = JSON.parse(text);
      if (command !== 'runInTerminal') return dispatch(text);
      terminal.request = request;
      terminal.child = spawn(request.args[0], request.args.slice(1), { cwd: tmpdir() });
    };
    await this.launch(
      { console: 'integratedTerminal', ...options },
      { supportsRunInTerminalRequest: true, ...capabilities },
    );
    return terminal;
  }

  /** Gives a list that each later event and response is added to, in the order that they come. */
  recordMessages() {
    const messages = [];
    const dispatch = this.client.dispatch.bind(this.client);
    this.client.dispatch = (text) => {
      messages.push(JSON.parse(text));
      dispatch(text);
    };
    return messages;
  }

  /** Gives the body of the response. */
  async send(command, args) {
    return (await this.client.send(command, args)).body;
  }

  async setBreakpoints(name, ...lines) {
    const source = { path: this.path(name) };
    const response = await this.client.setBreakpointsRequest({
      source,
      breakpoints: lines.map((line) => ({ line })),
    });
    return response.body.breakpoints;
  }

  /** Sends a request that lets the program run, and tells where it stopped and why. */
  async go(command = 'continue', args = {}) {
    const waiting = new AbortController();
    const events = ['stopped', 'terminated'].map((name) => once(this.client, name, waiting));
    const halted = Promise.race(events).finally(() => waiting.abort());
    await this.client.send(command, { threadId: this.threadId, ...args }).catch((error) => {
      halted.catch(() => undefined);
      waiting.abort();
      throw error;
    });
    const [event] = await halted;
    this.threadId = event.body?.threadId ?? 1;
    return event.event === 'terminated' ? 'ended' : `${event.body.reason}: ${(await this.stack())[0]}`;
  }

  start() {
    return this.go('configurationDone');
  }

  /** Repeats a request until the program ends. */
  async trail(command) {
    const stops = [];
    while (stops.at(-1) !== 'ended' && stops.length < 100) stops.push(await this.go(command));
    return stops;
  }

  async stack() {
    const { stackFrames } = (await this.client.stackTraceRequest({ threadId: this.threadId })).body;
    return stackFrames.map(
      ({ name, source, line }) => `${name} ${basename(source.path ?? source.name)}:${line}`,
    );
  }

  /** The values in a scope, or below the variables that `path` names in it. */
  async values(scopeName, path = [], frameId = 0) {
    const { scopes } = (await this.client.scopesRequest({ frameId })).body;
    let variables = await this.children(scopes.find(({ name }) => name === scopeName));
    for (const step of path) variables = await this.children(variables.find(({ name }) => name === step));
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async children({ variablesReference }, page = {}) {
    return (await this.client.variablesRequest({ variablesReference, ...page })).body.variables;
  }

  async dispose() {
    if (this.adapter?.exitCode === null && this.adapter.signalCode === null) {
      const exited = once(this.adapter, 'exit');
      this.adapter.stdin.end();
      await exited;
    }
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Gives a function that makes runs, each of which ends with its test. */
export function useDebugRuns() {
  const runs = [];
  afterEach(() => Promise.all(runs.splice(0).map((run) => run.dispose())));
  return (files) => runs[runs.push(new DebugRun(files)) - 1];
}
