// The commands of a transcript for a program that waits for input or prints without end.
import { once } from 'node:events';
import { send } from './transcript-requests';

/** Sends a request, and waits until the program has printed a text. */
async function untilPrinted(run, text, request) {
  const printed = new Promise((resolve) => {
    run.client.on('output', function look({ body }) {
      if (!body.output.includes(text)) return;
      run.client.off('output', look);
      resolve();
    });
  });
  await Promise.all([printed, request()]);
}

export const flowCommands = {
  /** Starts the program, which then asks for input. */
  'start-asking': (run) => untilPrinted(run, 'waiting for input', () => send(run, 'configurationDone')),
  /** Lets the program go on, and waits for no stop. `resume -> TEXT` waits for it to print the text. */
  resume: async (run, text) => {
    const request = () => send(run, 'continue', { threadId: 1 });
    await (text === '' ? request() : untilPrinted(run, text.replace('-> ', ''), request));
  },
  pause: async (run) => [await run.go('pause')],
  /** `type LINE -> TEXT` waits for the program to print the text, and `type LINE` for it to stop or end. */
  type: async (run, text) => {
    const [expression, awaited] = text.split(' -> ');
    const args = { expression, context: 'repl' };
    if (awaited === undefined) return [await run.go('evaluate', args)];
    return untilPrinted(run, awaited, () => send(run, 'evaluate', args));
  },
  /** Starts a program that prints without end, and pauses it. Its output is not shown. */
  'start-and-pause': async (run) => {
    run.client.removeAllListeners('output');
    await Promise.all([once(run.client, 'output'), send(run, 'configurationDone')]);
    return [(await run.go('pause')).replace(/:\d+$/, '')];
  },
};
