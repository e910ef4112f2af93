import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolders } from '../compiler/folder';

const pir = (cwd, ...args) =>
  spawnSync(process.execPath, [join(__dirname, '../../dist/pir.js'), ...args], { cwd, encoding: 'utf8' });

const LIBRARY = `.sub setup :load :anon
  say 'loaded'
  $P0 = newclass 'Dog'
  addattribute $P0, 'name'
.end
.sub adopt
  $P0 = new 'Dog'
  .return ($P0)
.end
.namespace ['Dog']
.sub bark :method
  .param int times :named('times')
.end
`;

const PROGRAM = `.sub main :main
  load_bytecode 'dogs.pbc'
  $P0 = adopt()
  $P0.'bark'('times'=>2)
  $P0.'bark'()
  $P0.'meow'()
  $P1 = getattribute $P0, 'nmae'
.end
`;

describe('pir check, on a program that loads a library', () => {
  const folderWith = temporaryFolders();

  it('gives the same warnings from source as from bytecode, runs neither, and exits 0', () => {
    const folder = folderWith({ 'dogs.pir': LIBRARY, 'main.pir': PROGRAM });
    const fromSource = pir(folder, 'check', 'main.pir');
    pir(folder, 'run', '-o', 'dogs.pbc', 'dogs.pir');
    rmSync(join(folder, 'dogs.pir'));
    for (const { status, stdout } of [fromSource, pir(folder, 'check', 'main.pir')]) {
      assert.equal(status, 0);
      assert.doesNotMatch(stdout, /loaded/);
      assert.deepEqual(stdout.match(/^main.*/gm), [
        "main.pir:5:7: warning: 'bark' needs the named argument 'times'. [call-mismatch]",
        "main.pir:6:7: warning: Dog has no method 'meow'. [unknown-method]",
        "main.pir:7:27: warning: Dog has no attribute 'nmae'. Did you mean 'name'? [unknown-attribute]",
      ]);
    }
  });

  it('keeps silent when the bytecode is damaged', () => {
    const folder = folderWith({ 'dogs.pbc': 'not bytecode', 'main.pir': PROGRAM });
    assert.match(pir(folder, 'check', 'main.pir').stdout, /^0 errors and 0 warnings/);
  });

  it("says how to point at Parrot's own libraries", () => {
    const folder = folderWith({ 'main.pir': ".sub main\n  load_bytecode 'PCT.pbc'\n.end\n" });
    assert.match(pir(folder, 'check', 'main.pir').stdout, /one of Parrot's libraries.*"parrotHome"/);
  });
});
