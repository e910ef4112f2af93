// Runs PIR text through the real compiler and VM, in this process.
import assert from 'node:assert/strict';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { withInterpreter } from '../../server/src/vm/current';
import { NodeHost } from '../../server/src/vm/host/node-host';
import { ProgramRun } from '../../server/src/vm/program';

let forcedTier;
let lastRun;

/** Every program runs in this tier from now on, unless its test names a tier, policy or debug hook. */
export function forceTier(tier) {
  forcedTier = tier;
}

/** A real host, whose standard output and error are kept. */
export function capturingHost() {
  const captured = { 1: [], 2: [] };
  const host = new NodeHost((descriptor, bytes) => captured[descriptor].push(Buffer.from(bytes)));
  return { host, written: (descriptor) => Buffer.concat(captured[descriptor]).toString() };
}

/** Text with no `.sub` is taken as the body of the main sub; its `.loadlib` lines go before it. */
function asProgram(source) {
  if (/^\s*\.sub\s/m.test(source)) return source;
  const libraries = /^\s*\.loadlib .*\n/gm;
  return `${source.match(libraries)?.join('') ?? ''}.sub main :main\n${source.replace(libraries, '')}\n.end\n`;
}

/** Gives the options of a `ProgramRun`, and what it has written. With `bytecode`, that runs in place of the source. */
export async function preparePir(
  source,
  {
    args = [],
    language = 'pir',
    debugHook,
    compilePolicy,
    tier,
    scheduleSeed,
    onCompiled,
    bytecode,
    ...loaderOptions
  } = {},
) {
  const { host, written } = capturingHost();
  const loader = await createProgramLoader({ env: {}, ...loaderOptions });
  const name = `test.${language}`;
  const text = language === 'pir' ? asProgram(source) : source;
  const load = () =>
    bytecode ? loader.bytecode.read(bytecode, 'test.pbc') : loader.compileText(text, name, language);
  if (!debugHook && !compilePolicy) tier ??= forcedTier;
  const argv = [name, ...args];
  return {
    options: { host, loader, load, debugHook, compilePolicy, tier, scheduleSeed, onCompiled, argv },
    written,
  };
}

export async function runPir(source, settings) {
  const { options, written } = await preparePir(source, settings);
  lastRun = new ProgramRun(options);
  while (lastRun.advance() !== 'done');
  return { exitCode: lastRun.exitCode, stdout: written(1), stderr: written(2) };
}

/** Does some work in the interpreter that `runPir` last used. */
export function inLastInterpreter(work) {
  return withInterpreter(lastRun.vm, () => work(lastRun.vm));
}

/** The program must succeed and print these lines. */
export async function assertPrints(source, lines, options = {}) {
  const { exitCode, stdout, stderr } = await runPir(source, options);
  assert.equal(stderr, '');
  assert.equal(stdout, lines.map((line) => `${line}\n`).join(''));
  assert.equal(exitCode, 0);
}

/** The program must die with a message whose first line is this text or matches this pattern. */
export async function assertDies(source, message, options = {}) {
  const { exitCode, stderr } = await runPir(source, options);
  const [firstLine] = stderr.split('\n');
  if (typeof message === 'string') assert.equal(firstLine, message);
  else assert.match(firstLine, message);
  assert.equal(exitCode, 1);
}
