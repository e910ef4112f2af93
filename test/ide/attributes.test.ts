import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findDefinitions } from '../../server/src/ide/definition';
import { findHighlights, findReferences } from '../../server/src/ide/references';
import { RenameRefusal } from '../../server/src/ide/rename/refusal';
import { rename } from '../../server/src/ide/rename/rename';
import { applyEdits, toOffsets } from '../../server/src/ide/rewrite/text-edits';
import { LineIndex } from '../../server/src/source/line-index';
import { initializeParser } from '../../server/src/syntax/parser';
import { runPir } from '../vm/run-pir';
import { check, Project } from './check';

const found = (find) => (project: Project) =>
  find(project.workspace, project.cursor).map((place) => project.quote(place));

const renamed = found((workspace, cursor) => rename(workspace, cursor, 'fresh'));

/** Two unrelated classes. The lines of `body` start at line 7. */
const twoClasses = (body: string, after = '') => `
.sub main :main
  .param pmc unknown
  $P1 = newclass 'Point'
  addattribute $P1, '$0x'
  $P2 = newclass 'Map'
  $P2.'add_attribute'('x')
${body}
.end
${after}`;

const lines = (...numbers: number[]) => numbers.map((line) => `main.pir:${line} x`);

function assertRefused(fixture: string, reason: RegExp, newName = 'fresh') {
  const { workspace, cursor } = new Project(fixture);
  assert.throws(
    () => rename(workspace, cursor, newName),
    (error) => error instanceof RenameRefusal && reason.test(error.message),
  );
}

