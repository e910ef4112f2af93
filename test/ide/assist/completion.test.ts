import assert from 'node:assert/strict';
import { completionsAt } from '../../../server/src/ide/assist/completion';
import { initializeParser } from '../../../server/src/syntax/parser';
import { check, Project } from '../check';
import { GREET, inSub, TWICE } from './in-sub';

const itemsOf = ({ workspace, cursor }) => completionsAt(workspace, cursor)?.items ?? [];
const texts = (project) => itemsOf(project).map(({ label, text }) => text ?? label);
const POINT = ".namespace ['Geo'; 'Point']\n.sub move :method\n.end\n.namespace []";

describe('completion', () => {
  before(initializeParser);

  const exact = {
    'operands of a fitting type': [inSub('length count, $0'), ['text']],
    'operands that fit the earlier ones': [inSub('add ratio, $0'), ['count', 'ratio']],
    'operands after a result': [inSub("text = join ',', t$0"), ['thing']],
    'no constant as a result': [inSub('.const int N = 1\nlength $0'), ['count']],
    'a label as an operand': [inSub('gt count, 1, $0'), ['top']],
    'labels, also further down': [inSub('if count > 1 goto $0\ndone:'), ['top', 'done']],
    'goto after a condition': [inSub('if count $0'), ['goto']],
    'no local declared further down': [inSub('length $0\n.local int later'), ['count']],
    'registers in use': [inSub("$S1 = 'a'\nlength count, $$0"), ['text', '$S1']],
    'types in a declaration': [inSub('.local $0'), ['int', 'num', 'string', 'pmc']],
    'the flags of an argument': [inSub('main(thing :$0'), [':flat', ':named', ':call_sig']],
    'the flags that a parameter lacks': [
      inSub('.param pmc a :named :optional :s$0'),
      [':slurpy', ':opt_flag', ':call_sig'],
    ],
    'a named argument in quotes': [inSub("greet('a', '$0", GREET), ['loud']],
    'a name for :named': [inSub("greet('a', 1 :named('$0'))", GREET), ['loud']],
    "the methods of a variable's type": [inSub("thing = new 'Capture'\nthing.$0"), [".'list'", ".'hash'"]],
    'inherited methods, through a copy': [
      inSub("$P1 = new ['ResizableIntegerArray']\nthing = $P1\nthing.'$0'"),
      ['sort', 'reverse'],
    ],
    "the next part of a class's name": [inSub("thing = new ['Geo'; '$0", POINT), ['Point']],
    'the subs above for :outer': [
      ".sub a :subid('one')\n.end\n.sub b :outer('$0')\n.end\n.sub c\n.end",
      ['one'],
    ],
    'lexicals of outer subs': [
      ".sub a\n.lex 'x', $P1\n.end\n.sub b :outer('a')\n$P1 = find_lex '$0\n.end",
      ['x'],
    ],
    "a macro's labels": ['.macro m(a)\n.label $again:\ngoto .$$0\n.endm', ['.a', '.$again']],
    "a statement in a macro's argument": [
      inSub('.run({\nlength count, $0\n})', '.macro run(body)\n.body\n.endm'),
      ['text'],
    ],
    "the includer's locals": [
      `//- /main.pir\n${inSub(".include 'part.pir'")}//- /part.pir\nlength count, $0`,
      ['text'],
    ],
    'after an astral character, with CRLF': [
      inSub("index count, '😀', $0").replaceAll('\n', '\r\n'),
      ['text'],
    ],
  };
  for (const [name, [fixture, expected]] of Object.entries(exact))
    it(`offers just ${name}`, () => check(texts, fixture, expected));

  const some = {
    'ops, variables and subs at the start of a line': [
      inSub('s$0', GREET),
      ['say', 'count', 'greet', 'goto'],
      ['top', '.local'],
    ],
    'the same after a label': [inSub('again: s$0'), ['say'], ['top']],
    "the ops that give the target's type": [inSub('text = $0'), ['substr', 'count'], ['length', 'say']],
    'a named argument': [inSub("greet('a', $0", GREET), ["'loud' => ", 'text'], ['say']],
    'directives and macros in a sub': [inSub('.$0', TWICE), ['.local', '.twice'], ['.sub', '.endm']],
    'directives between subs': ['.s$0', ['.sub', '.include'], ['.local']],
    "a sub's flags": ['.sub a :main :$0\n.end', [':load'], [':main', ':flat']],
    'PMC types': [inSub("thing = new '$0", POINT), ['Hash', 'Geo'], ['say']],
    'a class that the program makes': [
      inSub("thing = subclass 'Hash', 'Table'\nthing = new '$0"),
      ['Table'],
      [],
    ],
    'vtable names': [".sub a :vtable('$0')\n.end", ['get_string'], []],
    'every method once the type is lost': [
      inSub("thing = new 'Capture'\nthing = main()\nthing.'$0", POINT),
      ['move', 'readall'],
      [],
    ],
    "a macro's parameters in its body": ['.macro m(a)\nsay .$0\n.endm', ['.a'], ['.m']],
    'the subs of a loaded library': [
      `//- /lib.pir\n${GREET}\n//- /other.pir\n.sub far\n.end\n//- /main.pir\n${inSub("load_bytecode 'lib.pbc'\ng$0")}`,
      ['greet'],
      ['far'],
    ],
    'bundled includes': [".include '$0", ['cclass.pasm'], []],
    'op libraries': [".loadlib '$0'", ['io_ops'], []],
  };
  for (const [name, [fixture, wanted, unwanted]] of Object.entries(some)) {
    it(`offers ${name}`, () => {
      const offered = texts(new Project(fixture));
      assert.deepEqual(
        [...wanted, ...unwanted].filter((text) => offered.includes(text)),
        wanted,
      );
    });
  }

  const silent = [
    'say 1 # $0',
    "say 'a $0'",
    "say 'a.$0",
    'again:$0',
    'ratio = 1.$0',
    '.local int $0',
    "say <<'E'\n.end\n.sub a\n$0\nE",
    '=pod\n\n$0\n\n=cut',
  ];
  for (const lines of silent)
    it(`offers nothing in ${JSON.stringify(lines)}`, () => check(texts, inSub(lines), []));
  it('offers nothing in POD that ends the file', () => check(texts, '.sub a\n=pod\n\n.$0', []));

  const addedBy = (label) => (project) =>
    itemsOf(project)
      .filter((item) => item.label === label)
      .map(({ addedLine }) => addedLine);

  it('adds the .include of a standard constant, below the opening comments', () =>
    check(addedBy('.CCLASS_WORD'), '#!parrot\r\n.sub a\r\nsay .CC$0\r\n.end', [
      { position: { line: 1, character: 0 }, text: ".include 'cclass.pasm'\r\n" },
    ]));

  it('adds none that is there', () =>
    check(addedBy('.CCLASS_WORD'), inSub('say .CC$0', '.macro_const CCLASS_WORD 8192'), [undefined]));

  it("adds the .loadlib of a library's op", () =>
    check(addedBy('sin'), inSub('ratio = si$0'), [
      { position: { line: 0, character: 0 }, text: ".loadlib 'trans_ops'\n" },
    ]));
});
