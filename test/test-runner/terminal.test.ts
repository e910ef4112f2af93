import assert from 'node:assert/strict';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import { printable } from '../../server/src/source/printable';
import { Progress } from '../../server/src/cli/test/progress';

describe("pir test's terminal output", () => {
  it('has only characters that XML allows, and no controls', () => {
    const text = fc.array(fc.oneof(fc.nat(0xff), fc.integer({ min: 0xd700, max: 0xffff })));
    const property = fc.property(text, (units) => {
      const shown = printable(String.fromCharCode(...units));
      assert.match(shown, /^[\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]*$/u);
    });
    fc.assert(property, { seed: 1 });
    assert.equal(printable('é 日本 😀\r\n\r'), 'é 日本 😀\n\\x{d}');
  });

  it('keeps a status line that fits, and clears it for each report', async () => {
    let written = '';
    const write = (chunk, _encoding, done) => done(void (written += chunk));
    const terminal = Object.assign(new Writable({ write }), { isTTY: true, columns: 24 });
    const { TERM = '' } = process.env;
    process.env.TERM = 'xterm';
    const progress = new Progress(terminal, 2);
    process.env.TERM = TERM;
    progress.start('a.t');
    progress.start('日本語.t');
    await progress.finish('a.t', 'report\n');
    progress.end('summary\n');
    assert.deepEqual(written.split('\x1b[1G\x1b[2K').filter(Boolean), [
      '[0/2] running a.t',
      '[0/2] running a.t, 日本',
      '[1/2] report\n',
      '[1/2] running 日本語.t',
      'summary\n',
    ]);
  });
});
