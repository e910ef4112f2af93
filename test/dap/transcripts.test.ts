// A transcript holds files, each after a `//- NAME` line, and then a session after `//- session`:
// commands that start with `> `, each followed by what it shows. UPDATE_TRANSCRIPTS=1 rewrites the sessions.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useDebugRuns } from './client';
import { commands as commonCommands, describeBreakpoint } from './transcript-commands';
import { flowCommands } from './transcript-flow-commands';

const commands = { ...flowCommands, ...commonCommands };
const folder = join(__dirname, 'transcripts');
const SESSION = '//- session\n';

function filesIn(text) {
  return Object.fromEntries(
    text
      .split(/^\/\/- /m)
      .slice(1)
      .map((part) => [part.slice(0, part.indexOf('\n')), part.slice(part.indexOf('\n'))]),
  );
}

async function play(run, session) {
  const lines = [];
  run.client.on('output', ({ body }) => {
    const text = body.output.replaceAll(join(run.folder, '/'), '').replace(/pc \d+/g, 'pc N');
    lines.push(
      ...text
        .trimEnd()
        .split('\n')
        .map((line) => `${body.category}: ${line}`),
    );
  });
  run.client.on('breakpoint', ({ body }) =>
    lines.push(`breakpoint changed: ${describeBreakpoint(body.breakpoint)}`),
  );
  for (const line of session.split('\n').filter((each) => /^[>#] /.test(each))) {
    lines.push(line);
    if (line.startsWith('#')) continue;
    const [, name, rest] = /^> (\S+) ?(.*)$/.exec(line);
    const shown = await commands[name](run, rest).catch((error) => [`error: ${error.message}`]);
    lines.push(...(shown ?? []));
  }
  return `${lines.join('\n')}\n`;
}

describe('debugging transcripts', () => {
  const debug = useDebugRuns();

  for (const name of readdirSync(folder)) {
    it(name, async () => {
      const [files, expected] = readFileSync(join(folder, name), 'utf8').split(SESSION);
      const actual = await play(debug(filesIn(files)), expected);
      if (process.env.UPDATE_TRANSCRIPTS) writeFileSync(join(folder, name), files + SESSION + actual);
      else assert.equal(actual, expected);
    });
  }
});
