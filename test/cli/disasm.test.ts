import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';

const SOURCE = `.namespace ['Shop']
.sub 'total' :main
    .param pmc prices :slurpy
    .annotate 'line', 12
  again:
    $N0 = prices[0]
    $P0 = prices['a'; 1]
    $P0.'add'($N0, 'tax' => 2.0)
    if $N0 goto again
    die 'never run'
.end
`;

const LISTING = `.namespace ["Shop"]
.sub "total" :main
        get_params (P0 :slurpy) # shop.pir:3
.annotate "line", 12
L1:     set N0, P0[0] # shop.pir:6
        set P1, P0["a"; 1] # shop.pir:7
        set_args (P1, N0, "tax" => 2.0) # shop.pir:8
        callmethodcc P1, "add" # shop.pir:8
        get_results () # shop.pir:8
        if N0, L1 # shop.pir:9
        die "never run" # shop.pir:10
`;

describe('pir disasm', () => {
  let folder;
  const pir = (...args) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  const listing = (file) => pir('disasm', file).stdout.replace(/ +#/g, ' #').slice(0, LISTING.length);

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'pir disasm é'));
    writeFileSync(join(folder, 'shop.pir'), SOURCE);
    writeFileSync(join(folder, 'damaged.pbc'), 'not bytecode');
  });
  after(() => rmSync(folder, { recursive: true }));

  it('shows source and bytecode alike', () => {
    assert.equal(listing('shop.pir'), LISTING);
    pir('run', '-o', 'shop.pbc', 'shop.pir');
    assert.equal(listing('shop.pbc'), LISTING);
  });

  it('shows the class of an :instanceof sub', () => {
    writeFileSync(join(folder, 'own.pir'), ".sub f :instanceof('Own')\n.end\n");
    assert.match(pir('disasm', 'own.pir').stdout, /^\.sub "f" :instanceof\("Own"\)$/m);
  });

  it('shows a named parameter whose value is flagged as named too, and the type of a frozen constant', () => {
    writeFileSync(
      join(folder, 'named.pir'),
      ".sub f\n  get_params '(0x200, 0x200)', 'size', $P0\n  .const 'Integer' one = '1'\n  say one\n.end\n",
    );
    pir('run', '-o', 'named.pbc', 'named.pir');
    assert.match(pir('disasm', 'named.pbc').stdout, /get_params \("size" => P0\) [^]*<frozen Integer>/);
  });

  it('names a file that it cannot read', () => {
    const { status, stderr } = pir('disasm', 'damaged.pbc');
    assert.equal(status, 1);
    assert.match(stderr, /^Can't read the bytecode in damaged\.pbc.*\n$/);
  });
});
