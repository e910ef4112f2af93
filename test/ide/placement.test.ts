import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findDefinitions } from '../../server/src/ide/definition';
import { problemsOfOpenFiles } from '../../server/src/ide/problems';
import { programToRun } from '../../server/src/ide/program-to-run';
import { rename } from '../../server/src/ide/rename/rename';
import { initializeParser } from '../../server/src/syntax/parser';
import { applying, titles } from './actions/apply';
import { check, Project } from './check';
import { builtList, fixtureOf, unbuiltAt, unbuiltFiles } from './unbuilt-project';

const IO = 'src/builtins/io.pir';
const LIST = 'src/gen_builtins.pir';

function via(project: Project, name = project.name(project.cursor.path)) {
  const root = project.workspace.rootOf(project.path(name));
  return (root.includesByGuess(project.path(name)) ? 'probably ' : '') + project.name(root.path);
}
const problems = (project: Project) =>
  problemsOfOpenFiles(project.workspace).map((problem) => `${project.line(problem)} ${problem.code}`);
const definitions = (project: Project) =>
  findDefinitions(project.workspace, project.cursor).map((place) => project.line(place));
const renamedFiles = (project: Project) => [
  ...new Set(rename(project.workspace, project.cursor, 'other').map(({ path }) => project.name(path))),
];
const GAP = 'abacus.pir:3 missing-include';

