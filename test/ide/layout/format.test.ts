import assert from 'node:assert/strict';
import {
  formatDocument,
  formatOnTyping,
  formatRange,
  formatText,
} from '../../../server/src/ide/layout/format';
import { DEFAULT_STYLE } from '../../../server/src/source/style';
import { initializeParser } from '../../../server/src/syntax/parser';

const lines = (...parts) => parts.map((part) => `${part}\n`).join('');
const inSub = (...body) => lines('.sub f', ...body, '.end');
const apply = (text, edits) =>
  edits.reduceRight(
    (result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end),
    text,
  );

function formats(text, expected, style = DEFAULT_STYLE) {
  for (const lineEnd of ['\n', '\r\n']) {
    const [before, after] = [text, expected].map((each) => each.replaceAll('\n', lineEnd));
    assert.equal(formatText(before, style), after);
    assert.deepEqual(formatDocument(after, style), []);
  }
}
const keeps = (text) => formats(text, text);

describe('formatting', () => {
  before(initializeParser);

  it('indents subs, macros and labels', () => {
    formats(
      lines(
        ' .namespace []',
        ' .sub f',
        'top:',
        '# why',
        'a:goto top',
        '  .end',
        ' .macro m',
        '.label $x:',
        'noop',
        ' .endm',
      ),
      lines(
        '.namespace []',
        '.sub f',
        '  top:',
        '    # why',
        '  a: goto top',
        '.end',
        '.macro m',
        '  .label $x:',
        '    noop',
        '.endm',
      ),
    );
  });

  it('indents PASM and fragments, but not what stands between subs', () => {
    formats(
      lines('# head', ' .include "a"', ' .pcc_sub :main m:', '.check(1)', 'L: print 1', 'end'),
      lines('# head', '.include "a"', '.pcc_sub :main m:', '    .check(1)', '  L: print 1', '    end'),
    );
    formats(
      inSub() + lines(' .const int a = 1', ' .define(x)'),
      inSub() + lines('.const int a = 1', '.define(x)'),
    );
  });

  it('honours the width, tabs and the options for ends', () => {
    const text = lines('.sub f', 'a:', 'noop  ', '.end');
    formats(text, inSub(' a:', '  noop'), { tabSize: 2, insertSpaces: true });
    formats(text, inSub('a:', '\tnoop'), { tabSize: 8, insertSpaces: false });
    formats(text, inSub('  a:', '    noop  '), { ...DEFAULT_STYLE, trimTrailingWhitespace: false });
    formats('.sub f\n.end ', inSub(), { ...DEFAULT_STYLE, insertFinalNewline: true });
    formats(`${inSub()} \n\n`, inSub(), { ...DEFAULT_STYLE, trimFinalNewlines: true });
  });

  it('spaces operators, commas and brackets', () => {
    formats(
      inSub(
        'a=b*c',
        'a+=1',
        'a.="😀"',
        'if a<b goto c',
        "( a,b )=o.'m'( c  :flat ,'k'=>2 )",
        "$P0=new [ 'A';'B' ]",
      ),
      inSub(
        '    a = b * c',
        '    a += 1',
        '    a .= "😀"',
        '    if a < b goto c',
        "    (a, b) = o.'m'(c :flat, 'k' => 2)",
        "    $P0 = new ['A'; 'B']",
      ),
    );
  });

  it('neither opens nor closes a gap that has a meaning', () => {
    keeps(
      inSub(
        '    a = b . c',
        '    a = b.c()',
        '    a = b -1',
        '    a = - b',
        '    a = b .C',
        '    .m( a ,b  c,{ d })',
      ),
    );
  });

  it('indents the blocks of a macro call, and a sub that a macro leaves open', () => {
    formats(
      inSub('.If(a, {', 'a=1', '.Loop(', '{', 'noop', '}', ')', '}, {', 'a=2', '})'),
      inSub(
        '    .If(a, {',
        '        a = 1',
        '        .Loop(',
        '            {',
        '                noop',
        '            }',
        '        )',
        '    }, {',
        '        a = 2',
        '    })',
      ),
    );
    formats(
      lines('.macro begin', '.sub f', 'noop', '.endm', '.macro finish', '.end', '.endm'),
      lines('.macro begin', '    .sub f', '        noop', '.endm', '.macro finish', '    .end', '.endm'),
    );
  });

  it('leaves heredocs, POD and broken lines alone', () => {
    const prose = [
      ' a=1  ',
      ' A',
      'A',
      '\tb ',
      'B',
      '=pod ',
      ' c=1 ',
      '=cut',
      ' say  "open ',
      'a=  ',
      ' = 1',
    ];
    formats(inSub('f(<<"A",<<"B") ', ...prose, 'noop'), inSub('    f(<<"A", <<"B")', ...prose, '    noop'));
    keeps(inSub('    say <<"noop"') + lines(' noop '));
    keeps(inSub('    a\f= 1', ' \r '));
  });

  it('starts afresh after a sub or macro that is not closed', () => {
    keeps(
      lines('.sub a', '    noop', '.macro m', '        noop').replace('.macro', '    .macro') +
        inSub('    noop'),
    );
    keeps(lines('.sub a', '    noop') + inSub('    noop'));
  });

  it('keeps aligned comments aligned', () => {
    formats(
      inSub(
        '  a=1          # one',
        '  long=2       # two',
        '               # more',
        '  b=1  # alone',
        'noop#x',
      ),
      inSub(
        '    a = 1      # one',
        '    long = 2   # two',
        '               # more',
        '    b = 1  # alone',
        '    noop #x',
      ),
    );
  });

  it('edits only the gaps that differ', () => {
    assert.deepEqual(formatDocument(inSub('    a =1'), DEFAULT_STYLE), [
      { start: 14, end: 14, newText: ' ' },
    ]);
  });

  it('formats only the lines of a range', () => {
    const text = inSub('a=1') + inSub('b=2', 'c=3', 'd=4');
    const range = { start: text.indexOf('=3'), end: text.indexOf('d=4') };
    assert.equal(
      apply(text, formatRange(text, range, DEFAULT_STYLE)),
      inSub('a=1') + inSub('b=2', '    c = 3', 'd=4'),
    );
  });

  describe('on typing', () => {
    function typed(marked) {
      const offset = marked.indexOf('|');
      const text = marked.replace('|', '');
      return apply(text, formatOnTyping(text, offset, text[offset - 1], DEFAULT_STYLE));
    }

    it('formats the finished line and indents the next', () => {
      assert.equal(typed('.sub f\nb=2\na=1\n|'), '.sub f\nb=2\n    a = 1\n    ');
      assert.equal(typed('.sub f\r\n    .end\r\n|'), '.sub f\r\n.end\r\n');
    });

    it('moves a label, but not a flag', () => {
      assert.equal(typed(inSub('    done:|')), inSub('  done:'));
      assert.equal(typed(inSub('.param int a :|')), inSub('.param int a :'));
    });

    it('does nothing in a heredoc or POD', () => {
      for (const text of [
        inSub('    say <<"A"', 'a=1', '|', 'x:|', 'A'),
        '=pod\na=1\n|',
        inSub('    say <<"A"', 'a=1', '|'),
      ]) {
        assert.equal(typed(text), text.replace('|', ''));
      }
    });
  });
});
