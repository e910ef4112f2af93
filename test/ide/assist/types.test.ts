import assert from 'node:assert/strict';
import { completionsAt } from '../../../server/src/ide/assist/completion';
import { hoverAt } from '../../../server/src/ide/assist/hover';
import { inlayHintsIn } from '../../../server/src/ide/assist/inlay-hints';
import { signatureHelpAt } from '../../../server/src/ide/assist/signature-help';
import { initializeParser } from '../../../server/src/syntax/parser';
import { check, Project } from '../check';
import { inSub } from './in-sub';

const ANIMALS = `
.sub setup :init :load :main
$P1 = newclass 'Animal'
addattribute $P1, 'name'
$P2 = subclass $P1, 'Dog'
addattribute $P2, 'tricks'
$P3 = subclass $P1, 'Cat'
$P4 = newclass 'Robot'
addattribute $P4, 'name'
addattribute $P4, 'volts'
.end
.sub adopt
$P1 = new 'Dog'
.return ($P1)
.end
.namespace ['Animal']
.sub eat :method
.param string food
.end
.sub speak :method
.end
.namespace ['Dog']
.sub speak :method
.param int volume
.end
.namespace ['Robot']
.sub eat :method
.param num charge
.end
.sub reboot :method
.end
.namespace []`;

const withAnimals = (lines) => inSub(lines, ANIMALS);
const withLibrary = (lines) =>
  `//- /animals.pir\n${ANIMALS}\n//- /main.pir\n${inSub(`load_bytecode 'animals.pbc'\n${lines}`)}`;
const inMethod = (lines) => `${ANIMALS}\n.namespace ['Animal']\n.sub run :method\n${lines}\n.end\n`;
const DOG = "thing = new 'Dog'";
const DOG_OR_CAT = `${DOG}\nif count goto done\nthing = new 'Cat'\ndone:`;
const P6_POINT = "$P1 = new 'P6metaclass'\nthing = $P1.'new_class'('Geo::Point', 'attr' => 'x y')";

function each(verb, feature, cases) {
  for (const [name, [fixture, expected]] of Object.entries<[string, unknown]>(cases))
    it(`${verb} ${name}`, () => check(feature, fixture, expected));
}

describe('hover, by inferred types', () => {
  const hover = ({ workspace, cursor }) =>
    hoverAt(workspace, cursor)?.documentation.map(({ content }) => content);

  each('shows', (project) => hover(project).slice(1), {
    'both types after a join': [withAnimals(`${DOG_OR_CAT}\nsay th$0ing`), ['Type: Cat or Dog']],
    'the same on a broken line': [withAnimals(`${DOG_OR_CAT}\npush th$0ing,`), ['Type: Cat or Dog']],
    'what a line writes, before a join': [
      withAnimals(`${DOG_OR_CAT.replace("thing = new 'Cat", "th$0ing = new 'Cat")}`),
      ['Type: Cat'],
    ],
    'the old value where a line reads it': [withAnimals(`${DOG}\nthing = typeof th$0ing`), ['Type: Dog']],
    'no value that is jumped over': [
      withAnimals(`${DOG}\ngoto a\nthing = new 'Cat'\na: say th$0ing`),
      ['Type: Dog'],
    ],
    'all that a local is given, at its declaration': [
      withAnimals(".local pmc p$0et\nnull pet\npet = new 'Dog'\npet = box 1"),
      ['Type: Dog or Integer'],
    ],
    'a slurpy parameter': [
      '.sub a\n.param int b\n.param pmc re$0st :slurpy\n.end',
      ['Type: ResizablePMCArray'],
    ],
    "a call's result": [withAnimals('th$0ing = adopt()'), ['Type: Dog']],
    'that it is null': [inSub('null thing\nsay th$0ing'), ['It is null here.']],
    'that it may be null': [
      inSub('null thing\nif count goto a\nthing = box 1\na: say th$0ing'),
      ['Type: Integer', 'It may be null here.'],
    ],
    'no null after a test': [
      inSub('null thing\nif count goto a\nthing = box 1\na: if null thing goto b\nsay th$0ing\nb:'),
      ['Type: Integer'],
    ],
    'what a class object stands for': [withAnimals("th$0ing = get_class 'Dog'"), ['Type: Class (Dog)']],
    'what a namespace stands for': [
      inSub("th$0ing = get_hll_namespace ['A']"),
      ['Type: NameSpace (parrot;A)'],
    ],
    'what a sub object stands for': [withAnimals("th$0ing = get_global 'adopt'"), ['Type: Sub', 'adopt()']],
    "the type in a macro's body": [
      inSub('.m()', '.macro m()\n$P1 = box 1\nsay $P$01\n$P1 = box 1.5\n.endm'),
      ['Type: Integer'],
    ],
  });

  const speak = [".namespace ['Dog']\nspeak(int volume)"];
  const eat = [".namespace ['Animal']\neat(string food)"];
  each('describes', hover, {
    'an override': [withAnimals(`${DOG}\nthing.'sp$0eak'(1)`), speak],
    'an inherited method': [withAnimals(`${DOG}\nthing.'e$0at'('a')`), eat],
    "a library's method, on a broken line": [withLibrary(`${DOG}\nthing.'e$0at'(`), eat],
    'no method of another class': [withAnimals(`${DOG}\nthing.'reb$0oot'()`), undefined],
    'the overrides that self may run': [
      inMethod("self.'sp$0eak'()"),
      [".namespace ['Animal']\nspeak()", ...speak],
    ],
    'the method of a class that another file makes': [
      `//- /animals.pir\n${ANIMALS}\n//- /main.pir\n${inSub("thing = new 'Animal'\nthing.'e$0at'('a')")}`,
      eat,
    ],
    'a sub that is added as a method': [
      withAnimals(
        `.const 'Sub' f = 'f'\n$P1 = get_class 'Dog'\naddmethod $P1, 'sit', f\n${DOG}\nthing.'s$0it'(1)`,
      ) + '.sub f\n.param pmc dog\n.param int seconds\n.end',
      [".namespace ['Dog']\nsit(int seconds)"],
    ],
    'an inherited attribute': [
      withAnimals(`${DOG}\n$P1 = getattribute thing, 'na$0me'`),
      ['attribute name', 'Declared by Animal.'],
    ],
    'an attribute of an unknown object': [
      withAnimals("setattribute thing, 'na$0me', thing"),
      ['attribute name', 'Declared by Animal or Robot.'],
    ],
    'a class': [
      withAnimals("thing = new ['D$0og']"),
      [
        'class Dog',
        'Parents: Animal',
        'Attributes: tricks',
        'Attributes from Animal: name',
        'Methods: speak',
        'Methods from Animal: eat',
      ],
    ],
    "P6object's class": [
      inSub(P6_POINT.replace('Point', 'Po$0int')),
      ['class Geo;Point', 'Parents: P6object, P6protoobject', 'Attributes: x, y'],
    ],
  });
});

