// Runs PIR text through the real compiler and VM, in this process.
import assert from 'node:assert/strict';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { NodeHost } from '../../server/src/vm/host/node-host';
import { runProgram } from '../../server/src/vm/program';

class CapturingHost extends NodeHost {
  captured = new Map([
    [1, []],
    [2, []],
  ]);

  write(descriptor, bytes) {
    if (this.captured.has(descriptor)) this.captured.get(descriptor).push(Buffer.from(bytes));
    else super.write(descriptor, bytes);
  }

  text(descriptor) {
    return Buffer.concat(this.captured.get(descriptor)).toString();
  }
}

/** Text with no `.sub` is taken as the body of the main sub; its `.loadlib` lines go before it. */
function asProgram(source) {
  if (/^\s*\.sub\s/m.test(source)) return source;
  const libraries = /^\s*\.loadlib .*\n/gm;
  return `${source.match(libraries)?.join('') ?? ''}.sub main :main\n${source.replace(libraries, '')}\n.end\n`;
}

/** With `bytecode`, runs that in place of the source. */
export async function runPir(
  source,
  { args = [], language = 'pir', debugHook, compilePolicy, onCompiled, bytecode, ...loaderOptions } = {},
) {
  const host = new CapturingHost();
  const loader = await createProgramLoader({ env: {}, ...loaderOptions });
  const name = `test.${language}`;
  const text = language === 'pir' ? asProgram(source) : source;
  const load = () =>
    bytecode ? loader.bytecode.read(bytecode, 'test.pbc') : loader.compileText(text, name, language);
  const exitCode = runProgram({
    host,
    loader,
    load,
    debugHook,
    compilePolicy,
    onCompiled,
    argv: [name, ...args],
  });
  return { exitCode, stdout: host.text(1), stderr: host.text(2) };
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
