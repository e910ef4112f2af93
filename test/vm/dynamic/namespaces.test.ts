import { assertPrints } from '../run-pir';

describe("a dynamic type's namespace", () => {
  for (const [library, type] of [
    ['file', 'File'],
    ['rational', 'Rational'],
    ['gziphandle', 'GzipHandle'],
    ['dynlexpad', 'DynLexPad'],
  ]) {
    const lookUp = `$P1 = get_root_namespace ['parrot';'${type}']`;
    const showClass = `${lookUp}\n$P1 = get_class $P1\nsay $P1`;

    it(`comes with loadlib '${library}'`, () =>
      assertPrints(`${lookUp}\n$I0 = isnull $P1\nsay $I0\n$P0 = loadlib '${library}'\n${showClass}`, [
        1,
        type,
      ]));

    it(`comes with .loadlib '${library}'`, () => assertPrints(`.loadlib '${library}'\n${showClass}`, [type]));
  }

  it("comes with a library that is asked for by its file's name", () =>
    assertPrints(`$P0 = loadlib 'rational.so'\nsay $P0\n$P1 = get_namespace ['Rational']\nsay $P1`, [
      'rational',
      'Rational',
    ]));
});