describe('completion, by inferred types', () => {
  before(initializeParser);
  const itemsOf = ({ workspace, cursor }) => completionsAt(workspace, cursor).items;
  const labels = (project) =>
    itemsOf(project).map(({ label, isUnlikely }) => (isUnlikely ? `(${label})` : label));

  each('offers', labels, {
    'own and inherited methods': [withAnimals(`${DOG}\nthing.$0`), ['speak', 'eat']],
    "a library's methods": [withLibrary("thing = adopt()\nthing.'$0"), ['speak', 'eat']],
    'the methods on its own path, just before a join': [
      withAnimals(`thing = new 'Robot'\nif count goto a\n${DOG}\nthing.$0\na:`),
      ['speak', 'eat'],
    ],
    "the methods in a macro's only line": [
      inSub(`${DOG}\n.m()\nthing = box 1`, `${ANIMALS}\n.macro m()\nthing.$0\n.endm`),
      ['speak', 'eat'],
    ],
    "the methods in an include's only line": [
      `//- /main.pir\n${withAnimals(`${DOG}\n.include 'a.pir'\nthing = box 1`)}//- /a.pir\nthing.$0`,
      ['speak', 'eat'],
    ],
    'attributes to get': [withAnimals(`${DOG}\n$P1 = getattribute thing, '$0`), ['tricks', 'name']],
    'attributes to set': [withAnimals(`${DOG}\nsetattribute thing, '$0', thing`), ['tricks', 'name']],
    'no attribute as the value': [withAnimals(`${DOG}\nsetattribute thing, 'name', '$0`), []],
    "a key's attributes": [withAnimals("getattribute $P1, thing, ['Robot'], '$0"), ['name', 'volts']],
    "a subclass's attributes last": [inMethod("$P1 = getattribute self, '$0"), ['name', '(tricks)']],
    'every attribute for an unknown object': [
      withAnimals("$P1 = getattribute thing, '$0"),
      ['(name)', '(tricks)', '(volts)'],
    ],
    "the parts of P6object's class": [inSub(`${P6_POINT}\nthing = new ['Geo'; '$0`), ['Point']],
  });

  it('offers the classes of a library, and a name with colons as it is written', () => {
    const offered = labels(new Project(withLibrary("$P1 = newclass 'A::B'\nthing = new '$0")));
    assert.deepEqual(
      ['Cat', 'A::B', 'A'].filter((label) => offered.includes(label)),
      ['Cat', 'A::B'],
    );
  });

  it("builds no model for a statement's start, and still offers a library's subs", () => {
    const project = new Project(withLibrary('ad$0'));
    project.workspace.models.of = () => assert.fail('The model was built.');
    assert(labels(project).includes('adopt'));
  });
});

describe('signature help and inlay hints, by inferred types', () => {
  const signatures = ({ workspace, cursor }) =>
    signatureHelpAt(workspace, cursor)?.signatures.map(({ label }) => label);
  each('help with', signatures, {
    'the inherited method': [withAnimals(`${DOG}\nthing.'eat'($0`), ['eat(string food)']],
    'the method of each type': [
      withAnimals(`${DOG_OR_CAT}\nthing.'speak'($0`),
      ['speak(int volume)', 'speak()'],
    ],
    'a sub in a register': [withAnimals("$P1 = get_global 'adopt'\n$P1($0"), ['adopt()']],
    'an imported sub': [
      "//- /lib.pir\n.namespace ['L']\n.sub f\n.param int a\n.end\n//- /main.pir\n" +
        inSub(
          "load_bytecode 'lib.pir'\n$P1 = get_namespace\n$P2 = get_namespace ['L']\n$P2.'export_to'($P1, thing)\nf($0",
        ),
      ['f(int a)'],
    ],
  });

  const hints = ({ workspace, cursor: { path, position } }) =>
    inlayHintsIn(workspace, { path, range: { start: position, end: { ...position, character: 99 } } }).map(
      ({ position: { character }, label }) => `${character} ${label}`,
    );
  each('hint at', hints, {
    "an inherited method's parameter": [withAnimals(`${DOG}\n$0thing.'eat'('a')`), ['12 food:']],
    "a result's type": [withAnimals('thing = box 1\nif count goto a\n$0thing = adopt()\na:'), ['5 : Dog']],
    'no unknown type': [withAnimals('$0thing = main()'), []],
    'no type that differs between the calls of a macro': [
      inSub('.m(adopt)\n.m(main)', `${ANIMALS}\n.macro m(f)\n$0thing = .f()\n.endm`),
      [],
    ],
  });
});
