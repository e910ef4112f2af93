import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hoverAt } from '../../server/src/ide/assist/hover';
import { installedPath } from '../../server/src/source/platform/installation';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';
import { check, Project } from './check';
import { main, modelWarnings } from './checks/warnings';

const withLibrary = (lines, rest = '') => rest + main(`$P1 = loadlib 'libm'\n$P2 = box 1\n${lines}`);
const hover = ({ workspace, cursor }) =>
  hoverAt(workspace, cursor)?.documentation.map(({ content }) => content);
const shown = (lines, rest) => hover(new Project(withLibrary(lines, rest)))?.join('\n') ?? '';

function faultsIn(lines) {
  const project = new Project(withLibrary(lines));
  assert.deepEqual(project.errors(), []);
  return modelWarnings(project).filter(({ code }) => code === 'bad-native-signature');
}

describe('the signature of a native call', () => {
  before(initializeParser);

  it('is explained letter by letter', () =>
    check(hover, withLibrary("$P3 = dlfunc $P1, 'f', 'd$0t3'"), [
      'double (*)(char *, int *)',
      '- Result, `d`: a 64-bit float (`num` in PIR)\n' +
        '- Argument 1, `t`: text that ends with a zero byte (`string` in PIR)\n' +
        '- Argument 2, `3`: an Integer that the function may change (`pmc` in PIR)',
    ]));

  for (const [where, lines, rest] of [
    ['as an op with its result first', "dlfunc $P3, $P1, 'f', 'i$0d'"],
    ['in a register, at the string', "$S1 = 'i$0d'\n$P3 = dlfunc $P1, 'f', $S1"],
    ['in a register, at its use', "$S1 = 'id'\n$P3 = dlfunc $P1, 'f', $S$01"],
    ['in a constant', ".const string SIG = 'id'\n$P3 = dlfunc $P1, 'f', S$0IG"],
    ['in a macro constant', "$P3 = dlfunc $P1, 'f', .S$0IG", ".macro_const SIG 'id'\n"],
    ["in a macro's argument", ".bind('i$0d')", ".macro bind(s)\n$P3 = dlfunc $P1, 'f', .s\n.endm\n"],
    ['as the key of an NCI', "$P3 = new 'NCI'\n$P3['i$0d'] = $P2"],
  ]) {
    it(`is explained ${where}`, () => assert.match(shown(lines, rest), /^int \(\*\)\(double\)$/m));
  }

  it('is explained for a callback, and when it is empty', () => {
    assert.match(shown("$P3 = new_callback $P1, $P2, 'v$0tU'"), /^void \(\*\)\(char \*, void \*user_data\)/);
    assert.match(shown("$P3 = dlfunc $P1, 'f', '$0'"), /^void \(\*\)\(void\)/);
  });

  it("is not seen in the function's name or in a hash's key", () => {
    assert.equal(shown("$P3 = dlfunc $P1, 'i$0d', 'id'"), '');
    assert.doesNotMatch(shown("$P3 = new 'Hash'\n$P3['i$0d'] = $P2"), /double/);
  });

  for (const [lines, cause] of [
    ["$P3 = dlfunc $P1, 'f', 'ixd'", /'x' is not a signature letter/],
    ["$P3 = dlfunc $P1, 'f', 'iv'", /'v' is only for the result/],
    ["$S1 = 'U'\n$P3 = dlfunc $P1, 'f', $S1", /'U' is not/],
    [".const string SIG = 'q'\n$P3 = dlfunc $P1, 'f', SIG", /'q' is not/],
    ["$P3 = new 'NCI'\n$P3['z'] = $P2", /'z' is not/],
    ["$P3 = new_callback $P1, $P2, 'vii'", /three letters/],
    ["$P3 = new_callback $P1, $P2, 'vU'", /three letters/],
    ["$P3 = new_callback $P1, $P2, 'vUd'", /can't take 'd'/],
  ]) {
    it(`is a warning in ${lines.replace('\n', '; ')}`, () => {
      const faults = faultsIn(lines);
      assert.deepEqual(
        faults.map(({ severity }) => severity),
        ['warning'],
      );
      assert.match(faults[0].message, cause);
    });
  }

  it('is no warning where it is valid, not known, or no signature', () => {
    const lines = [
      "$P3 = dlfunc $P1, 'f', 'vcsilfdtp234'",
      "$P3 = new_callback $P1, $P2, 'vUp'",
      "$S1 = 'x'\nif $P2 goto call\n$S1 = 'i'\ncall:\n$P3 = dlfunc $P1, 'f', $S1",
      "$P4 = new 'Hash'\n$P4['xyz'] = $P2",
    ];
    assert.deepEqual(faultsIn(lines.join('\n')), []);
  });
});

describe('checking a file with native calls', () => {
  const folderWith = temporaryFolders();

  // Every library is opened through an addon, and Node loads each addon with `process.dlopen`.
  const WATCH = `process.dlopen = () => {
    require('node:fs').writeFileSync('loaded', '');
    throw new Error('no addons');
  };`;
  const PROGRAM = `.loadlib 'libm'
.sub early :immediate
    $P1 = loadlib 'libm'
    $P2 = dlfunc $P1, 'cos', 'dd'
    $P2 = dlfunc $P1, 'sin', 'dx'
.end
`;

  function watching(...command) {
    const folder = folderWith({ 'main.pir': PROGRAM, 'watch.cjs': WATCH });
    const args = ['--require', './watch.cjs', ...command];
    const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', timeout: 50_000 });
    return { stdout, hasLoaded: existsSync(join(folder, 'loaded')) };
  }

  it('loads no library', () => {
    const { stdout, hasLoaded } = watching(installedPath('dist', 'pir.js'), 'check', 'main.pir');
    assert.match(stdout, /main\.pir:5:30: warning: .*\[bad-native-signature\]/);
    assert.equal(hasLoaded, false);
    assert.equal(watching(require.resolve('koffi')).hasLoaded, true, 'the watch must see a load');
  });
});
