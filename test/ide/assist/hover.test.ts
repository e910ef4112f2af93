import assert from 'node:assert/strict';
import { hoverAt } from '../../../server/src/ide/assist/hover';
import { initializeParser } from '../../../server/src/syntax/parser';
import { check, Project } from '../check';
import { GREET, inSub, TWICE } from './in-sub';

const hover = ({ workspace, cursor }) =>
  hoverAt(workspace, cursor)?.documentation.map(({ content }) => content);
const shows = (fixture, pattern) =>
  assert.match(hover(new Project(fixture))?.join('\n') ?? 'nothing', pattern);

describe('hover', () => {
  it("shows the POD of a bundled library's sub", () => {
    const program = ".sub main\nload_bytecode 'Digest/sha256.pbc'\n$P0 = sha$0256sum('a')\n.end";
    assert.match(hover(new Project(program)).join('\n'), /eight 32-bit words/);
  });

  before(initializeParser);

  it('shows the variant chosen, the description and the other forms', () =>
    check(hover, inSub('$0inc ratio'), [
      'inc inout num value',
      'Adds 1, in place.',
      'Variant `inc_n`.',
      'Other forms:',
      'inc inout int value\ninc pmc value',
    ]));

  const cases = {
    'a sub of distutils': [inSub("load_bytecode 'distutils.pbc'\n$0run_step('build')"), /each sub of a step/],
    'a sub of osutils': [inSub("load_bytecode 'distutils.pbc'\n$0mkpath('a/b')"), /those above it/],
    'an operator': [inSub('count = count $0+ 1'), /Variant `add_i_i_ic`/],
    'an op whose operand is converted first': [inSub('ad$0d ratio, ratio, count'), /Variant `add_n_n_n`/],
    'an op on a broken line': [
      inSub('sub$0str text,'),
      /^substr out string result, string text, int offset\n/,
    ],
    "an op's library": [inSub('ratio = s$0in 1.0'), /sine[^]*\.loadlib 'trans_ops'/],
    'an old op': [inSub("thing = find_$0global 'a', 'b'"), /Write:\nget_hll_global a, \[b\], c$/],
    'an old form of an op': [inSub("con$0cat text, 'b'"), /Parrot 2.0 had[^]*concat a, a, b/],
    'an op that is not supported': [inSub('save$0all'), /not supported/],
    'a local': [inSub('say $0text'), /^\.local string text$/],
    'a register, with its class': [inSub("$P1 = new ['Hash']\nsay $P$01"), /^pmc \$P1\nType: Hash$/],
    'a parameter': [
      GREET.replace('is_loud', 'is_$0loud'),
      /^\.param int is_loud :named\('loud'\) :optional$/,
    ],
    'a constant': [inSub('.const string END = "a\\n"\nsay E$0ND'), /^\.const string END = "a\\n"$/],
    'a macro constant': [inSub('say .S$0IZE', '.macro_const SIZE 42'), /^\.macro_const SIZE 42$/],
    'a macro call': [inSub('$0.twice(count, 1)', TWICE), /two times\.\nExpands to:\nsay count\nsay count$/],
    "an op in a macro's body": [inSub('.twice(count, 1)', TWICE.replace('say', 's$0ay')), /Variant `say_i`/],
    'a directive': [inSub('$0.return ()'), /Returns values/],
    'a native type': [inSub('.local n$0um a'), /floating-point/],
    'an old directive': [inSub('.s$0ym int a'), /old spelling of `\.local`/],
    "a sub's flag": ['.sub a $0:load\n.end', /load_bytecode/],
    "an argument's flag": [inSub('main(thing :na$0med :flat)'), /passes the value by name/],
    "a result's flag": [inSub('(thing :na$0med :slurpy) = main()'), /Receives a value by name/],
    'a PMC type': [inSub("thing = new ['Resizable$0PMCArray']"), /grows[^]*`append`/],
    "a built-in type's method": [
      inSub("thing = new 'StringHandle'\nthing = thing.'op$0en'()"),
      /^[^\n]*StringHandle[^]*only a label\. With a callback.*IOStatus/,
    ],
    'text after an astral character, with CRLF': [
      inSub("main('😀', te$0xt)").replaceAll('\n', '\r\n'),
      /string text/,
    ],
  };
  for (const [name, [fixture, pattern]] of Object.entries(cases))
    it(`describes ${name}`, () => shows(fixture, pattern));

  const greeting = [
    "greet(string who, int times :optional, int is_loud :named('loud') :optional)",
    'greet',
    'Greets who, loudly or not.',
  ];

  it("shows a sub's parameters and POD", () => check(hover, inSub("gr$0eet('a')", GREET), greeting));

  it('finds the sub in an included file', () =>
    check(
      hover,
      `//- /lib.pir\n${GREET}\n//- /main.pir\n${inSub('gr$0eet(', ".include 'lib.pir'")}`,
      greeting,
    ));

  it('finds the sub in another file of the workspace', () =>
    check(hover, `//- /lib.pir\n${GREET}\n//- /main.pir\n${inSub("gr$0eet('a')")}`, greeting));

  for (const lines of [
    '# s$0ay 1',
    'say 1 $0# a',
    "say <<'E'\ns$0ay 1\nE",
    '=pod\n\ns$0ay 1\n\n=cut',
    "say 'Ha$0sh'",
  ]) {
    it(`shows nothing in ${JSON.stringify(lines)}`, () => check(hover, inSub(lines), undefined));
  }
});
