// Builds the two bundles of `pir run`, as cli/launch/bundles.ts reads them. A program that has not changed runs
// without the front end's. Each module lies in one bundle, and the other requires it by its path.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const MAIN = 'server/src/cli/run-main';
const FRONT_END_MAIN = 'server/src/cli/front-end-main';
const FRONT_END = /^server\/src\/(syntax|preprocess|analysis|compiler)\/|^server\/src\/cli\/expand$/;
/** These lie in the front end's folders, but every run needs them. */
const ALWAYS_NEEDED = /\/(syntax\/(escapes|grammar-path|type-numbers)|compiler\/(loader|memory))$/;

/** The name of a module that hands others to the launcher. */
const OFFER = 'offered-modules';

function isFrontEnd(path) {
  return FRONT_END.test(path) && !ALWAYS_NEEDED.test(path);
}

/** Their exports are copied, since V8 takes nothing that a getter gives as constant. */
function offerOf(root, paths) {
  const lines = paths.map((path, index) => {
    if (/^export let /m.test(readFileSync(resolve(root, `${path}.ts`), 'utf8')))
      throw new Error(`${path} exports a variable, whose changes the other bundle would miss`);
    return `import * as offered${index} from './${path}'; offerModule('${path}', { ...offered${index} });`;
  });
  return lines.join('\n');
}

/** Gives the output files, the modules in them, and those that they require from the other bundle. */
async function buildOne(options, name, { main, offered, isElsewhere }) {
  const root = options.absWorkingDir;
  const required = new Set();
  const setup = (bundler) => {
    bundler.onResolve({ filter: new RegExp(`^${OFFER}$`) }, ({ path }) => ({ path, namespace: OFFER }));
    bundler.onLoad({ filter: /./, namespace: OFFER }, () => ({
      contents: offerOf(root, offered),
      resolveDir: root,
    }));
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const target = relative(root, resolve(resolveDir, path)).replaceAll('\\', '/');
      if (!isElsewhere(target)) return undefined;
      required.add(target);
      return { path: target, external: true };
    });
  };
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: `import '${OFFER}'; import './${main}';`, resolveDir: root },
    outdir: undefined,
    outfile: resolve(options.outdir, `${name}.js`),
    banner: { js: '(function (require, __filename, __dirname, bundleDigest, noteFeatures, offerModule) {' },
    footer: { js: '})' },
    // One direct `eval`, as the parser's loader has, makes V8 treat every variable around it as changeable.
    define: { eval: 'globalThis.eval' },
    plugins: [{ name: 'other-bundle', setup }],
    metafile: true,
    write: false,
  });
  return { outputFiles, modules: new Set(Object.keys(metafile.inputs)), required: [...required].sort() };
}

/** esbuild declares what modules define with `var`, which V8 never takes as constant. The lines keep their length. */
function withConstants(bundle) {
  return bundle.replace(/^var /gm, 'let ');
}

function asAscii(bundle) {
  return bundle.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Each bundle is one function, in ASCII, and then the hash of both. */
export async function buildRunBundles(options) {
  const buildRun = (offered) => buildOne(options, 'run', { main: MAIN, offered, isElsewhere: isFrontEnd });
  const trial = await buildRun([]);
  const frontEnd = await buildOne(options, 'front-end', {
    main: FRONT_END_MAIN,
    offered: trial.required,
    isElsewhere: (path) => trial.modules.has(`${path}.ts`),
  });
  const run = await buildRun(frontEnd.required);

  const files = [...run.outputFiles, ...frontEnd.outputFiles];
  const hash = createHash('sha256');
  for (const { text } of files) hash.update(text);
  const digest = hash.digest('hex').slice(0, 32);
  for (const { path, text } of files)
    writeFileSync(path, path.endsWith('.js') ? `${asAscii(withConstants(text))}// ${digest}\n` : text);
}
