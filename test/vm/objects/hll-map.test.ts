// Where the VM makes a PMC of a core type, it asks the running language's type map.
import { assertPrints } from '../run-pir';

/** Maps each type to a subclass `My<type>`, runs the body, and prints the type of `$P1`. */
function mapping(types, body, subs = '') {
  const maps = types.map(
    (type) => `$P0 = get_class '${type}'\n$P1 = subclass $P0, 'My${type}'\n$P2.'hll_map'($P0, $P1)`,
  );
  return `.HLL 'toy'
    .sub prepare :anon :immediate
      $P2 = getinterp
      ${maps.join('\n')}
    .end
    .sub main :main
      ${body}
      $S0 = typeof $P1
      say $S0
    .end
    ${subs}\n`;
}

describe('a language that maps NameSpace', () => {
  const subs = `.namespace ['a';'b']
    .sub here
      $P0 = get_namespace
      .return ($P0)
    .end`;

  for (const [what, body, type = 'MyNameSpace'] of [
    ["a sub's namespace", "$P1 = get_hll_namespace ['a';'b']"],
    ['its parent, as a global', "$P1 = get_hll_global 'a'"],
    ['the current namespace', "$P1 = get_hll_global ['a';'b'], 'here'\n$P1 = $P1()"],
    ['one made for a global', "$P0 = box 1\nset_hll_global ['c'], 'v', $P0\n$P1 = get_hll_namespace ['c']"],
    ['one made by a method', "$P0 = get_namespace\n$P1 = box 'c'\n$P1 = $P0.'make_namespace'($P1)"],
    ['a global inside one', "$P0 = get_hll_namespace ['a';'b']\n$P1 = $P0['here']", 'Sub'],
    ['the class made from one', "$P0 = get_hll_namespace ['a']\n$P0 = newclass $P0\n$P1 = new $P0", 'a'],
    ['one that was there before the map', '$P1 = get_hll_namespace', 'NameSpace'],
  ]) {
    it(`has the type ${type} for ${what}`, () => assertPrints(mapping(['NameSpace'], body, subs), [type]));
  }
});

describe('a language that maps Sub and Coroutine', () => {
  const subs = `.sub plain
      .return ('text')
    .end
    .sub resumable
      .yield (1)
    .end`;

  for (const [body, type] of [
    ["$P1 = get_global 'plain'", 'MySub'],
    [".const 'Sub' $P1 = 'plain'", 'MySub'],
    ["$P1 = get_global 'resumable'", 'MyCoroutine'],
    ['$P1 = plain()', 'String'],
  ]) {
    it(`gets a ${type} from ${body}`, () => assertPrints(mapping(['Sub', 'Coroutine'], body, subs), [type]));
  }
});

describe('a language that maps scalars', () => {
  for (const [what, body, type] of [
    ['a cosine', "$P0 = new 'Float'\n$P1 = $P0.'cos'()", 'MyFloat'],
    ['a sine', "$P0 = new 'Float'\n$P1 = $P0.'sin'()", 'Float'],
    ["an exception's type", "$P0 = new 'Exception'\n$P1 = $P0['type']", 'Integer'],
    ["a sub's count", "$P0 = get_global 'main'\n$P1 = inspect $P0, 'pos_required'", 'Integer'],
  ]) {
    it(`gets a ${type} for ${what}`, () => assertPrints(mapping(['Integer', 'Float'], body), [type]));
  }
});
