import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';
import { assertDies, assertPrints } from '../vm/run-pir';

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

/** PIR that puts a string, an array or a hash in the register. */
function pirFor(value, depth = 0) {
  const register = `$P${depth}`;
  if (typeof value === 'string') return `${register} = box utf8:${JSON.stringify(value)}`;
  const isArray = Array.isArray(value);
  const stores = Object.entries(value).map(([key, item]) => {
    const index = isArray ? key : `utf8:${JSON.stringify(key)}`;
    return `${pirFor(item, depth + 1)}\n${register}[${index}] = $P${depth + 1}`;
  });
  return [`${register} = new '${isArray ? 'ResizablePMCArray' : 'Hash'}'`, ...stores].join('\n');
}

const setupScript = (options, prelude = '') => `.sub main :main
  .param pmc args
  $S0 = shift args
  load_bytecode 'distutils.pbc'
  ${prelude}
  ${pirFor(options)}
  .tailcall setup(args :flat, $P0 :flat :named)
.end\n`;

const saying = (text, flags = ':load') => `.sub '${text}' ${flags}\nsay '${text}'\n.end`;

describe('distutils', () => {
  const folderWith = temporaryFolders();

  /** A project whose sources are long unchanged, on a machine with no Parrot. */
  function project(files) {
    const folder = folderWith(files);
    for (const name of Object.keys(files)) utimesSync(join(folder, name), 100, 100);
    const user = folderWith({});
    const env = { ...process.env, PARROT_HOME: '', PIR_CACHE_DIR: join(user, '$cache'), XDG_DATA_HOME: user };
    const spawn = (command, args = []) => spawnSync(command, args, { cwd: folder, env, encoding: 'utf8' });
    const pir = (...args) => spawn(process.execPath, [installedPath('dist', 'pir.js'), 'run', ...args]);
    function setup(...args) {
      const { stdout, stderr, status } = pir('setup.pir', ...args);
      assert.deepEqual([stderr, status], ['', 0]);
      return stdout;
    }
    return { folder, at: (name) => join(folder, name), env, spawn, pir, setup };
  }

  describe('a project', () => {
    it('builds, tests, installs, uninstalls and cleans the example', () => {
      const { folder, at, spawn, setup } = project({});
      cpSync(installedPath('examples', 'greeter'), folder, { recursive: true });
      const sources = filesUnder(folder);
      const root = folderWith({});

      assert.match(setup('test'), /t\/greeting\.t \.\. ok\n.*\nFiles=1, Tests=2,.*\nResult: PASS\n$/);
      assert.equal(spawn(at('greet'), ['Ada']).stdout, 'Hello, Ada!\n');
      setup('install', '--root', root);
      const installed = filesUnder(root);
      assert.deepEqual(installed.map((path) => basename(path)).sort(), ['Greeting.pbc', 'greet']);
      assert.equal(spawn(installed.find((path) => path.endsWith('greet'))).stdout, 'Hello, world!\n');
      setup(`--root=${root}`, 'uninstall', 'clean');
      assert.deepEqual([filesUnder(root), filesUnder(folder)], [[], sources]);
    });

    it('makes targets after their sources, whatever their names, and only when out of date', () => {
      const odd = 'o ut/é $HOME `x` "q".pbc';
      const { at, pir, setup } = project({
        'main.pir': saying('main', ':main'),
        "it's.pir": saying('one', ':init'),
        'two.pir': saying('two', ':init'),
        'thré e.pir': saying('three', ':init'),
        'setup.pir': setupScript({
          inc_pir: { 'gen/included.pir': ["it's.pir", 'thré e.pir', ''] },
          pir_pir: { 'a.pir': ['z.pir', 'two.pir'], 'z.pir': 'main.pir' },
          pbc_pir: { [odd]: 'a.pir', 'included.pbc': 'gen/included.pir' },
          pbc_pbc: { 'all.pbc': [odd, 'included.pbc'] },
        }),
      });
      setup();
      assert.equal(pir('all.pbc').stdout, 'two\none\nthree\nmain\n');

      ['z.pir', 'a.pir', 'gen/included.pir', odd, 'included.pbc', 'all.pbc'].forEach((name, order) =>
        utimesSync(at(name), 200 + order, 200 + order),
      );
      assert.equal(setup(), '');
      utimesSync(at("it's.pir"), 300, 300);
      assert.match(setup(), /^spew gen\/included\.pir\n.* -o included\.pbc .*\n.* -o all\.pbc .*\n$/);
    });

    it("gives a command its bytecode's name too, unless a file of the user's has it", () => {
      const { at, spawn, setup } = project({
        'a.pir': saying('a', ':main'),
        taken: 'mine',
        'setup.pir': setupScript({
          pbc_pir: { 'free.pbc': 'a.pir', 'taken.pbc': 'a.pir' },
          exe_pbc: { 'parrot-free': 'free.pbc', 'parrot-taken': 'taken.pbc' },
        }),
      });
      setup();
      assert.equal(spawn(at('free')).stdout, 'a\n');
      setup('clean');
      assert.deepEqual(readdirSync(at('.')), ['a.pir', 'setup.pir', 'taken']);
      assert.equal(readFileSync(at('taken'), 'utf8'), 'mine');
    });

    it('asks for a Parrot when a compiler is missing, and keeps the old target', () => {
      const { at, pir } = project({
        'g.pg': '',
        'g.pir': 'old',
        'setup.pir': setupScript({ pir_pge: { 'g.pir': 'g.pg' } }),
      });
      const { stderr, status } = pir('setup.pir');
      assert.match(stderr, /^Can't build 'g\.pir': .*Perl6Grammar.*PARROT_HOME/);
      assert.equal(status, 1);
      assert.equal(readFileSync(at('g.pir'), 'utf8'), 'old');
    });

    it("runs Parrot's compilers, and removes what a failing one leaves", () => {
      const tool = `#!/bin/sh
        for word; do case $word in --output=*) echo half > "\${word#*=}";; esac; done
        echo "$(basename "$0") $*" >> calls
        case $* in *bad*) exit 1;; esac\n`;
      const tools = ['bin/parrot', 'bin/parrot-nqp', 'bin/winxed'];
      const { at, pir } = project({
        ...Object.fromEntries(tools.map((name) => [name, tool])),
        'lib/library/PGE/Perl6Grammar.pbc': '',
        'lib/languages/tge/tgc.pir': '',
        bad: '',
        'setup.pir': setupScript(
          {
            pir_pge: { g: ['g1', 'g2'] },
            pir_pge_flags: '--encoding=utf8',
            pir_tge: { t: 't1' },
            pir_nqprx: { n: 'n1' },
            pir_nqp_flags: '-a -b',
            pir_winxed: { w: 'w1' },
          },
          "$P0 = get_config()\n$P0['bindir'] = 'bin'\n$P0['libdir'] = 'lib'",
        ),
        'failing.pir': setupScript({ pir_nqp: { half: 'bad' } }, "$P0 = get_config()\n$P0['bindir'] = 'bin'"),
      });
      tools.forEach((name) => chmodSync(at(name), 0o755));
      assert.equal(pir('setup.pir').status, 0);
      assert.deepEqual(readFileSync(at('calls'), 'utf8').trimEnd().split('\n'), [
        'parrot lib/library/PGE/Perl6Grammar.pbc --encoding=utf8 --output=g g1 g2',
        'parrot lib/languages/tge/tgc.pir --output=t t1',
        'parrot-nqp -a -b --target=pir --output=n n1',
        'winxed -c -o w w1',
      ]);
      assert.match(pir('failing.pir').stderr, /^Can't build 'half': exit status: 256/);
      assert.ok(!existsSync(at('half')));
    });

    it('installs each kind of file in its folder, and none if one is missing', () => {
      const { at, pir, setup } = project({
        'build/A/b.pbc': '',
        'c.pasm': '',
        'man/man1/d.1': '',
        'setup.pir': setupScript(
          {
            inst_lib: ['build/A/b.pbc', ''],
            inst_lang: 'build/A/b.pbc',
            inst_inc: 'c.pasm',
            inst_data: 'c.pasm',
            man_pod: { 'man/man1/d.1': 'd.pod', 'man/man1/unbuilt.1': 'd.pod' },
            root: 'stage',
          },
          "$P0 = get_config()\n$P0['libdir'] = 'c:/lib'\n$P0['datadir'] = '/share'",
        ),
      });
      assert.match(pir('setup.pir', 'install', '--inst_bin', 'gone').stderr, /^Can't install 'gone'/);
      assert.ok(!existsSync(at('stage')));
      setup('install');
      const expected = [
        'lib/include/c.pasm',
        'lib/languages/A/b.pbc',
        'lib/library/A/b.pbc',
        'share/c.pasm',
        'share/man/man1/d.1.gz',
      ];
      assert.deepEqual(
        filesUnder(at('stage')),
        expected.map((name) => at(`stage/${name}`)),
      );
    });

    it("skips the manuals where Perl's tools are missing", () => {
      const { env, setup } = project({ 'setup.pir': setupScript({ html_pod: { 'a.html': 'a.pod' } }) });
      env.PATH = '';
      assert.equal(setup(), "Skipped a.html: Perl's pod2html is not on the PATH\n");
    });

    it('runs a test as its #! line says, or else as PIR', () => {
      const inPir = '.sub main :main\nsay "1..1\\nok"\n.end\n';
      const { setup } = project({
        't/no line.t': inPir,
        't/parrot.t': `#! /no/such/parrot\r\n${inPir}`,
        't/shell.t': `#!/usr/bin/env sh\nparrot t/parrot.t\n`,
        'setup.pir': setupScript({}),
      });
      assert.match(setup('test'), /Files=3, Tests=3,.*\nResult: PASS/);
    });

    it("hands the tests to a project's own harness", () => {
      const { setup } = project({
        't/harness': 'echo "given $*"',
        'x/a.t': '',
        'setup.pir': setupScript({ harness_exec: 'sh', harness_files: 'x/*.t' }),
      });
      assert.equal(setup('test'), 'sh t/harness x/a.t\ngiven x/a.t\n');
    });
  });

  describe('the report on tests', () => {
    /** Each test is a shell script. */
    function report(...scripts) {
      const files = Object.fromEntries(scripts.map((script, index) => [`t/${index}.t`, script]));
      const { pir } = project({ ...files, 'setup.pir': setupScript({ prove_exec: 'sh' }) });
      const { stdout, status } = pir('setup.pir', 'test');
      return [
        ...stdout
          .replace(/, +\S+ wallclock secs/, '')
          .split('\n')
          .slice(0, -1),
        status,
      ];
    }
    const printing = (text) => `printf '${text}\\n'`;

    it('passes skipped tests, expected failures and lines that are not TAP', () => {
      const tap = 'okay\\nok 1 # SKIP\\r\\nnot ok 2 - é # todo later\\n    not ok 1\\n\\377\\nok\\n1..3\\r';
      assert.deepEqual(report(printing(tap), printing('1..0 # SKIP none')), [
        't/0.t .. ok',
        't/1.t .. skipped',
        'All tests successful.',
        'Files=2, Tests=3',
        'Result: PASS',
        0,
      ]);
    });

    it('says why each file fails, with what it printed', () =>
      assert.deepEqual(
        report(
          printing('1..2\\nok 1\\nnot ok 2 - é \\\\# TODO\\n# why'),
          `${printing('1..2\\nok 1')}; echo crash >&2; exit 3`,
          '',
          printing('1..2\\nok 2\\nok 1\\n1..2'),
          printing('1..1\\nBail out! no disk'),
          printing('1..1\\nok'),
        ),
        [
          ...['t/0.t .. FAILED', '  | not ok 2 - é \\# TODO', '  | # why', '  Failed test 2'],
          ...['t/1.t .. FAILED', '  | crash', '  Planned 2 tests but ran 1', '  Exit status 3'],
          ...['t/2.t .. FAILED', '  No plan'],
          ...['t/3.t .. FAILED', '  Test 2 came where 1 was due', '  More than one plan'],
          ...['t/4.t .. FAILED', '  | Bail out! no disk', '  Bailed out'],
          ...['Files=5, Tests=5', 'Result: FAIL', 1],
        ],
      ));
  });

  describe('steps and helpers', () => {
    const loading = (body) => `load_bytecode 'distutils.pbc'\n${body}`;
    const step = (name) =>
      `.sub ${name} :anon\n.param pmc kv :slurpy :named\n$S0 = kv['k']\nprint '${name} '\nsay $S0\n.end`;

    it('runs the subs of a step in order, with the options', () =>
      assertPrints(
        `.sub main :main
          load_bytecode 'distutils.pbc'
          .const 'Sub' early = 'early'
          .const 'Sub' late = 'late'
          .const 'Sub' hook = 'hook'
          register_step_after('build', late)
          register_step_before('build', early)
          register_step('sdist', late)
          setup('hll_hook' => hook, 'k' => 1)
          $P0 = split ' ', 'sdist --k 3'
          $P1 = new 'Hash'
          $P1['k'] = 2
          run_step('sdist', $P1)
          setup($P0, $P1)
          $I0 = run_step('missing')
          say $I0
        .end
        ${['early', 'late', 'hook'].map(step).join('\n')}`,
        ['early 1', 'hook 1', 'late 1', 'late 2', 'k=3', 'late 3', '0'],
      ));

    it('says what is wrong with a call', async () => {
      await assertDies(loading("setup('biuld')"), 'unknown target : biuld');
      await assertDies(loading("setup('install', '--root')"), 'The option --root needs a value');
      await assertDies(loading("setup('pbc_pir' => 'a.pir')"), /^The option 'pbc_pir' must be a hash/);
      await assertDies(loading("null $P0\nregister_step_after('no', $P0)"), /^There is no step 'no'/);
    });

    it('refuses what it does not support only when that is asked for', async () => {
      const options = pirFor({ dynpmc: { group: 'a.pmc' }, smolder_url: 'x', usage: 'Ask me' });
      await assertDies(loading(`${options}\nsetup($P0)`), /^The option 'dynpmc' is not supported/);
      await assertDies(loading("setup('sdist')"), "The step 'sdist' is not supported");
      await assertDies(loading("probe_include('gmp.h')"), /^probe_include is not supported/);
      await assertPrints(loading(`${options}\nsetup('clean', 'help', $P0)`), ['Ask me']);
    });

    it('finds the files of a build tree, and quotes for the shell of Windows', () => {
      const calls = [
        "get_library('a.pbc')",
        "get_compiler('b.pir')",
        'get_parrot()',
        "get_name('name' => 'Ab')",
      ];
      return assertPrints(
        loading(String.raw`$P0 = get_config()
          $P0['installed'] = '0'
          $P0['osname'] = 'MSWin32'
          $P0['exe'] = '.cmd'
          $P0['build_dir'] = 'c:\5% $'
          ${calls.map((call) => `$S0 = ${call}\nsay $S0`).join('\n')}`),
        [
          String.raw`c:\5% $/runtime/parrot/library/a.pbc`,
          String.raw`c:\5% $/compilers/b.pir`,
          String.raw`"c:\5"^%" $\parrot.cmd"`,
          'ab',
        ],
      );
    });
  });
});
