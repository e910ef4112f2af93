// The commands of a transcript. Each does what an editor would, and gives the lines that it would show.
import { basename, join } from 'node:path';
import { readFileSync, writeFileSync } from 'node:fs';
import { containerAt, json, send } from './transcript-requests';
import { valueCommands } from './transcript-value-commands';

export function describeBreakpoint({ verified, line, message, reason }) {
  if (!verified) return `${reason === 'pending' ? 'pending' : 'not bound'}: ${message}`;
  return line === undefined ? 'bound' : `bound at ${line}`;
}

async function setBreakpoints(run, command, args) {
  return (await send(run, command, args)).breakpoints.map(describeBreakpoint);
}

/** `FILE START COUNT ["new line"]` puts lines in place of others, and gives the file's new text. */
function spliced(run, edit) {
  const [, name, start, count, added] = /^(\S+) (\d+) (\d+) (.*)$/.exec(edit);
  const lines = readFileSync(run.path(name), 'utf8').split('\n');
  lines.splice(Number(start) - 1, Number(count), ...json(added));
  return { source: { path: run.path(name) }, text: lines.join('\n') };
}

async function callsOnLine(run) {
  return (await send(run, 'stepInTargets', { frameId: run.frameId })).targets;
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

  'restart-frame': async (run) => {
    const { frameId } = run;
    run.frameId = 0;
    return [await run.go('restartFrame', { frameId })];
  },
  calls: async (run) => [(await callsOnLine(run)).map(({ label }) => label).join(', ') || 'none'],
  /** `into 2` enters the line's second call. */
  into: async (run, number) => [
    await run.go('stepIn', { targetId: (await callsOnLine(run))[number - 1]?.id ?? 0 }),
  ],
  /** Repeats a motion until the program ends, and gives the stops on one line. */
  trail: async (run, command) => [
    (await run.trail(command)).map((stop) => stop.replace(/^step: | \S+(?=:\d+$)/g, '')).join(' | '),
  ],

  save: async (run, edit) => {
    const { source, text } = spliced(run, edit);
    writeFileSync(source.path, text);
    await send(run, 'pir/unsavedText', { source });
  },
  unsaved: async (run, edit) => void (await send(run, 'pir/unsavedText', spliced(run, edit))),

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

  threads: async (run) =>
    (await send(run, 'threads')).threads.map(
      ({ id, name }) => `${id === run.threadId ? '*' : '|'} ${id} ${name}`,
    ),
  /** Selects a thread and its top frame. */
  thread: async (run, id) => {
    run.threadId = Number(id);
    run.frameId = (await send(run, 'stackTrace')).stackFrames[0]?.id ?? 0;
  },
  frame: async (run, id) => void (run.frameId = Number(id)),
  stack: async (run) => {
    const { stackFrames } = await send(run, 'stackTrace');
    return (await run.stack()).map(
      (line, id) => line + (stackFrames[id].presentationHint ? ' (folded)' : ''),
    );
  },
  frames: async (run, page) => {
    const { stackFrames, totalFrames } = await send(run, 'stackTrace', json(page));
    return [`${stackFrames.map(({ id, name }) => `${id} ${name}`).join(', ')} of ${totalFrames}`];
  },
  scopes: async (run) => {
    const { scopes } = await send(run, 'scopes', { frameId: run.frameId });
    return scopes.map(({ name, expensive }) => name + (expensive ? ' (closed)' : ''));
  },
  exception: async (run) => {
    const { exceptionId, description, breakMode } = await send(run, 'exceptionInfo');
    return [`${exceptionId}: ${description} (${breakMode})`];
  },

  backtrace: async (run) => {
    const { stackTrace } = (await send(run, 'exceptionInfo')).details;
    return stackTrace.replaceAll(join(run.folder, '/'), '').split('\n');
  },

  sources: async (run) => (await send(run, 'loadedSources')).sources.map(({ name }) => basename(name)),
  source: async (run) => {
    const { source } = (await send(run, 'stackTrace')).stackFrames[0];
    return (await send(run, 'source', { source, sourceReference: source.sourceReference })).content
      .trimEnd()
      .split('\n');
  },
  generated: async (run, name) => {
    const { generated } = await send(run, 'pir/generatedCode', { source: { path: run.path(name) } });
    return generated.map(({ source, mappings }) => {
      const lines = mappings.map((each) => `${each.line}=${each.generatedLine}-${each.generatedEndLine}`);
      return `${source.name}: ${lines.join(' ')}`;
    });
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
