// Installs the package as a user would, on a PATH that has no compiler.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import which from 'which';
import { tarballPath } from '../../scripts/package-paths.mjs';

const root = join(__dirname, '../..');
const NOT_COMMITTED = /(^|\/)(\.git|node_modules|dist|build|screenshots)$|\.(vsix|tgz)$/;

const PROGRAM = `.sub main :main
    .include 'test_more.pir'
    plan(1)
    is(2, 2, 'installed')
.end
`;

const EVALUATOR = `.sub main :main
    .param pmc argv
    $S0 = argv[1]
    $P0 = compreg 'PIR'
    $P1 = $P0($S0)
    $P2 = $P1.'main_sub'()
    $P2()
.end
`;

describe('the packages', () => {
  let home: string;
  let env: NodeJS.ProcessEnv;
  const run = (command, args, cwd = home) =>
    execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

  before(() => {
    home = realpathSync(mkdtempSync(join(tmpdir(), 'pir-install-')));
    const programs = join(home, 'programs');
    mkdirSync(programs);
    for (const program of ['node', 'npm', 'git', 'sh', 'sed', 'basename', 'uname'])
      symlinkSync(which.sync(program), join(programs, program));
    // `npm run` hands down the checkout's own folders.
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^npm_(package|lifecycle|config_.*prefix)/.test(key),
    );
    env = { ...Object.fromEntries(inherited), PATH: programs, PIR_CACHE_DIR: '' };
    writeFileSync(join(home, 'good.pir'), PROGRAM);
    writeFileSync(join(home, 'evaluate.pir'), EVALUATOR);
    writeFileSync(join(home, 'bad.pir'), '.sub main\n    prnt 1\n.end\n');
  });
  after(() => rmSync(home, { recursive: true, force: true }));

  /** A repository of the files as they are now, committed or not. */
  function gitUrl() {
    const repository = join(home, 'repository');
    cpSync(root, repository, {
      recursive: true,
      filter: (path) => !NOT_COMMITTED.test(relative(root, path)),
    });
    run('git', ['init', '--quiet'], repository);
    run('git', ['add', '.'], repository);
    run(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--quiet', '-m', 'Test'],
      repository,
    );
    return `git+${pathToFileURL(repository)}`;
  }

  for (const [source, address] of Object.entries({ tarball: () => tarballPath, git: gitUrl })) {
    describe(`installed from ${source}`, () => {
      let pir: string;
      const start = (command) =>
        spawn(pir, [command], { cwd: home, env, stdio: ['pipe', 'pipe', 'inherit'] });

      before(() => {
        const prefix = join(home, source);
        run('npm', [
          'install',
          '--global',
          '--install-links',
          '--prefix',
          prefix,
          '--no-audit',
          '--no-fund',
          address(),
        ]);
        pir = join(prefix, 'bin', 'pir');
        assert.ok(realpathSync(pir).startsWith(prefix));
      });

      it('runs a program that uses a bundled library', () => {
        assert.equal(run(pir, ['run', 'good.pir']), '1..1\nok 1 - installed\n');
      });

      it('compiles new code in a run whose own text is cached', () => {
        const options = { cwd: home, env: { ...env, PIR_CACHE_DIR: join(home, `${source}-cache`) } };
        const evaluate = (code) => execFileSync(pir, ['run', 'evaluate.pir', code], options).toString();
        assert.equal(evaluate('.sub a\nsay 1\n.end'), '1\n');
        assert.equal(evaluate('.sub b\n$I0 = 1 + 1\nsay $I0\n.end'), '2\n');
      });

      it('has koffi where its bundles look for it', () => {
        const script = "require('node:module').createRequire(process.argv[1])('koffi').sizeof('int16_t')";
        assert.equal(run('node', ['--print', script, realpathSync(pir)]), '2\n');
      });

      it('checks', () => {
        assert.match(run(pir, ['check', 'good.pir']), /^0 errors/);
        assert.throws(() => run(pir, ['check', 'bad.pir']), { status: 1, stdout: /bad\.pir:2:5: error/ });
      });

      it('has the API, with its types, for ES modules and CommonJS', () => {
        // A project finds the global install here, as it would its own.
        const project = join(home, source, 'lib');
        const use = `.then(([{ stdout }, [{ code }]]) => console.log(stdout.length, code));`;
        const calls = `Promise.all([run({ path: '../../good.pir' }), check({ path: '../../bad.pir' })])${use}`;
        const programs = {
          'use.mts': `import { check, run } from 'pir-tools/api';\n${calls}`,
          'use.cts': `import { check, run } from 'pir-tools/api';\n${calls}`,
          'wrong.mts': `import { run } from 'pir-tools/api';\n// @ts-expect-error\nrun({});`,
        };
        for (const [name, text] of Object.entries(programs)) writeFileSync(join(project, name), text);
        const flags = ['--strict', '--module', 'node16', '--target', 'es2022'];
        run('node', [require.resolve('typescript/bin/tsc'), ...flags, ...Object.keys(programs)], project);
        for (const name of ['use.mjs', 'use.cjs'])
          assert.equal(run('node', [name], project), '22 unknown-op\n');
      });

      it('serves LSP, with its index', async () => {
        const server = start('lsp');
        const connection = createMessageConnection(server.stdout, server.stdin);
        connection.listen();
        const folder = join(home, `${source}-workspace`);
        cpSync(join(home, 'good.pir'), join(folder, 'good.pir'));
        try {
          const rootUri = pathToFileURL(folder).href;
          await connection.sendRequest('initialize', { processId: null, rootUri, capabilities: {} });
          await connection.sendNotification('initialized', {});
          const symbols = await connection.sendRequest('workspace/symbol', { query: 'main' });
          assert.deepEqual(
            symbols.map(({ location }) => location.uri),
            [`${rootUri}/good.pir`],
          );
        } finally {
          connection.dispose();
          server.kill();
        }
      });

      it('serves DAP', async () => {
        const adapter = start('dap');
        const client = new DebugClient('', '', 'pir');
        client.defaultTimeout = 60_000;
        client.connect(adapter.stdout, adapter.stdin);
        const path = join(home, 'good.pir');
        try {
          await client.hitBreakpoint({ program: path }, { path, line: 4 });
          const exited = once(client, 'exited');
          await client.continueRequest({ threadId: 1 });
          assert.equal((await exited)[0].body.exitCode, 0);
        } finally {
          adapter.kill();
        }
      });
    });
  }
});
