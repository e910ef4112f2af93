// The commands of a transcript. Each does what an editor would, and gives the lines that it would show.
import { basename } from 'node:path';
import { readFileSync } from 'node:fs';

function json(text, fallback) {
  return text ? JSON.parse(text) : fallback;
}

export function describeBreakpoint({ verified, line, message }) {
  if (!verified) return `not bound: ${message}`;
  return line === undefined ? 'bound' : `bound at ${line}`;
}

function describeVariable({ name, value, variablesReference, indexedVariables }) {
  const expansion = indexedVariables ? ` [${indexedVariables} elements]` : variablesReference ? ' +' : '';
  return `${name === undefined ? '' : `${name} = `}${value}${expansion}`;
}

/** A path is a scope and the names below it, between slashes. */
async function containerAt(run, path) {
  const [scopeName, ...names] = path.split('/');
  const { scopes } = (await run.client.scopesRequest({ frameId: run.frameId })).body;
  let container = scopes.find(({ name }) => name === scopeName);
  for (const step of names) container = (await run.children(container)).find(({ name }) => name === step);
  return container;
}

async function send(run, command, args = {}) {
  return (await run.client.send(command, { threadId: 1, ...args })).body;
}

async function setBreakpoints(run, command, args) {
  return (await send(run, command, args)).breakpoints.map(describeBreakpoint);
}

async function evaluate(run, expression, context) {
  const { result, ...rest } = await send(run, 'evaluate', { expression, context, frameId: run.frameId });
  return result === '' ? [] : [describeVariable({ value: result, ...rest })];
}

function motion(command) {
  return async (run, granularity) => {
    run.frameId = 0;
    return [await run.go(command, granularity ? { granularity } : {})];
  };
}

export const commands = {
  launch: async (run, options) => void (await run.launch(json(options, {}))),
  start: motion('configurationDone'),
  continue: motion('continue'),
  next: motion('next'),
  in: motion('stepIn'),
  out: motion('stepOut'),
  back: motion('stepBack'),
  reverse: motion('reverseContinue'),
  restart: motion('restart'),
  terminate: motion('terminate'),
  view: async (run) => [await run.go('pir/sourceView')],

  goto: async (run, place) => {
    const [name, line] = place.split(':');
    const { targets } = await send(run, 'gotoTargets', {
      source: { path: run.path(name) },
      line: Number(line),
    });
    return [targets.length === 0 ? 'no target' : await run.go('goto', { targetId: targets[0].id })];
  },

  /** `break FILE [3, {"line": 5, "condition": "n > 1"}]`; `.` is the source of the top frame. */
  break: async (run, text) => {
    const [, name, list] = /^(\S+) (.*)$/.exec(text);
    const breakpoints = json(list).map((entry) => (typeof entry === 'number' ? { line: entry } : entry));
    const source =
      name === '.' ? (await send(run, 'stackTrace')).stackFrames[0].source : { path: run.path(name) };
    return setBreakpoints(run, 'setBreakpoints', { source, breakpoints });
  },
  functions: (run, list) => setBreakpoints(run, 'setFunctionBreakpoints', { breakpoints: json(list) }),
  exceptions: async (run, list) => void (await send(run, 'setExceptionBreakpoints', { filters: json(list) })),
  data: async (run, path) => {
    const [, parent, name] = /^(.*)\/(.*)$/.exec(path);
    const { variablesReference } = await containerAt(run, parent);
    const { dataId, description } = await send(run, 'dataBreakpointInfo', { variablesReference, name });
    return dataId === null
      ? [description]
      : setBreakpoints(run, 'setDataBreakpoints', { breakpoints: [{ dataId }] });
  },

  frame: async (run, id) => void (run.frameId = Number(id)),
  stack: async (run) => {
    const { stackFrames } = await send(run, 'stackTrace');
    return (await run.stack()).map(
      (line, id) => line + (stackFrames[id].presentationHint ? ' (folded)' : ''),
    );
  },
  scopes: async (run) => (await send(run, 'scopes', { frameId: run.frameId })).scopes.map(({ name }) => name),
  show: async (run, text) => {
    const [, path, page] = /^(.*?)( \{.*\})?$/.exec(text);
    return (await run.children(await containerAt(run, path), json(page, {}))).map(describeVariable);
  },
  set: async (run, text) => {
    const [, parent, name, value] = /^(.*)\/(.*?) = (.*)$/.exec(text);
    const { variablesReference } = await containerAt(run, parent);
    return [describeVariable(await send(run, 'setVariable', { variablesReference, name, value }))];
  },
  watch: (run, expression) => evaluate(run, expression, 'watch'),
  console: (run, expression) => evaluate(run, expression, 'repl'),
  complete: async (run, text) => {
    const { targets } = await send(run, 'completions', {
      text,
      column: text.length + 1,
      frameId: run.frameId,
    });
    return [targets.map(({ label }) => label).join(' ')];
  },
  exception: async (run) => {
    const { exceptionId, description, breakMode } = await send(run, 'exceptionInfo');
    return [`${exceptionId}: ${description} (${breakMode})`];
  },

  sources: async (run) => (await send(run, 'loadedSources')).sources.map(({ name }) => basename(name)),
  source: async (run) => {
    const { source } = (await send(run, 'stackTrace')).stackFrames[0];
    return (await send(run, 'source', { source, sourceReference: source.sourceReference })).content
      .trimEnd()
      .split('\n');
  },
  disassemble: async (run, text) => {
    const [instructionOffset, instructionCount] = text.split(' ').map(Number);
    const memoryReference = (await send(run, 'stackTrace')).stackFrames[0].instructionPointerReference;
    const { instructions } = await send(run, 'disassemble', {
      memoryReference,
      instructionOffset,
      instructionCount,
    });
    return instructions.map(({ address, instruction, line }) => {
      return `${address === memoryReference ? '*' : '|'} ${line ?? '-'} ${instruction}`.trimEnd();
    });
  },
  file: async (run, name) => readFileSync(run.path(name), 'utf8').trimEnd().split('\n'),
};
