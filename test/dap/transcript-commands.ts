// The commands of a transcript. Each does what an editor would, and gives the lines that it would show.
import { basename } from 'node:path';
import { readFileSync } from 'node:fs';
import { containerAt, json, send } from './transcript-requests';
import { valueCommands } from './transcript-value-commands';

export function describeBreakpoint({ verified, line, message }) {
  if (!verified) return `not bound: ${message}`;
  return line === undefined ? 'bound' : `bound at ${line}`;
}

async function setBreakpoints(run, command, args) {
  return (await send(run, command, args)).breakpoints.map(describeBreakpoint);
}

function motion(command) {
  return async (run, granularity) => {
    run.frameId = 0;
    return [await run.go(command, granularity ? { granularity } : {})];
  };
}

export const commands = {
  ...valueCommands,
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
