import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from '../../../server/src/compiler/compile';
import { actionsAt } from '../../../server/src/ide/actions';
import { LineIndex } from '../../../server/src/source/line-index';
import { initializeParser } from '../../../server/src/syntax/parser';
import { Project } from '../check';
import { textsAfter } from './apply';

const PRELUDE = `.include 'hllmacros.pir'
.macro_const TWO 2
.macro bump(by)
    $I1 += .by
.endm
`;

const simple = fc.constantFrom(
  '$I1 = 1',
  "$S1 = '😀'",
  'add $I2, $I1, .TWO',
  '.bump(.TWO)',
  'say $S1 # note',
  "$P1 = new 'Hash'",
  '$P1[$S1] = $I2',
  '$N1 = sin $N1',
  '.local float spare',
  '($I1, $S1) = f($I2)',
);
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie('line'), { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n    ')),
  line: fc.oneof(
    { maxDepth: 2 },
    simple,
    tie('block').map((body) => `.If($I1 < 2, {\n    ${body}\n    })`),
    tie('block').map((body) => `.Foreach($S1, $P1, {\n    ${body}\n    })`),
  ),
}));
const programs = fc
  .tuple(block, block, fc.constantFrom('\n', '\r\n'))
  .map(([a, b, lineEnd]) =>
    `${PRELUDE}.sub a\n    ${a}\n  idle:\n.end\n.sub b\n    ${b}\n.end\n`.replaceAll('\n', lineEnd),
  );

/** From the compiler, with the registers of each sub numbered in the order of their use. */
function instructionsOf({ workspace, cursor }: Project) {
  const { analysis } = workspace.rootOf(cursor.path);
  assert.deepEqual(
    analysis.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message),
    [],
  );
  return compile(analysis).subs.map(({ instructions }) => {
    const registers = [];
    const renumber = (_key, value) => {
      if (value?.kind !== 'register') return value;
      const name = value.type + value.index;
      if (!registers.includes(name)) registers.push(name);
      return value.type + registers.indexOf(name);
    };
    return instructions.map(({ op, operands }) => `${op.fullName} ${JSON.stringify(operands, renumber)}`);
  });
}

describe('fixes and refactorings', () => {
  before(initializeParser);

  it('are never refused in a plain program, and leave its instructions alone', () => {
    const applied = new Set();
    const property = fc.property(programs, fc.nat(), (text, choice) => {
      const project = new Project(text);
      const before = instructionsOf(project);
      const places = [...text.matchAll(/\$[INSP]\d|\.(If|Foreach|bump|TWO)|spare|idle|sin/g)];
      const position = new LineIndex(text).positionAt(places[choice % places.length].index + 1);
      const selection = { path: project.cursor.path, range: { start: position, end: position } };
      const results = actionsAt(project.workspace, selection).map((action) => {
        const outcome = action.edits();
        assert.equal(outcome.reason, undefined, action.title);
        applied.add(action.title.split(' ')[0]);
        return [action.title, textsAfter(project, outcome)['main.pir']];
      });
      for (const [title, after] of results) {
        assert.notEqual(after, text, title);
        assert.equal(/(?<!\r)\n/.test(after), !text.includes('\r'), title);
        project.edit('main.pir', after);
        assert.deepEqual(instructionsOf(project), before, `${title} gives\n${after}`);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
    assert.deepEqual([...applied].sort(), ['Add', 'Change', 'Fix', 'Inline', 'Remove', 'Turn']);
  });
});
