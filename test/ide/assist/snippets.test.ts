import assert from 'node:assert/strict';
import { completionsAt } from '../../../server/src/ide/assist/completion';
import { initializeParser } from '../../../server/src/syntax/parser';
import snippetFile from '../../../syntaxes/pir.snippets.json';
import { withClient } from '../../lsp/client';
import { Project } from '../check';
import { inSub } from './in-sub';

const OUTSIDE = ['main', 'subroutine', 'method', 'class', 'macro'];
const INSIDE = ['for', 'foreach', 'try'];

function snippetsAt(fixture) {
  const { workspace, cursor } = new Project(fixture);
  const items = completionsAt(workspace, cursor)?.items ?? [];
  return items.filter(({ kind }) => kind === 'snippet').map(({ label }) => label);
}

describe('snippets', () => {
  before(initializeParser);

  const offers = {
    'a new file': ['te$0', [...OUTSIDE, 'test']],
    'between subs': ['.sub a\n.end\nma$0\n.sub b\n.end', OUTSIDE],
    'a sub': [inSub('fo$0'), INSIDE],
    "a macro's body": ['.macro m()\nfo$0\n.endm', INSIDE],
    'a fragment of a sub': ["//- /main.pir\n.sub a\n.include 'b.pir'\n.end\n//- /b.pir\nsay 1\nfo$0", INSIDE],
    'a declaration': [inSub('.local int t$0'), []],
    'an operand': [inSub('say c$0'), []],
    'a comment': ['# ma$0', []],
    PASM: ['//- /main.pasm\nma$0', []],
  };
  for (const [place, [fixture, expected]] of Object.entries(offers)) {
    it(`that fit are offered in ${place}`, () => assert.deepEqual(snippetsAt(fixture), expected));
  }

  it('have no prefix of their own, which VS Code would match anywhere', () => {
    assert.deepEqual(
      Object.values(snippetFile).filter((snippet) => 'prefix' in snippet),
      [],
    );
  });

  for (const snippetSupport of [true, false]) {
    it(`are ${snippetSupport ? 'sent to a client that takes' : 'kept from a client that lacks'} them`, () =>
      withClient('ma$0', async (client) => {
        await client.initialize({
          capabilities: { textDocument: { completion: { completionItem: { snippetSupport } } } },
        });
        await client.open('main.pir');
        const { items } = await client.atCursor('textDocument/completion');
        assert.equal(
          items.find(({ label }) => label === 'main')?.insertTextFormat,
          snippetSupport ? 2 : undefined,
        );
      }));
  }
});
