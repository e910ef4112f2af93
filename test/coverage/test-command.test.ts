import assert from 'node:assert/strict';
import { main, NODE, PIR } from '../test-runner/project';
import { readReport, REPORT, useProject } from './covered';

const SIGN = `.sub sign
    .param int n
    if n < 0 goto negative
    .return (1)
  negative:
    .return (-1)
.end
`;
const calling = (n, result = 'ok 1') =>
  main("load_bytecode 'sign.pir'", `sign(${n})`, `say "1..1\\n${result}"`);
const JOINED = { lines: { 3: 3, 4: 2, 6: 1 }, branches: { 3: [1, 2] }, functions: { sign: [1, 3] } };

describe('pir test --coverage', () => {
  let project;
  useProject((made) => (project = made));
  beforeEach(() =>
    project.write({
      'sign.pir': SIGN,
      't/a.t': calling(1),
      't/b.t': calling(2),
      't/c.t': calling(-1, 'not ok 1'),
    }),
  );

  it('adds up the files that one worker ran, passed or not, with one summary', async () => {
    const { status, stdout, stderr } = await project.test('--coverage', REPORT, '-j', '1', '-v');
    assert.equal(status, 1);
    assert.deepEqual((await readReport(project))['sign.pir'], JOINED);
    assert.match(stderr, /^sign\.pir +3\/3 100% +2\/2 100% +1\/1 100%$/m);
    assert.doesNotMatch(stdout, /Coverage/);
  });

  it('follows a command to the `pir run` that it starts', async () => {
    await project.test('--coverage', REPORT, '--exec', `${NODE} "${PIR}" run`);
    assert.deepEqual((await readReport(project))['sign.pir'], JOINED);
  });

  it('does not write over a test whose name was taken for that of the report', async () => {
    const { status, stderr } = await project.test('--coverage', 't/a.t');
    assert.equal(status, 2);
    assert.match(stderr, /would replace t\/a\.t/);
    assert.equal(project.read('t/a.t'), calling(1));
  });
});
