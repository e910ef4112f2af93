import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';
import { analyseText, sub } from './fixture';

const MACROS = '.macro_const THREE 3\n.macro_const HALF .5\n.macro_const LESS -3\n';
const programWith = (...lines) =>
  MACROS + sub('.local int a', '.const int FOUR = 4', 'a = 10', '$I0 = 10', '$N0 = 10', ...lines);
const diagnosticsOf = (text, strict = false) =>
  analyseText(text, { strict, isForCompiling: true }).diagnostics;
const verdictOn = (line, strict) =>
  diagnosticsOf(programWith(line), strict).map(({ severity, code }) => `${severity} ${code}`);

/** Parrot 8 refuses each of the first column, and takes the second. */
const TOUCHING = [
  ['$I1=$I0+1', '$I1=$I0 + 1', 11],
  ['$I1 = $I0 -1', '$I1 = $I0 - 1', 9],
  ['$I1 = $I0+0x10', '$I1 = $I0 + 0x10', 26],
  ['$N1 = $N0-.5', '$N1 = $N0 - .5', 9.5],
  ['$N1 = 1e+1+1e+1', '$N1 = 1e+1 + 1e+1', 20],
  ['$N1 = -1.0-1.0', '$N1 = -1.0 - 1.0', -2],
  ['$I1 = a+1', '$I1 = a + 1', 11],
  ['$I1 = a -2', '$I1 = a - 2', 8],
  ['$I1 = FOUR-1', '$I1 = FOUR - 1', 3],
  ['$I1 = .THREE-1', '$I1 = .THREE - 1', 2],
];

describe('a sign that touches a number', () => {
  before(initializeParser);
  const folderWith = temporaryFolders();

  for (const [line] of TOUCHING) {
    it(`is a warning in ${line}, and an error when strict`, () => {
      assert.deepEqual(verdictOn(line, false), ['warning portability']);
      assert.deepEqual(verdictOn(line, true), ['error portability']);
    });
  }

  it('runs as the operator, and gets its spaces from pir fix', () => {
    const textOf = (column) =>
      programWith(...TOUCHING.flatMap((row) => [row[column], `say ${row[0].slice(0, 3)}`]));
    const cwd = folderWith({ 'main.pir': textOf(0) });
    const pir = (...args) =>
      spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], { cwd, encoding: 'utf8' })
        .stdout;
    assert.equal(pir('run', 'main.pir'), TOUCHING.map(([, , value]) => `${value}\n`).join(''));
    pir('fix', 'main.pir');
    assert.equal(readFileSync(join(cwd, 'main.pir'), 'utf8'), textOf(1));
  });

  it('is left alone where Parrot takes it', () => {
    const lines = [
      ...['$I0 = $I0+ 1', '$I0 = a-a', '$I0 = 1-a', '$I0 = a--1', '$I0 = a+-1', '$I0 = a*+1', '$I0 = a<-1'],
      ...['$I0=-1', '$I0 = - 1', '$I0-=1', '$I0+=-1', '$I0 = abs-1', '$I0 = abs -1', 'say-1', '$N0 = 1e+1'],
      ...['$I0 = a-.THREE', '$N0 = $N0-.HALF', '$I0 = a-.LESS', '$N0 = $N0*.5'],
    ];
    for (const line of lines) assert.deepEqual(verdictOn(line, true), [], line);
  });

  it("has Parrot's message, for programs that match on it", () => {
    const [{ parrotMessage }] = diagnosticsOf(programWith('$N0 = $N0+1.5'));
    assert.equal(parrotMessage, "syntax error, unexpected FLOATC, expecting '\\n' ('+1.5')");
  });

  it('has no fix in a constant or an argument, which may be used as a number elsewhere', () => {
    const inArgument = `.macro m(x)\n$I0 = $I0 .x\nsay .x\n.endm\n${sub('.m(-1)')}`;
    for (const text of [programWith('$I0 = $I0 .LESS'), inArgument]) {
      assert.deepEqual(
        diagnosticsOf(text).map(({ code, fix }) => [code, fix]),
        [['portability', undefined]],
      );
    }
  });
});
