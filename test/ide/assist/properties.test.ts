import assert from 'node:assert/strict';
import fc from 'fast-check';
import { completionsAt } from '../../../server/src/ide/assist/completion';
import { hoverAt } from '../../../server/src/ide/assist/hover';
import { inlayHintsIn } from '../../../server/src/ide/assist/inlay-hints';
import { signatureHelpAt } from '../../../server/src/ide/assist/signature-help';
import { initializeParser } from '../../../server/src/syntax/parser';
import { Project } from '../check';
import { GREET, inSub, TWICE } from './in-sub';

const PIECES = [
  ...' .,:=()[]{}\'"#$\n',
  ' ',
  '\r\n',
  '😀',
  '=pod',
  "<<'E'",
  'add',
  'new',
  'if',
  'goto',
  'thing',
  'greet',
  '.twice',
  '.const',
  '.macro',
  '.sub',
  '.end',
  '$P1',
  '1',
  "'a'",
  '__proto__',
];
const scraps = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

describe('assistance on any half-typed text', () => {
  before(initializeParser);

  it("answers with ranges on the cursor's line, around the cursor", () => {
    const answersSoundly = (before, after) => {
      const { workspace, cursor } = new Project(inSub(`${before}$0${after}`, `${GREET}\n${TWICE}`));
      const { line, character } = cursor.position;
      const range = completionsAt(workspace, cursor)?.range;
      if (range) {
        assert.deepEqual([range.start.line, range.end.line], [line, line]);
        assert.ok(range.start.character <= character && character <= range.end.character);
      }
      assert.notEqual(hoverAt(workspace, cursor)?.documentation.length, 0);
      const help = signatureHelpAt(workspace, cursor);
      assert.ok(help === undefined || help.activeSignature in help.signatures);
      const wholeLine = { start: { line, character: 0 }, end: { line, character: 1000 } };
      assert.ok(
        inlayHintsIn(workspace, { path: cursor.path, range: wholeLine }).every(
          ({ position }) => position.line === line,
        ),
      );
    };
    fc.assert(fc.property(scraps, scraps, answersSoundly), { seed: 5, numRuns: 300 });
  });
});
