import assert from 'node:assert/strict';
import { withOpenFile } from './client';

describe('warnings of what will fail at run time', () => {
  it('follow an unsaved edit of a library, and have a quick fix', () =>
    withOpenFile(
      `
      //- /main.pir
      .sub main :main
        load_bytecode 'shapes.pbc'
        area()
      .end
      //- /shapes.pir
      .sub area
      .end
      `,
      async (client) => {
        await client.expectWarnings('main.pir', []);
        await client.open('shapes.pir');
        await client.change('shapes.pir', [0, 5], [0, 9], 'arena');
        const diagnostics = await client.expectWarnings('main.pir', [3]);
        const [fix] = await client.connection.sendRequest('textDocument/codeAction', {
          textDocument: { uri: client.uri('main.pir') },
          range: diagnostics[0].range,
          context: { diagnostics },
        });
        assert.equal(fix.title, 'Change to arena');
      },
    ));

  it('come after the first diagnostics in a large program, and stay while another sub is edited', () =>
    withOpenFile(
      `.sub main :main\nnowhere()\n.end\n.sub long\n${'say 1\n'.repeat(4000)}.end\n`,
      async (client) => {
        await client.expectWarnings('main.pir', [2]);
        const messages = client.recordOutput();
        await client.change('main.pir', [4, 0], [4, 5], 'elsewhere()');
        await client.expectWarnings('main.pir', [2, 5]);
        const reports = messages.filter(({ method }) => method === 'textDocument/publishDiagnostics');
        assert.deepEqual(
          reports.map(({ params }) => params.diagnostics.length),
          [1, 2],
        );
      },
    ));
});
