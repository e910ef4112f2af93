import assert from 'node:assert/strict';
import { Analyser } from '../../server/src/analysis/analyser';
import { Preprocessor } from '../../server/src/preprocess/preprocessor';
import { MAX_DIAGNOSTICS } from '../../server/src/source/diagnostic-quota';
import { project } from '../preprocess/fixture';
import { analyseText, sub } from './fixture';

const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const misspeltLabels = (count) => sub(repeated(count, (index) => `label_${index}_: goto label_${index}`));

/** The messages for each version of a text in turn, as the editor would get them. */
function messagesAfterEdits(...texts) {
  const { file, ...settings } = project('');
  const [preprocessor, analyser] = [new Preprocessor(settings), new Analyser(settings)];
  return texts.map((text) =>
    analyser.run(preprocessor.run({ ...file, text })).diagnostics.map(({ message }) => message),
  );
}

describe('a program with very many errors', () => {
  it('has a suggestion for each of hundreds', () => {
    const { diagnostics } = analyseText(misspeltLabels(400));
    assert.equal(diagnostics.filter(({ meant }) => meant !== undefined).length, 400);
  });

  it('has each of thousands reported, and suggestions for the first', () => {
    const { diagnostics } = analyseText(misspeltLabels(3000));
    assert.equal(diagnostics.length, 3000);
    assert.equal(diagnostics[0].meant, 'label_0_');
    assert.equal(diagnostics.at(-1).message, "There is no label 'label_2999' in this sub.");
  });

  it('gets suggestions again in an unchanged sub, once the errors above it are gone', () => {
    const last = '.sub last\nfinish: goto finsh\n.end\n';
    const [before, after] = messagesAfterEdits(misspeltLabels(3000) + last, last);
    assert.equal(before.at(-1), "There is no label 'finsh' in this sub.");
    assert.deepEqual(after, ["There is no label 'finsh' in this sub. Did you mean 'finish'?"]);
  });

  it('says when it is over the limit, and still reports an error after any number of warnings', () => {
    const oldForms = sub(repeated(MAX_DIAGNOSTICS + 50, () => 'I0 = 1'));
    const last = '.sub last\ngoto one\ngoto two\n.end\n';
    const [before, after] = messagesAfterEdits(oldForms + last, last);
    assert.equal(before.length, MAX_DIAGNOSTICS + 3);
    assert.equal(before.filter((message) => /limit of 100,000 errors and warnings/.test(message)).length, 1);
    assert.equal(before.at(-1), "There is no label 'one' in this sub.");
    assert.equal(after.length, 2);
  });
});
