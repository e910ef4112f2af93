import assert from 'node:assert/strict';
import { temporaryFolders } from '../../compiler/folder';
import { assertPrints, runPir } from '../run-pir';

const main = (...lines) => ['.sub main :main', ...lines, '.end', ''].join('\n');

/** The program dies with a backtrace, and then this suggestion or none. */
async function assertSuggests(source, meant, options) {
  const { exitCode, stderr } = await runPir(source, options);
  const lines = stderr.trimEnd().split('\n');
  assert.equal(exitCode, 1);
  assert.match(lines[1], /^current instr/);
  if (meant === undefined) assert.doesNotMatch(stderr, /Did you mean/);
  else assert.equal(lines.at(-1), `Did you mean '${meant}'?`, stderr);
}

const GREET = '.sub greet\n.end\n';
const SHAPE = [
  "$P0 = newclass ['Geo'; 'Shape']",
  "addattribute $P0, 'width'",
  "$P1 = subclass $P0, 'Square'",
];
const SQUARE = [...SHAPE, "$P2 = new 'Square'"];
const AREA = ".namespace ['Geo'; 'Shape']\n.sub area :method\n.end\n";
const TOTAL = ['$P0 = box 1', "set_global 'total', $P0", "set_hll_global ['Shop'], 'price', $P0"];
const inner = (...lines) =>
  main(".lex 'count', $P0", '$P0 = box 1', 'inner()') +
  `.sub inner :outer('main')\n${lines.join('\n')}\n.end\n`;

describe('an uncaught error', () => {
  const folderWith = temporaryFolders();

  const cases = {
    'a sub': [main('gret()') + GREET, 'greet'],
    'a multi': [main('gret(1)') + '.sub greet :multi(int)\n.param int n\n.end\n', 'greet'],
    'a sub made at run time': [
      main("$P0 = get_global 'greet'", "set_global 'hello', $P0", 'helo()') + GREET,
      'hello',
    ],
    'an export': [
      main(
        '$P0 = get_namespace',
        '$P1 = get_root_namespace',
        "$P2 = split ' ', 'gret'",
        "$P0.'export_to'($P1, $P2)",
      ) + GREET,
      'greet',
    ],
    'a built-in type': [main("$P0 = new 'Intger'"), 'Integer'],
    'a class': [main(...SHAPE, "$P2 = new ['Geo'; 'Shpae']"), 'Geo;Shape'],
    "a class's namespace": [main(...SHAPE, "$P2 = new ['geo'; 'Shape']"), 'Geo;Shape'],
    'a class from the root': [main("$P0 = root_new ['parrot'; 'Hsah']"), 'parrot;Hash'],
    'a parent class': [main(...SHAPE, "$P2 = subclass 'Sqare', 'Tile'"), 'Square'],
    'an inherited method': [main(...SQUARE, "$P2.'aera'()") + AREA, 'area'],
    'a built-in method': [main("$P0 = new 'ResizablePMCArray'", "$P0.'srot'()"), 'sort'],
    'a method from a built-in parent': [
      main("$P0 = subclass 'ResizablePMCArray', 'List'", '$P1 = new $P0', "$P1.'apend'()"),
      'append',
    ],
    'an attribute that is read': [main(...SQUARE, "$P3 = getattribute $P2, 'widht'"), 'width'],
    'an attribute of one class': [
      main(...SQUARE, "setattribute $P2, ['Geo'; 'Shape'], 'widht', $P2"),
      'width',
    ],
    "an exception's attribute": [
      main("$P0 = new 'Exception'", "$P1 = getattribute $P0, 'mesage'"),
      'message',
    ],
    'a lexical': [inner('$P0 = box 2', "store_lex 'cuont', $P0"), 'count'],
    'a dynamic lexical': [inner('$P0 = box 2', "store_dynamic_lex 'cuont', $P0"), 'count'],
    'a null from find_lex': [inner("$P0 = find_lex 'cuont'", 'inc $P0'), 'count'],
    'a null from find_name': [main("$P0 = find_name 'gret'", '$P0()') + GREET, 'greet'],
    'a null from get_global': [main(...TOTAL, "$P1 = get_global 'totl'", '$I0 = 1', 'say $P1'), 'total'],
    'a null from another namespace': [
      main(...TOTAL, "$P1 = get_hll_global ['Shpo'], 'price'", "$P1.'m'()"),
      'Shop',
    ],
    'a null from get_class': [main(...SHAPE, "$P2 = get_class 'Sqare'", "$P2.'new'()"), 'Square'],
    'a name in a rethrown error': [
      main('push_eh failed', 'gret()', 'failed:', '.get_results ($P0)', 'rethrow $P0') + GREET,
      'greet',
    ],
  };
  for (const [name, [source, meant]] of Object.entries(cases)) {
    it(`suggests for ${name}`, () => assertSuggests(source, meant));
  }

  const silentCases = {
    'no name is close': main('farewell()') + GREET,
    'the close global is no sub': main(...TOTAL, 'totl()'),
    'the close sub is out of reach': `${main('gret()')}.namespace ['Other']\n${GREET}`,
    'only the namespace of a class is alike': main(...SHAPE, "$P2 = new ['Geo'; 'Scope']"),
    'the null came from elsewhere': main(...TOTAL, "$P1 = get_global 'totl'", 'null $P1', 'inc $P1'),
    'the lookup may have been skipped': main(
      ...TOTAL,
      'if $P0 goto use',
      "$P1 = get_global 'totl'",
      'use:',
      'inc $P1',
    ),
    'the lexical is declared': main(
      ".lex 'count', $P0",
      ".lex 'counts', $P1",
      "$P2 = find_lex 'count'",
      'inc $P2',
    ),
    'the program only uses the same words': main("die 'Could not find sub gret'") + GREET,
    'a handler has changed the message':
      main('push_eh failed', 'gret()', 'failed:', '.get_results ($P0)', "$P0 = 'other'", 'rethrow $P0') +
      GREET,
  };
  for (const [name, source] of Object.entries(silentCases)) {
    it(`suggests nothing when ${name}`, () => assertSuggests(source, undefined));
  }

  it('suggests a library or a language that can be loaded', async () => {
    const files = { 'Text/Table.pir': GREET, 'Text/notes.txt': '', 'basic/basic.pir': GREET };
    const options = { libraryPaths: [folderWith(files)] };
    await assertSuggests(main("load_bytecode 'Text/Tabel.pbc'"), 'Text/Table.pbc', options);
    await assertSuggests(main("load_bytecode 'Txet/Table.pir'"), 'Text/Table.pir', options);
    await assertSuggests(main("load_bytecode 'Text/note.pbc'"), undefined, options);
    await assertSuggests(main("load_language 'basci'"), 'basic', options);
  });

  it('has the plain message for a handler', async () => {
    const source = main('push_eh failed', 'gret()', 'failed:', '.get_results ($P0)', 'say $P0') + GREET;
    await assertPrints(source, ['Could not find sub gret']);
  });
});
