import assert from 'node:assert/strict';
import { completionsAt } from '../../server/src/ide/assist/completion';
import { hoverAt } from '../../server/src/ide/assist/hover';
import { findDefinitions } from '../../server/src/ide/definition';
import { foldsOf } from '../../server/src/ide/layout/folding';
import { formatOnTyping, formatRange, formatText } from '../../server/src/ide/layout/format';
import { RegionFinder } from '../../server/src/ide/layout/regions';
import { findReferences } from '../../server/src/ide/references';
import { rename } from '../../server/src/ide/rename/rename';
import { includeStrings } from '../../server/src/ide/rewrite/include-name';
import { DEFAULT_STYLE } from '../../server/src/source/style';
import { initializeParser } from '../../server/src/syntax/parser';
import { applying, checkAction, sub, titles } from './actions/apply';
import { check, Project } from './check';

const hover = ({ workspace, cursor }) => hoverAt(workspace, cursor)?.documentation[0].content;
const labels = ({ workspace, cursor }) => completionsAt(workspace, cursor)?.items.map(({ label }) => label);
const offersData = (project) => labels(project).includes('.DATA');
const placesOf = (find) => (project) =>
  find(project.workspace, project.cursor).map((place) => project.quote(place));
const renamed = (name) => placesOf((workspace, cursor) => rename(workspace, cursor, name));

const LIBRARY = '//- /lib.pir\n.macro show\nsay .DATA\n.endm\n__DATA__\nlib\n';

describe('__END__ and __DATA__ in the editor', () => {
  before(initializeParser);

  it('shows the text of .DATA, and explains the markers', async () => {
    await check(hover, `${sub('say .DA$0TA')}__DATA__\n\`é\`\n`, '.DATA = "`é`\\n"');
    await check(hover, '__DA$0TA__\na', ".DATA = 'a'");
    await check(hover, '__E$0ND__\na', '__END__');
  });

  it('has no hover or completion in the tail', async () => {
    await check(hover, '__END__\n.sub a\ns$0ay 1\n', undefined);
    await check(labels, '__DATA__\n.$0', undefined);
  });

  it('completes .DATA only in a file that has it', async () => {
    await check(offersData, `${sub('say .$0')}__DATA__\n`, true);
    await check(offersData, `//- /main.pir\n.include 'lib.pir'\n${sub('say .$0')}__END__\n${LIBRARY}`, false);
  });

  it("goes from .DATA to its own file's marker, and finds only that file's uses", async () => {
    const text = `//- /main.pir\n.include 'lib.pir'\n${sub('.show', 'say .D$0ATA')}__DATA__\n.DATA\n${LIBRARY}`;
    await check(placesOf(findDefinitions), text, ['main.pir:6 __DATA__']);
    await check(placesOf(findReferences), text, ['main.pir:4 DATA', 'main.pir:6 __DATA__']);
  });

  it('finds a use in a macro that nothing calls', () =>
    check(placesOf(findReferences), LIBRARY.replace('__DATA', '__DA$0TA'), [
      'lib.pir:2 DATA',
      'lib.pir:4 __DATA__',
    ]));

  it('renames nothing in the tail', () =>
    check(renamed('b'), '.sub $0a\n.end\n__END__\n.sub c\na()\n.end\n', ['main.pir:1 a']));

  it('refuses to rename .DATA, or to hide it behind a macro', () => {
    const tail = '__DATA__\n';
    assert.throws(() => renamed('X')(new Project(sub('say .D$0ATA') + tail)), /can't be renamed/);
    const hiding = new Project(`.macro_const $0N 1\n${sub('say .DATA')}${tail}`);
    assert.throws(() => renamed('DATA')(hiding), /already in use/);
  });

  it('follows no .include in the tail when a file moves', () => {
    const found = includeStrings(".include 'a'\n__END__\n.include 'b'\n");
    assert.deepEqual(
      found.map(({ text }) => text),
      ["'a'"],
    );
  });

  it('formats the code and leaves the tail alone', () => {
    const style = { ...DEFAULT_STYLE, insertFinalNewline: true, trimFinalNewlines: true };
    for (const tail of ['\n  __DATA__ \n.sub a\nsay  1  \n\n\n', '__END__\nx=1', '__END__']) {
      assert.equal(formatText(`.sub f\nsay  1\n.end\n${tail}`, style), `.sub f\n    say 1\n.end\n${tail}`);
    }
    const text = '.sub f\n__DATA__\nsay  1\nsay  2\n';
    assert.deepEqual(formatRange(text, { start: 7, end: text.length }, style), []);
    assert.deepEqual(formatOnTyping(text, text.length, '\n', style), []);
  });

  it('folds the tail, and nothing in it', () => {
    const text = `${sub('noop')}__END__\n${sub('noop')}`;
    assert.deepEqual(foldsOf(text, new RegionFinder().regionsOf(text)), [
      { startLine: 0, endLine: 1 },
      { startLine: 3, endLine: 6 },
    ]);
  });

  it('offers the rewrite, and no comment that would undo the marker', () =>
    check(titles, `${sub('noop')}__E$0ND__\na\n`, ['Comment out the rest of the file', 'Fix all old forms']));

  it('rewrites .DATA with the line ends of the file', () =>
    checkAction(
      'Define the text as .DATA_MAIN',
      `${sub('say .DATA')}__DA$0TA__\na\n`.replaceAll('\n', '\r\n'),
      `.macro_const DATA_MAIN "a\\n"\n${sub('say .DATA_MAIN')}# __DATA__\n# a\n`.replaceAll('\n', '\r\n'),
    ));

  it('rewrites it beside other old forms that touch the same text', () =>
    checkAction(
      'Fix all old forms',
      `${sub('concat $S1, .DATA', '$N1 = sin 1.0')}__DA$0TA__\na`,
      `.loadlib 'trans_ops'\n.macro_const DATA_MAIN "a"\n` +
        `${sub('concat $S1, $S1, .DATA_MAIN', '$N1 = sin 1.0')}# __DATA__\n# a\n`,
    ));

  it('makes no part of a rewrite that would change the program', () => {
    const twoMeanings = `.macro m\nsay .DATA\n.endm\n${sub('.m')}.macro_const DATA 1\n${sub('.m')}__DA$0TA__\na\n`;
    return check(applying('Fix all old forms'), twoMeanings, 'No old form here can be rewritten safely.');
  });
});
