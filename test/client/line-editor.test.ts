import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { LineEditor } from '../../client/terminal/line-editor';

async function afterTyping(...bursts: string[]) {
  const events = [];
  let screen = '';
  const editor = new LineEditor({
    show: (text) => (screen += text),
    submit: (line) => events.push(line),
    endInput: () => events.push('end'),
    interrupt: () => events.push('interrupt'),
  });
  editor.print('first\nname? ');
  for (const keys of bursts) {
    editor.type(keys);
    await setImmediate();
  }
  return { events, screen };
}

describe("the piped terminal's line editor", () => {
  const cases = {
    'holds a line back until Enter': [['ab'], []],
    'takes each line of a paste': [['a\rb\r\nc\r'], ['a\n', 'b\n', 'c\n']],
    'erases a whole character': [['é😀', '\x7f', '\r'], ['é\n']],
    'moves with the arrow keys': [['ac', '\x1b[D', 'b', '\r'], ['abc\n']],
    'ends the input on Ctrl+D': [['\x04', 'a\r'], ['end']],
    'ends the input on Ctrl+Z': [['\x1a'], ['end']],
    'interrupts on Ctrl+C, also after the input has ended': [
      ['\x03', '\x04', '\x03'],
      ['interrupt', 'end', 'interrupt'],
    ],
  };
  for (const [name, [bursts, events]] of Object.entries(cases)) {
    it(name, async () => assert.deepEqual((await afterTyping(...bursts)).events, events));
  }

  it("keeps the program's prompt when it redraws the row", async () => {
    const { screen } = await afterTyping('ab', '\x7f');
    assert.ok(screen.startsWith('first\r\nname? ab'), screen);
    assert.ok(screen.includes('\x1b[0Jname? a'), screen);
  });
});
