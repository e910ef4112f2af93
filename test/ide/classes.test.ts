import { findDefinitions } from '../../server/src/ide/definition';
import { findImplementations } from '../../server/src/ide/implementation';
import { subtypesOf, supertypesOf, typesNamedAt } from '../../server/src/ide/type-hierarchy';
import { check, type Project } from './check';

const definitions = (project: Project) =>
  findDefinitions(project.workspace, project.cursor).map((place) => project.line(place));

const implementations = (project: Project) =>
  findImplementations(project.workspace, project.cursor).map((place) => project.line(place));

/** Each class at the cursor, as `parents > class > children`. */
function hierarchy(project: Project) {
  const { workspace, cursor } = project;
  const shown = (items) =>
    items
      .map((item) => `${item.name}@${item.madeIn === 'source' ? project.line(item) : item.madeIn}`)
      .join(' ');
  return typesNamedAt(workspace, cursor).map((type) =>
    [supertypesOf(workspace, type), [type], subtypesOf(workspace, type)].map(shown).join(' > '),
  );
}

/** The lines of `body` start at main.pir:4. */
const zoo = (body: string) => `
//- /main.pir
.sub main :main
  .param pmc unknown
  load_bytecode 'animals.pbc'
${body}
.end
//- /animals.pir
.sub init :load
  $P1 = newclass 'Animal'
  $P2 = subclass $P1, 'Dog'
  $P2 = subclass $P2, 'Puppy'
  $P2 = newclass 'Robot'
.end
.namespace ['Animal']
.sub speak :method
.end
.sub greet :method
  self.'speak'()
.end
.namespace ['Dog']
.sub speak :method
.end
.namespace ['Robot']
.sub speak :method
.end
//- /cats.pir
.sub main :main
  load_bytecode 'animals.pbc'
  $P1 = subclass 'Animal', 'Cat'
.end
.namespace ['Cat']
.sub speak :method
.end
//- /unrelated.pir
.sub main :main
  $P1 = newclass 'Animal'
  $P1 = subclass $P1, 'Fish'
.end
.namespace ['Fish']
.sub speak :method
.end
`;

const p6 = (body: string) => `
.sub main :main
  meta = new 'P6metaclass'
  .local pmc meta
  meta.'new_class'('Geo::Shape')
  meta.'new_class'('Geo::Circle', 'parent'=>'Hash Geo::Shape')
${body}
.end
.namespace ['Geo'; 'Shape']
.sub area :method
.end
`;

describe('go to definition, by class', () => {
  it('finds the inherited method in a library', () =>
    check(definitions, zoo("$P1 = new 'Puppy'\n$P1.'sp$0eak'()"), ['animals.pir:14']));

  it('follows find_method', () =>
    check(definitions, zoo("$P1 = new 'Robot'\n$P2 = find_method $P1, 'sp$0eak'"), ['animals.pir:17']));

  it('gives the method of each class that the invocant may have', () =>
    check(
      (project) => definitions(project).sort(),
      zoo("$P1 = new 'Robot'\nif unknown goto on\n$P1 = new 'Dog'\non:\n$P1.'sp$0eak'()"),
      ['animals.pir:14', 'animals.pir:17'],
    ));

  it('gives every method of the name for an unknown class', () =>
    check(definitions, zoo("unknown.'sp$0eak'()"), ['animals.pir:8', 'animals.pir:14', 'animals.pir:17']));

  it("gives none for a class that lacks it, or for a built-in type's", async () => {
    await check(definitions, zoo("$P1 = new 'Robot'\n$P1.'gr$0eet'()"), []);
    await check(
      definitions,
      ".sub main :main\n$P1 = new 'FileHandle'\n$P1.'$0open'()\n.end\n.sub open :method\n.end",
      [],
    );
  });

  it("prefers a role's method to a parent's", () =>
    check(
      definitions,
      `
      .sub main :main
        $P1 = newclass 'Base'
        $P1 = subclass $P1, 'Child'
        $P2 = new 'Role'
        .const 'Sub' code = 'of_role'
        $P2.'add_method'('run', code)
        addrole $P1, $P2
        $P3 = new 'Child'
        $P3.'r$0un'()
      .end
      .sub of_role
      .end
      .namespace ['Base']
      .sub run :method
      .end
      `,
      ['main.pir:11'],
    ));

  it("finds P6object's new_class from a key, a protoobject and a list of parents", async () => {
    await check(definitions, p6("$P1 = new ['Geo'; 'Sh$0ape']"), ['main.pir:4']);
    await check(definitions, p6("$P1 = get_hll_global ['Geo'], 'Cir$0cle'"), ['main.pir:5']);
    await check(definitions, p6('').replace('Hash Geo', 'Hash G$0eo'), ['main.pir:4']);
  });
});

describe('go to implementation', () => {
  const overrides = ['animals.pir:14', 'cats.pir:6'];

  it('goes from a method to its overrides, also in the programs that load it', () =>
    check(implementations, zoo('').replace('.sub speak', '.sub $0speak'), overrides));

  it('goes from a call to them', () =>
    check(implementations, zoo('').replace("self.'speak'", "self.'$0speak'"), overrides));

  it('goes from a class to its subclasses', () =>
    check(implementations, zoo('').replace("newclass 'Animal'", "newclass '$0Animal'"), [
      'animals.pir:3',
      'animals.pir:4',
      'cats.pir:3',
    ]));
});

describe('type hierarchy', () => {
  const dog = ['Animal@animals.pir:2 > Dog@animals.pir:3 > Puppy@animals.pir:4'];

  it('starts from a name or a variable', async () => {
    await check(hierarchy, zoo("$I1 = isa unknown, 'D$0og'"), dog);
    await check(hierarchy, zoo("$S1 = 'D$0og'"), dog);
    await check(hierarchy, zoo("$P1 = new 'Robot'\n$P$01 = new 'Dog'"), dog);
    await check(hierarchy, zoo(".local pmc pet\npet = new 'Dog'\nsay p$0et"), dog);
    await check(hierarchy, zoo(".local pmc p$0et\npet = new 'Dog'"), dog);
    await check(hierarchy, zoo('say unk$0nown'), []);
  });

  it('has the subclasses of the programs that load the class, and of no others', () =>
    check(hierarchy, zoo("$P1 = new '$0Animal'"), [
      ' > Animal@animals.pir:2 > Dog@animals.pir:3 Cat@cats.pir:3',
    ]));

  it("shows built-in parents, and P6object's root once", async () => {
    await check(hierarchy, p6('').replace('Circle', 'Cir$0cle'), [
      'Hash@Parrot Geo;Shape@main.pir:4 > Geo;Circle@main.pir:5 > ',
    ]);
    await check(hierarchy, p6('').replace('Shape', 'Sh$0ape'), [
      'P6object@unseen code > Geo;Shape@main.pir:4 > Geo;Circle@main.pir:5',
    ]);
  });
});
