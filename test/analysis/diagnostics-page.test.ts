import assert from 'node:assert/strict';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { Workspace } from '../../server/src/ide/workspace';
import { diskFiles } from '../../server/src/source/platform/disk';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';
import { sub } from './fixture';

const ROOT = join(__dirname, '../..');
const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');

function rowsUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.split(/\r?\n/)[0] === heading);
  const rows = [...section.matchAll(/^\| `([a-z-]+)` +\| (.*)\| (.*?) *\|\r?$/gm)];
  return rows.map(([, code, meaning, example]) => ({ code, meaning, example }));
}

/** The value of each `code:` property, and of each argument that a function's `code` parameter gets. */
function codesInSource() {
  const layers = ['source', 'syntax', 'preprocess', 'analysis', 'compiler', 'ide', 'cli'];
  const nodes = [];
  const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
  for (const folder of layers.map((layer) => join(ROOT, 'server/src', layer))) {
    for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      visit(ts.createSourceFile(name, readFileSync(join(folder, name), 'utf8'), ts.ScriptTarget.Latest));
    }
  }
  const constants = new Map(
    nodes
      .filter((node) => ts.isVariableDeclaration(node) && /^[A-Z_]+$/.test(node.name.text))
      .map((node) => [node.name.text, node.initializer?.text]),
  );
  const codePositions = new Map(
    nodes
      .filter((node) => ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node))
      .map((node) => [node.name?.text, node.parameters.findIndex(({ name }) => name.text === 'code')])
      .filter(([, position]) => position !== -1),
  );
  const values = nodes.flatMap((node) => {
    if (ts.isPropertyAssignment(node) && node.name.text === 'code') return node.initializer;
    if (!ts.isCallExpression(node)) return [];
    return node.arguments[codePositions.get((node.expression.name ?? node.expression).text)] ?? [];
  });
  return new Set(
    values.flatMap((node) => (ts.isStringLiteral(node) ? node.text : (constants.get(node.text) ?? []))),
  );
}

function nestedMacros(depth) {
  const callers = Array.from(
    { length: depth - 1 },
    (_, index) => `.macro m${index + 2}\n.m${index + 1}\n.endm\n`,
  );
  return `.macro m1\nnoop\n.endm\n${callers.join('')}${sub(`.m${depth}`)}`;
}

const failingDisk = {
  list: () => [],
  read(path) {
    if (path.endsWith('main.pir')) throw new TypeError('not foreseen');
    return diskFiles.read(path);
  },
};

/** For an example that is told in words: its pattern, and the project that it describes. */
const TOLD_EXAMPLES = [
  [/^Macro calls nested (\d+) deep$/, (depth) => ({ files: { 'main.pir': nestedMacros(Number(depth)) } })],
  [/^`(.*)`, with CR for each `⏎`$/, (text) => ({ files: { 'main.pir': text.replaceAll(' ⏎ ', '\r') } })],
  [/^A `main.pir` of (\d+) MB$/, (size) => ({ files: { 'main.pir': sub() }, megabytes: Number(size) })],
  [
    /^`(.*)`, where `(.*)` is UTF-16 without a byte order mark$/,
    (text, name) => ({ files: { 'main.pir': `${text}\n`, [name]: Buffer.from(sub(), 'utf16le') } }),
  ],
  [/^`(.*)` in `pir.json`$/, (text) => ({ files: { 'main.pir': sub(), 'pir.json': text } })],
  [
    /^An exception that pir-tools does not expect/,
    () => ({ files: { 'main.pir': sub() }, disk: failingDisk }),
  ],
];

function projectTold(example) {
  for (const [pattern, describeProject] of TOLD_EXAMPLES) {
    const match = pattern.exec(example);
    if (match) return describeProject(...match.slice(1));
  }
  return assert.fail(`no pattern reads the example: ${example}`);
}

describe('docs/diagnostics.md', () => {
  before(initializeParser);
  const folderWith = temporaryFolders();
  const tables = { warning: rowsUnder('Warnings'), error: rowsUnder('Errors') };
  const otherErrors = rowsUnder('Errors that are not about a line of PIR');

  it('lists exactly the codes in the source', () => {
    const rows = [...tables.warning, ...tables.error, ...otherErrors];
    assert.deepEqual(rows.map(({ code }) => code).sort(), [...codesInSource()].sort());
  });

  for (const [severity, rows] of Object.entries(tables)) {
    for (const { code, meaning, example } of rows) {
      it(`has an example that gives ${code} alone`, () => {
        const [written, otherName, otherText] = [...example.matchAll(/`(.*?)`/g)].map((match) => match[1]);
        const lines = written.split(' ⏎ ');
        const name = otherName === '.pasm' ? 'main.pasm' : 'main.pir';
        const isWholeFile = otherName !== undefined || written.includes('.sub ');
        const files = { [name]: isWholeFile ? `${lines.join('\n')}\n` : sub(...lines) };
        const folder = folderWith(otherText === undefined ? files : { ...files, [otherName]: otherText });
        const workspace = new Workspace(diskFiles);
        const root = workspace.rootOf(join(folder, name));
        const diagnostics = [...root.analysis.diagnostics, ...workspace.models.warningsOf(root)];
        const found = diagnostics.map((diagnostic) => `${diagnostic.severity} ${diagnostic.code}`);
        assert.deepEqual(found, [`${meaning.startsWith('A hint') ? 'hint' : severity} ${code}`]);
      });
    }
  }

  for (const { code, example } of otherErrors) {
    it(`has an example that gives ${code} alone`, () => {
      const { files, megabytes, disk } = projectTold(example);
      const path = join(folderWith(files), 'main.pir');
      if (megabytes) truncateSync(path, megabytes * 1024 * 1024);
      const root = new Workspace(disk ?? diskFiles).rootOf(path);
      const errors = root.analysis.diagnostics.filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        [...errors, ...root.obstacles].map((error) => error.code),
        [code],
      );
    });
  }
});