describe('attributes', () => {
  before(initializeParser);

  it("keeps unrelated classes' attributes apart", () =>
    check(
      renamed,
      twoClasses(
        `$P3 = new 'Point'
        setattribute $P3, 'x', unknown
        $P3 = new 'Map'
        $P4 = getattribute $P3, 'x'
        $P4 = getattribute unknown, ['Point'], 'x'
        removeattribute $P1, 'x'`,
      ),
      lines(4, 8, 11, 12),
    ));

  it('renames them together when a use may mean either', () =>
    check(renamed, twoClasses("$P3 = getattribute unknown, 'x'"), lines(4, 6, 7)));

  it('renames them together when a class inherits both', () =>
    check(renamed, twoClasses("$P3 = subclass $P1, 'Both'\naddparent $P3, $P2"), lines(4, 6)));

  it('follows a name through a register', () =>
    check(
      renamed,
      twoClasses("$P3 = new 'Point'\n$S1 = 'x'\n$P4 = getattribute $P3, $S1\n$S1 = 'x'\nsay $S1"),
      lines(4, 8),
    ));

  const project = `
    //- /lib.pir
    .sub init :load
      $P1 = newclass 'Point'
      addattribute $P1, 'x'
    .end
    //- /macros.pir
    .macro never_called(object)
      $P1 = getattribute .object, 'x'
    .endm
    .macro read(name)
      $P1 = getattribute self, .name
    .endm
    //- /main.pir
    .include 'macros.pir'
    .sub main :main
      load_bytecode 'lib.pbc'
      $P1 = subclass 'Point', 'Pixel'
    .end
    .namespace ['Pixel']
    .sub show :method
      .read('$0x')
    .end
    //- /other.pir
    .sub main :main
      $P1 = newclass 'Point'
      addattribute $P1, 'x'
    .end
    `;

  it('goes through macros, includes and libraries, and leaves other programs alone', async () => {
    const all = ['lib.pir:3 x', 'macros.pir:2 x', 'main.pir:8 x'];
    await check(found(findDefinitions), project, ['lib.pir:3 x']);
    await check(found(findHighlights), project, ['main.pir:8 x']);
    await check(found(findReferences), project, all);
    await check(
      renamed,
      project.replace('$0', '').replace("$P1, 'x'", () => "$P1, '$0x'"),
      all,
    );
  });

  const p6 = (setUp: string, attributes: string) => `
    .sub main :main
      $P1 = new 'P6metaclass'
      ${setUp}
      $P1.'new_class'('Pair', 'attr'=>${attributes})
    .end
    .namespace ['Pair']
    .sub get :method
      $P1 = getattribute self, '$!$0a'
    .end
    `;

  it("renames one word of P6object's string or list", async () => {
    const edited = (fixture: string) => {
      const { workspace, cursor } = new Project(fixture);
      const { text } = workspace.files.read(cursor.path);
      return applyEdits(text, toOffsets(text, rename(workspace, cursor, '@!z')));
    };
    assert.match(edited(p6('', "'$!ab $!a $!b'")), /'\$!ab @!z \$!b'[^]*self, '@!z'/);
    assert.match(edited(p6("$P2 = split ',', '$!ab,$!a'", '$P2')), /'\$!ab,@!z'/);
    const pushes = "$P2 = new 'ResizableStringArray'\npush $P2, '$!a'\npush $P2, '$!b'";
    assert.match(edited(p6(pushes, '$P2')), /push \$P2, '@!z'\n.*'\$!b'/);
    assertRefused(p6('', "'$!a $!b'"), /two names/, 'a b');
    assertRefused(p6("$P2 = split ',', '$!a'", '$P2'), /two names/, 'a,b');
    assertRefused(p6('', '"$!b\\t$!a"'), /escapes/);
  });

  const refusals: [string, string, RegExp, string?][] = [
    [
      'a key of the hash given to new',
      "$P3 = new 'Hash'\n$P3['x'] = 1\n$P4 = new 'Point', $P3",
      /string at main.pir:8/,
    ],
    ['a named argument of new', "$P1.'new'('x'=>1)", /string at main.pir:7/],
    [
      'a string that a look-up may be given',
      "f('x')\n$S1 = unknown\n$P3 = getattribute unknown, $S1",
      /string at main.pir:7/,
    ],
    [
      'a computed name',
      "$P3 = new 'Point'\n$S1 = unknown\n$P4 = getattribute $P3, $S1",
      /main.pir:9 is computed/,
    ],
    [
      'a register that is also printed',
      "$S1 = 'x'\n$P3 = getattribute unknown, $S1\nsay $S1",
      /data, at main.pir:9/,
    ],
    [
      'a constant that is also printed',
      ".const string X = 'x'\n$P3 = getattribute unknown, X\nsay X",
      /data, at main.pir:9/,
    ],
    ['a .macro_const', ".macro_const X 'x'\n$P3 = getattribute unknown, .X", /macro_const/],
    [
      'a name that a subclass has',
      "$P3 = subclass $P1, 'Pixel'\naddattribute $P3, 'y'",
      /in use, at main.pir:8/,
      'y',
    ],
    [
      'a name that a built-in parent has',
      "$P3 = get_class 'Exception'\naddparent $P1, $P3",
      /built-in type Exception/,
      'payload',
    ],
    ['a name with a quote', '', /printable ASCII/, "it's"],
  ];
  for (const [what, body, reason, newName] of refusals)
    it(`refuses for ${what}`, () => assertRefused(twoClasses(body), reason, newName));

  it('refuses when a macro also makes a method of the name', () =>
    assertRefused(
      twoClasses(
        '',
        ".macro reader(name)\n.sub .name :method\n$P1 = getattribute self, .name\n.end\n.endm\n.namespace ['Point']\n.reader('x')",
      ),
      /also used as data/,
    ));

  it("refuses for a built-in type's attribute and a bundled library's", () => {
    assertRefused(
      ".sub main\n$P1 = new 'Exception'\n$P2 = getattribute $P1, '$0message'\n.end",
      /built-in type/,
    );
    const { workspace, cursor } = new Project(".sub main :main\nload_bytecode 'Getopt/Obj.pbc'\n.end");
    const { classes } = workspace.models.of(workspace.rootOf(cursor.path)).knowledge;
    const [name] = [...classes.all()].flatMap(({ attributes }) => [...attributes.keys()]);
    assertRefused(
      `.sub main :main\n.param pmc it\nload_bytecode 'Getopt/Obj.pbc'\n$P1 = getattribute it, '$0${name}'\n.end`,
      /ships with pir-tools/,
    );
  });

  it("leaves a generated program's output the same", async () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const classes = fc.array(
      fc.record({
        parent: fc.option(fc.nat(), { freq: 2 }),
        attributes: fc.uniqueArray(name, { minLength: 1 }),
      }),
      { minLength: 2, maxLength: 4 },
    );
    const uses = fc.array(
      fc.record({ owner: fc.nat(), attribute: fc.nat(), way: fc.constantFrom(...Object.keys(WAYS)) }),
      { minLength: 2, maxLength: 5 },
    );
    let renameCount = 0;
    const newNames = fc.constantFrom('a', 'fresh', 'two words');
    const keepsOutput = fc.asyncProperty(
      classes,
      uses,
      fc.nat(),
      newNames,
      async (classes, uses, pick, newName) => {
        const program = programOf(classes, uses);
        const names = [...program.matchAll(/'[abc]'/g)];
        const position = new LineIndex(program).positionAt(names[pick % names.length].index + 1);
        const { workspace, cursor } = new Project(program);
        let edits;
        try {
          edits = rename(workspace, { path: cursor.path, position }, newName);
        } catch (error) {
          if (error instanceof RenameRefusal) return;
          throw error;
        }
        if (edits.length > 0) renameCount++;
        const expected = await runPir(program);
        assert.equal(expected.stderr, '');
        assert.deepEqual(await runPir(applyEdits(program, toOffsets(program, edits))), expected);
      },
    );
    await fc.assert(keepsOutput, { seed: 23, numRuns: 200 });
    assert.ok(renameCount > 60, `only ${renameCount} renames were made`);
  });
});

