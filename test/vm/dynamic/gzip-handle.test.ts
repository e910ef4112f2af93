import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { assertDies, assertPrints } from '../run-pir';

const withHandle = (...lines) => `.loadlib 'gziphandle'\n$P0 = new 'GzipHandle'\n${lines.join('\n')}`;

describe('GzipHandle', () => {
  let folder;
  let path;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'gzip-'));
    path = join(folder, 'file.gz');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('writes a gzip file, across a flush', async () => {
    const writes = ["$P0.'print'('one ')", "$P0.'flush'()", "$I0 = $P0.'puts'('two')", 'say $I0'];
    await assertPrints(withHandle(`$P0.'open'('${path}', 'wb')`, ...writes, "$P0.'close'()"), ['3']);
    assert.equal(gunzipSync(readFileSync(path)).toString(), 'one two');
  });

  for (const [kind, content] of [
    ['compressed', gzipSync('abcde')],
    ['plain', 'abcde'],
  ]) {
    it(`reads a ${kind} file to its end`, () => {
      writeFileSync(path, content);
      const read = "$S0 = $P0.'read'(3)\nsay $S0\n$I0 = $P0.'eof'()\nsay $I0";
      return assertPrints(withHandle(`$P0.'open'('${path}')`, read, read), ['abc', '0', 'de', '1']);
    });
  }

  it('compresses strings and carries on a checksum', () =>
    assertPrints(
      withHandle(
        "$S0 = $P0.'compress'('message')\n$S0 = $P0.'uncompress'($S0)\nsay $S0",
        "$I0 = $P0.'crc32'(0, '1234')\n$I0 = $P0.'crc32'($I0, '56789')\nsay $I0",
      ),
      ['message', '3421780262'],
    ));

  it('refuses a missing file and corrupt data', async () => {
    await assertDies(withHandle(`$P0.'open'('${path}')`), 'gzopen fails');
    await assertDies(withHandle("$P0.'uncompress'('plain')"), 'input data corrupted');
  });
});