describe('a project whose build has not run', () => {
  before(initializeParser);

  it('has its parts analysed at the missing include, and no other error', () =>
    check(
      (project) => [via(project), via(project, 'src/classes/Counter.pir'), ...problems(project)],
      unbuiltAt(IO, 'announce'),
      ['probably abacus.pir', 'probably abacus.pir', GAP],
    ));

  it('finds a macro in another part', () =>
    check(definitions, unbuiltAt(IO, 'announce'), ['src/classes/Object.pir:2']));

  it("renames a sub in every part, though only the main file names the parts' language", () =>
    check(renamedFiles, unbuiltAt(IO, 'show'), ['abacus.pir', IO, 'src/classes/Counter.pir']));

  it('says that the build makes an ignored or declared file, and else where it looked', () => {
    const messageWith = (added) =>
      problemsOfOpenFiles(new Project(unbuiltAt('abacus.pir', 'show', added)).workspace)[0].message;
    assert.match(messageWith({}), /build makes this file \(git ignores it\)/);
    const declared = { 'pir.json': `{"generated": {"${LIST}": []}}\n` };
    assert.match(messageWith(declared), /pir\.json lists it/);
    assert.match(
      messageWith({ '.gitignore': '\n' }),
      /Searched in: \S*project, and the includes.*"includePaths"/,
    );
  });

  it('chooses the gap below what the part needs', () =>
    check(
      problems,
      `
      //- /main.pir
      .include 'gen_version.pir'
      .const int LIMIT = 3
      .include 'gen_parts.pir'
      .sub main :main
      .end
      //- /lib/part.pir
      .sub part$0
        say LIMIT
      .end
      `,
      ['main.pir:1 missing-include', 'main.pir:3 missing-include'],
    ));

  it('takes a part in for an op of a library that only the program loads', () =>
    check(
      (project) => [via(project), project.errors()],
      "//- /main.pir\n.loadlib 'toy_ops'\n.include 'gen.pir'\n//- /lib/part.pir\n.sub part$0\nrebless_it 1\n.end\n",
      ['probably main.pir', ['main.pir:2']],
    ));

  it('gives each part to the program that it needs, of two', () =>
    check(
      (project) => ['a', 'b'].map((name) => via(project, `parts/${name}.pir`)),
      ['a', 'b']
        .map((name) => ({
          [`${name}.pir`]: `.macro_const OF_${name} 1\n.include 'gen_${name}.pir'\n.sub main :main\n.end\n`,
          [`parts/${name}.pir`]: `.sub f\nsay .OF_${name}\n.end\n`,
        }))
        .map(fixtureOf)
        .join(''),
      ['probably a.pir', 'probably b.pir'],
    ));

  it("keeps one part's language from the next", () =>
    check(
      renamedFiles,
      unbuiltAt(IO, 'show', { 'src/builtins/early.pir': ".HLL 'parrot'\n.sub early\n.end\n" }),
      ['abacus.pir', IO, 'src/classes/Counter.pir'],
    ));

  for (const [what, added] of Object.entries({
    'has a :main': { 'src/builtins/tool.pir': '.sub go :main\n.announce(1)\n.end\n' },
    'starts at a sub named main': { 'src/builtins/tool.pir': '.sub main\n.announce(1)\n.end\n' },
    'is loaded as a library': {
      'src/builtins/tool.pir': '.sub go\n.announce(1)\n.end\n',
      'user.pir': ".sub main :main\nload_bytecode 'src/builtins/tool.pbc'\n.end\n",
    },
  })) {
    it(`leaves a file alone that ${what}`, () =>
      check(problems, unbuiltAt('src/builtins/tool.pir', 'announce', added), [
        'src/builtins/tool.pir:2 unknown-macro',
      ]));
  }

  it('hides no slip by a guess', () => {
    const slips = [
      'say nope',
      'nope = 1',
      'goto nope',
      '.nope()',
      'prnt 1',
      'say(1)',
      '.sub b :outer("nope")',
    ];
    const lines = fc.array(fc.constantFrom(...slips, 'say 1', '.end\n.sub c', '.end'), { maxLength: 5 });
    const name = 'src/builtins/slips.pir';
    const main = `.loadlib 'strange_ops'\n.include 'gen_first.pir'\n${unbuiltFiles['abacus.pir']}`;
    const errorsIn = (project: Project) =>
      project
        .errors()
        .filter((error) => error.startsWith(name))
        .map((error) => error.split(' <')[0]);
    const property = fc.property(lines, (body) => {
      const own = { [name]: `.sub a\n${body.join('\n')}\n.end\n` };
      const placed = new Project(unbuiltAt(name, '.sub', { ...own, 'abacus.pir': main }));
      assert.equal(via(placed), 'probably abacus.pir');
      assert.deepEqual(errorsIn(placed), errorsIn(new Project(fixtureOf(own))));
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it('still reports, beside a missing include, what that text could not define', () =>
    check(
      problems,
      `
      .sub above
        .early()
      .end
      .include 'absent.pir'
      .sub below
        .local int spare
        say MAYBE
      .end
      .sub slips
        count = 1
        goto nowhere
      .end
      .sub with_macro
        .maybe()
        declared_there = 1
      .end
      `,
      [
        'main.pir:2 unknown-macro',
        'main.pir:4 missing-include',
        'main.pir:10 undefined-name',
        'main.pir:11 undefined-label',
      ],
    ));

  it('starts the program from a part, and a file that needs nothing of it alone', () =>
    check(
      (project) =>
        [IO, 'src/builtins/hello.pir'].map((name) =>
          project.name(programToRun(project.workspace, project.path(name))),
        ),
      unbuiltAt(IO, 'show', { 'src/builtins/hello.pir': ".sub hello\nsay 'hi'\n.end\n" }),
      ['abacus.pir', 'src/builtins/hello.pir'],
    ));

  describe('with a file that no evidence places', () => {
    const added = {
      'extras/own.pir': ".sub 'double'\n.end\n",
      'abacus.pir': unbuiltFiles['abacus.pir'].replace("'double'(21)", '1'),
    };
    const start = () => new Project(unbuiltAt('src/builtins/math.pir', 'double', added));

    it('refuses to rename what that file has too, and names it', () =>
      assert.throws(() => renamedFiles(start()), /'double' is also in extras\/own\.pir/));

    it('refuses from that file too', () =>
      assert.throws(
        () => renamedFiles(new Project(unbuiltAt('extras/own.pir', 'double', added))),
        /extras\/own\.pir/,
      ));

    for (const [includer, expected] of [
      ['abacus.pir', ['extras/own.pir', 'src/builtins/math.pir']],
      ['extras/own.pir', ['src/builtins/math.pir']],
    ]) {
      it(`renames once the user has chosen ${includer} for it`, () => {
        const project = start();
        via(project);
        assert.ok(project.workspace.chooseIncluder(project.path('extras/own.pir'), project.path(includer)));
        assert.deepEqual(renamedFiles(project), expected);
      });
    }
  });

  it('refuses to rename a macro that a file with no includer calls', () =>
    assert.throws(
      () =>
        renamedFiles(
          new Project(
            '//- /main.pir\n.macro $0m()\n.endm\n.sub main\n.end\n//- /part.pir\n.sub a\n.m()\n.end\n',
          ),
        ),
      /'\.m' is also in part\.pir/,
    ));

  it('takes the real list once it is there', () =>
    check(
      (project) => {
        via(project);
        project.write(LIST, builtList);
        return [via(project), ...problems(project)];
      },
      unbuiltAt(IO, 'announce'),
      ['abacus.pir'],
    ));
});

describe('generated in pir.json', () => {
  const declaring = (sources) => ({ 'pir.json': `${JSON.stringify({ generated: { [LIST]: sources } })}\n` });

  it('has the sources stand in, each once, with no guess', () =>
    check(
      (project) => [via(project), ...problems(project), ...definitions(project)],
      unbuiltAt(IO, 'announce', declaring(['src/classes/Object.pir', 'src/**/*.pir', '*.pir'])),
      ['abacus.pir', GAP, 'src/classes/Object.pir:2'],
    ));

  it('keeps their order', () =>
    check(problems, unbuiltAt(IO, 'announce', declaring([IO, 'src/classes/*.pir'])), [
      GAP,
      `${IO}:4 unknown-macro`,
    ]));

  it('follows a file that comes to match', () =>
    check(
      (project) => {
        problems(project);
        project.write('src/builtins/new.pir', '.sub a\nprnt 1\n.end\n');
        return problems(project);
      },
      unbuiltAt(IO, 'announce', declaring(['src/classes/*.pir', 'src/builtins/*.pir'])),
      [GAP, 'src/builtins/new.pir:2 unknown-op'],
    ));

  it('serves an include inside a sub', () =>
    check(
      problems,
      `
      //- /pir.json
      {"generated": {"gen.pir": ["steps/*.pir"]}}
      //- /main.pir
      .sub main
        .local int total
        .include 'gen.pir'
      .end
      //- /steps/one.pir
      total = 1$0
      `,
      ['main.pir:3 missing-include'],
    ));

  it('is written by a quick fix, into a file that keeps its comments', () =>
    check(
      (project) => {
        const texts = applying(`Declare ${LIST} in pir.json as generated from 4 files`)(project);
        project.write('pir.json', texts['pir.json']);
        return [texts['pir.json'].replace(/\s+/g, ' '), via(project, IO), problems(project), titles(project)];
      },
      unbuiltAt('abacus.pir', 'src/gen', { 'pir.json': '// ours\n{}\n' }),
      [
        `// ours { "generated": { "${LIST}": [ "src/classes/Object.pir", "src/builtins/*.pir", "src/classes/*.pir" ] } } `,
        'abacus.pir',
        [GAP],
        [],
      ],
    ));
});

describe('an include written from an outer folder', () => {
  const files = (outer: string) => ({
    'main.pir': `.include '${outer}/src/$0macros.pir'\n.sub main\n.greet()\n.end\n`,
    'src/macros.pir': ".macro greet()\nsay 'hi'\n.endm\n",
    'src/other.pir': `.include "${outer}/src/gen.pir"\n# ${outer}/src\n`,
  });

  it('is followed, with a warning', () =>
    check((project) => [...problems(project), ...definitions(project)], fixtureOf(files('languages/toy')), [
      'main.pir:1 outer-include',
      'src/macros.pir:1',
    ]));

  it('is mended everywhere at once', () =>
    check(applying('Take languages/toy/ out of all 2 includes'), fixtureOf(files('languages/toy')), {
      'main.pir': ".include 'src/macros.pir'\n.sub main\n.greet()\n.end\n",
      'src/other.pir': '.include "src/gen.pir"\n# languages/toy/src\n',
    }));

  it('is mended in pir.json where the outer folder is still there', () =>
    check(
      (project) => {
        project.write('pir.json', applying('Add .. to includePaths in pir.json')(project)['pir.json']);
        return problems(project);
      },
      fixtureOf({ ...files('project'), 'pir.json': '{}\n' }),
      [],
    ));

  it('is not guessed from a bare file name', () =>
    check(problems, "//- /main.pir\n.include 'library/x.pir'\n//- /x.pir\n", ['main.pir:1 missing-include']));
});