/** Ways to read the attribute of the object in `$P1` into `$P2`. */
const WAYS = {
  direct: (name) => `$P2 = getattribute $P1, '${name}'`,
  method: (name) => `$P2 = $P1.'get_${name}'()`,
  unknown: (name) => `$P3 = new 'Hash'\n$P3[0] = $P1\n$P3 = $P3[0]\n$P2 = getattribute $P3, '${name}'`,
  register: (name) => `$S1 = '${name}'\n$P2 = getattribute $P1, $S1`,
  printed: (name) => `$S1 = '${name}'\n$P2 = getattribute $P1, $S1\nsay $S1`,
  computed: (name) => `$P2 = read_named($P1, '${name}')`,
  initialized: (name, type) =>
    `$P3 = new 'Hash'\n$P3['${name}'] = 7\n$P1 = new '${type}', $P3\n$P2 = getattribute $P1, '${name}'`,
};

function programOf(classes, uses): string {
  const parentOf = (index) =>
    index === 0 || classes[index].parent === null ? undefined : classes[index].parent % index;
  const attributesOf = (index) =>
    index === undefined ? [] : [...classes[index].attributes, ...attributesOf(parentOf(index))];
  const declarations = classes.flatMap(({ attributes }, index) => [
    parentOf(index) === undefined
      ? `$P1 = newclass 'C${index}'`
      : `$P1 = subclass 'C${parentOf(index)}', 'C${index}'`,
    ...attributes.map((name) => `addattribute $P1, '${name}'`),
  ]);
  const statements = uses.flatMap(({ owner, attribute, way }) => {
    const index = owner % classes.length;
    const names = attributesOf(index);
    return [
      `$P1 = new 'C${index}'`,
      ...[...new Set(names)].map((name, value) => `$P2 = box ${value}\nsetattribute $P1, '${name}', $P2`),
      WAYS[way](names[attribute % names.length], `C${index}`),
      'say $P2',
    ];
  });
  const fetch =
    '.sub read_named\n.param pmc it\n.param string name\n$P1 = getattribute it, name\n.return ($P1)\n.end';
  const methods = classes.flatMap(({ attributes }, index) => [
    `.namespace ['C${index}']`,
    ...attributes.map(
      (name) => `.sub get_${name} :method\n$P1 = getattribute self, '${name}'\n.return ($P1)\n.end`,
    ),
  ]);
  const helpers = uses.some(({ way }) => way === 'computed') ? [fetch] : [];
  return ['.sub main :main', ...declarations, ...statements, '.end', ...helpers, ...methods, ''].join('\n');
}
