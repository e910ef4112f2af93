import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { temporaryFolders } from '../compiler/folder';
import { assertDies, assertPrints } from '../vm/run-pir';

const AS_WINDOWS = `.include 'iglobals.pasm'
  $P8 = getinterp
  $P9 = $P8[.IGLOBALS_CONFIG_HASH]
  $P9['osname'] = 'MSWin32'`;

const sayEach = (...calls) => calls.map((call) => `$S0 = ${call}\nsay $S0`).join('\n');
const sayGlobs = (...patterns) =>
  patterns.map((pattern) => `$P0 = glob('${pattern}')\n$S0 = join ',', $P0\nsay $S0`).join('\n');

describe('osutils', () => {
  const folderWith = temporaryFolders();

  function inFolder(files = {}) {
    const folder = folderWith(files);
    const program = (body) =>
      `.param pmc args\nload_bytecode 'osutils.pbc'\n$S9 = args[1]\nchdir($S9)\n${body}`;
    return {
      at: (name) => join(folder, name),
      prints: (body, lines) => assertPrints(program(body), lines, { args: [folder] }),
      dies: (body, message) => assertDies(program(body), message, { args: [folder] }),
    };
  }

  it('takes paths apart', () =>
    inFolder().prints(
      `${sayEach("basename('a/b.c')", "basename('a/')", "dirname('a/b/c')", "dirname('a')", "dirname('/a')")}
      ($P0 :slurpy) = splitpath('c:/a/b.c')
      ${sayEach("join '|', $P0", "catfile('a', 'b')")}`,
      ['b.c', '', 'a/b', '.', '/', 'c:|/a|b.c', 'a/b'],
    ));

  it('takes backslashes for slashes on Windows', () =>
    inFolder().prints(
      `${AS_WINDOWS}
      ${sayEach(String.raw`basename('c:\a\b')`, String.raw`dirname('c:\a\b')`, "catfile('a', 'b', 'native' => 1)")}`,
      ['b', String.raw`c:\a`, String.raw`a\b`],
    ));

  it('chomps one line ending', () =>
    inFolder().prints(sayEach('chomp("a\\r\\n")', 'chomp("b\\n\\n")', 'chomp("c\\r")', 'chomp("")'), [
      'a',
      'b\n',
      'c\r',
      '',
    ]));

  it('writes and reads text, and copies any bytes', async () => {
    const bytes = Buffer.from([0, 255, 13, 10, 195]);
    const { at, prints } = inFolder({ bytes });
    await prints(
      `spew('t', iso-8859-1:"\\xe9", 'verbose' => 1)
      append('t', utf8:"€")
      ${sayEach("slurp('t')")}
      cp('bytes', 'copy')
      cp('copy', 'copy')
      gzip('bytes')`,
      ['spew t', 'é€'],
    );
    assert.deepEqual(readFileSync(at('copy')), bytes);
    assert.deepEqual(gunzipSync(readFileSync(at('bytes.gz'))), bytes);
    assert.ok(!existsSync(at('bytes')));
  });

  it('names the file and the cause in an error', async () => {
    const { dies } = inFolder({ 'd/f': Buffer.from([255]) });
    await dies("slurp('no')", "Can't open 'no' (No such file or directory)");
    await dies("slurp('d/f')", /^Can't read 'd\/f' \(.*UTF-8/);
    await dies("mkdir('d')", "Can't mkdir 'd' (File exists)");
    await dies("mkpath('d/f/g')", "Can't mkdir 'd/f' (File exists)");
    await dies("newer('d/f', 'no')", "Can't stat 'no' (No such file or directory)");
  });

  it('finds a target newer only if it is later than every source', async () => {
    const { at, prints } = inFolder({ a: '', b: '', c: '' });
    ['a', 'b', 'c'].forEach((name, order) => utimesSync(at(name), 100 + order, 100 + order));
    await prints(
      `$P0 = split ',', 'a,b,'
      ${sayEach("newer('c', $P0)", "newer('b', $P0)", "newer($P0, 'a')", "newer('no', 'a')")}`,
      ['1', '0', '0', '0'],
    );
  });

  it('installs into new folders, and leaves a newer copy alone', async () => {
    const { at, prints } = inFolder({ tool: 'old', later: 'later' });
    utimesSync(at('tool'), 100, 100);
    await prints("install('tool', 'a/b/tool', 'exe' => 1, 'verbose' => 1)\ninstall('tool', 'later')", [
      'mkdir a',
      'mkdir a/b',
      'cp tool a/b/tool',
      'chmod a/b/tool 0o755',
    ]);
    assert.deepEqual(readdirSync(at('a/b')), ['tool']);
    assert.equal(statSync(at('a/b/tool')).mode & 0o777, 0o755);
    assert.equal(readFileSync(at('later'), 'utf8'), 'later');
  });

  it('removes links, and never what they lead to', async () => {
    const { at, prints } = inFolder({ 'kept/file': '', 'tree/deep/.file': '', file: '' });
    symlinkSync(at('kept'), at('tree/link'), 'junction');
    symlinkSync(at('kept'), at('link'), 'junction');
    symlinkSync(at('nothing'), at('dangling'), 'junction');
    await prints(
      `rmtree('tree')
      rmtree('link/')
      $P0 = split ' ', 'missing kept dangling file'
      unlink($P0, 'verbose' => 1)`,
      ['unlink dangling', 'unlink file'],
    );
    assert.deepEqual(readdirSync(at('.'), { recursive: true }), ['kept', join('kept', 'file')]);
  });

  it('globs through folders, in order', () =>
    inFolder({ 'b.t': '', 'a.t': '', 'c d/e.t': '', 'c d/é.u': '', '[': '' }).prints(
      sayGlobs('*.t */*.t', '*/?.u', './[!a].t', 'a.t missing no/*', '[', '*/'),
      ['a.t,b.t,c d/e.t', 'c d/é.u', './b.t', 'a.t', '[', 'c d/'],
    ));

  it('globs the names that the same regular expression matches', async () => {
    const names = ['a', 'aa', 'aab', 'ab', 'abab', 'b', 'ba', 'bca', 'c'];
    const regexes = { a: 'a', b: 'b', '*': '.*', '?': '.', '[a-b]': '[a-b]', '[!ac]': '[^ac]', '[]c]': 'c' };
    const { prints } = inFolder(Object.fromEntries(names.map((name) => [name, ''])));
    const patterns = fc.array(fc.constantFrom(...Object.keys(regexes)), { minLength: 1, maxLength: 5 });
    const agrees = fc.asyncProperty(patterns, (pieces) => {
      const regex = new RegExp(`^${pieces.map((piece) => regexes[piece]).join('')}$`);
      return prints(sayGlobs(pieces.join('')), [names.filter((name) => regex.test(name)).join()]);
    });
    await fc.assert(agrees, { seed: 1, numRuns: 40 });
  });

  it('runs commands in its environment, and throws for one that fails', async () => {
    const { prints, dies } = inFolder();
    await prints(
      `setenv('OSUTILS_WORD', 'hi')
      system('echo $OSUTILS_WORD', 'verbose' => 1)
      ${sayEach("system('exit 3', 'ignore_error' => 1)", "getenv('OSUTILS_WORD')", "getenv('OSUTILS_UNSET')")}`,
      ['echo $OSUTILS_WORD', 'hi', '768', 'hi', ''],
    );
    await dies("system('exit 3')", 'exit status: 768');
  });

  it('gives a new temporary path each time', async () => {
    const { at, prints } = inFolder({ 'scratch/.keep': '' });
    await prints(
      `setenv('TMPDIR', 'scratch')
      $S0 = tempdir('SUFFIX' => '.x')
      $S1 = tempdir('SUFFIX' => '.x')
      $S2 = tempdir()
      mkdir($S0)
      mkdir($S1)
      mkdir($S2)`,
      [],
    );
    assert.match(readdirSync(at('scratch')).join(), /^\.keep,TEMP\w+\.x,TEMP\w+\.x,TEMP\w+$/);
  });
});
