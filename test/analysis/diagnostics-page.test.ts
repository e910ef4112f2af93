import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { Workspace } from '../../server/src/ide/workspace';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';
import { sub } from './fixture';

const ROOT = join(__dirname, '../..');
const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');

function rowsUnder(heading) {
  const section = page.split(/^## /m).find((text) => text.split(/\r?\n/)[0] === heading);
  const rows = [...section.matchAll(/^\| `([a-z-]+)` +\|.*\| (.*?) *\|\r?$/gm)];
  return rows.map(([, code, example]) => ({ code, example }));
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

describe('docs/diagnostics.md', () => {
  before(initializeParser);
  const folderWith = temporaryFolders();
  const tables = { warning: rowsUnder('Warnings'), error: rowsUnder('Errors') };

  it('lists exactly the codes in the source', () => {
    const rows = [
      ...tables.warning,
      ...tables.error,
      ...rowsUnder('Errors that are not about a line of PIR'),
    ];
    assert.deepEqual(rows.map(({ code }) => code).sort(), [...codesInSource()].sort());
  });

  for (const [severity, rows] of Object.entries(tables)) {
    for (const { code, example } of rows) {
      it(`has an example that gives ${code} alone`, () => {
        const [written, otherName, otherText] = [...example.matchAll(/`(.*?)`/g)].map((match) => match[1]);
        const lines = written.split(' ⏎ ');
        const name = otherName === '.pasm' ? 'main.pasm' : 'main.pir';
        const isWholeFile = otherName !== undefined || written.includes('.sub ');
        const files = { [name]: isWholeFile ? `${lines.join('\n')}\n` : sub(...lines) };
        const folder = folderWith(otherText === undefined ? files : { ...files, [otherName]: otherText });
        const { diagnostics } = new Workspace().rootOf(join(folder, name)).analysis;
        const found = diagnostics.map((diagnostic) => `${diagnostic.severity} ${diagnostic.code}`);
        assert.deepEqual(found, [`${severity} ${code}`]);
      });
    }
  }
});
