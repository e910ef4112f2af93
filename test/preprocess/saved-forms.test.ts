import assert from 'node:assert/strict';
import { inSub, problemsOf, run } from './fixture';

describe('text that Parrot would silently lose', () => {
  it('is an error in a file whose lines end in CR alone', () => {
    const text = `# comment\n${inSub('say 1')}`.replaceAll('\n', '\r');
    assert.ok(problemsOf(run(text)).includes('main.pir:1 line-ends'));
    assert.ok(problemsOf(run(`${text}\n`)).includes('main.pir:1 line-ends'));
  });

  it('is a warning after a =cut with a space', () => {
    assert.deepEqual(problemsOf(run(`=pod\n\n=cut \n\n${inSub('say 1')}`)), ['main.pir:3 unended-pod']);
    assert.deepEqual(problemsOf(run(`=pod\n\n=cut\r\n\n${inSub('say 1')}`)), []);
  });

  it('is a warning for a heredoc in a macro argument', () => {
    const text = `.macro m(a)\nprint .a\n.endm\n${inSub('.m(<<"A")\nx\nA')}`;
    assert.deepEqual(problemsOf(run(text)), ['main.pir:5 portability']);
  });
});
