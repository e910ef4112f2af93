import assert from 'node:assert/strict';
import { indexedContentsOf, keyedContentsOf } from '../../../server/src/vm/pmc/collections/contents';
import { Hash } from '../../../server/src/vm/pmc/collections/hash';
import { ResizableIntegerArray } from '../../../server/src/vm/pmc/collections/resizable-integer-array';
import { assertPrints, inLastInterpreter, runPir } from '../run-pir';
import { failing, showing } from './programs';

const setting = (keys) => [...keys].map((key, index) => `$P0['${key}'] = ${index}`).join('\n');

const PRINT_KEYS = `
  $P9 = iter $P0
next:
  unless $P9 goto end
  $S9 = shift $P9
  print $S9
  goto next
end:
  say ''`;

describe('hashes', () => {
  it('iterates in order of insertion, and a new key takes the place deleted last', () =>
    assertPrints(
      `$P0 = new 'Hash'
       ${setting('zyxwvutsrqp')}
       delete $P0['y']
       delete $P0['w']
       ${setting('abc')}
       ${PRINT_KEYS}
       ${showing('I', "$P0['p']", "exists $P0['y']", 'elements $P0')}`,
      ['zbxavutsrqpc', 10, 0, 12],
    ));

  it('follows nested keys, and clones its values', () =>
    assertPrints(
      `$P0 = new 'Hash'
       $P1 = new 'Hash'
       $P0['__proto__'] = $P1
       $P0['__proto__';1] = 5
       $P2 = clone $P0
       ${showing('I', 'iseq $P0, $P2')}
       delete $P0['__proto__';'1']
       ${showing('I', "$P2['__proto__';'1']", 'elements $P1', 'iseq $P0, $P2')}
       null $S0
       ${failing("$P0['a';'b'] = 1", '$P0[$S0] = 1')}`,
      [1, 5, 0, 0, 'Cannot autovivify nested hashes', "hash: can't use null as key"],
    ));

  it('converts keys and values to its chosen types', () =>
    assertPrints(
      `$P0 = new 'Hash'
       $P0.'set_key_type'(0)
       $P0.'set_value_type'(1)
       $P0['07'] = '12 monkeys'
       ${showing('S', '$P0[7]')}
       ${failing("$P0.'set_key_type'(9)", '$I0 = $P0[7;1]')}`,
      [12, 'Hash: Unknown key type', 'Hash entry type must be PMC for multipart keys'],
    ));

  for (const [keyType, by, count] of [
    [3, 'value', 1],
    [5, 'identity', 2],
  ]) {
    it(`tells PMC keys apart by ${by}`, () =>
      assertPrints(
        `$P0 = new 'Hash'
         $P0.'set_key_type'(${keyType})
         $P1 = box 'same'
         $P2 = box 'same'
         $P0[$P1] = 1
         $P0[$P2] = 2
         ${showing('I', 'elements $P0')}`,
        [count],
      ));
  }

  it('OrderedHash has names and positions', () =>
    assertPrints(
      `$P0 = new 'OrderedHash'
       ${setting('abc')}
       delete $P0['a']
       $P0['d'] = 7
       $P0[0] = 8
       ${showing('I', "$P0['b']", '$P0[-1]', 'exists $P0[3]')}
       ${PRINT_KEYS}`,
      [8, 7, 0, 'bcd'],
    ));

  it('Capture keeps positions and names apart', () =>
    assertPrints(
      `$P0 = new 'Capture'
       push $P0, 'first'
       $P0['0'] = 'named'
       $P1 = $P0.'hash'()
       ${showing('S', '$P0[0]', "$P1['0']")}
       ${showing('I', 'elements $P0')}`,
      ['first', 'named', 1],
    ));

  it('AddrRegistry counts registrations', () =>
    assertPrints(
      `$P0 = new 'AddrRegistry'
       $P1 = box 1
       $P2 = box 1
       $P0[$P1] = $P1
       $P0[$P1] = $P1
       $P0[$P1] = $P1
       delete $P0[$P1]
       ${showing('I', '$P0[$P1]', '$P0[$P2]')}`,
      [2, 0],
    ));

  it('vivify stores what it makes and fetch does not', () =>
    assertPrints(
      `$P0 = new 'Hash'
       $P1 = fetch $P0, 'a', ['Integer']
       $P2 = vivify $P0, 'b', ['Float']
       $P3 = fetch $P0, 'b', ['Integer']
       ${showing('S', 'typeof $P1', 'typeof $P3')}
       ${PRINT_KEYS}`,
      ['Integer', 'Float', 'b'],
    ));

  it('copies between aggregates with the flatten and slurp ops', () =>
    assertPrints(
      `$P0 = new 'Hash'
       ${setting('ab')}
       $P1 = new 'Hash'
       $P1['a'] = 9
       flatten_hash_into $P1, $P0, 0
       ${showing('I', "$P1['a']", "$P1['b']")}
       $P2 = split '', 'abc'
       $P3 = slurp_array_from $P2, 1
       flatten_array_into $P3, $P2, 0
       ${showing('S', "join '', $P3")}`,
      [9, 1, 'bcabc'],
    ));

  it('lists contents without boxing them', async () => {
    await runPir('');
    inLastInterpreter(() => {
      const array = new ResizableIntegerArray().setContents([4, 2n ** 62n]);
      const hash = new Hash();
      hash.setPmcKeyedStr('numbers', array);
      const [entry] = keyedContentsOf(hash).entries;
      const { type, length, at } = indexedContentsOf(entry.value);
      assert.deepEqual([entry.key, type, length, at(1)], ['numbers', 'I', 2, 2n ** 62n]);
      assert.equal(indexedContentsOf(hash), undefined);
    });
  });
});

describe('iterators and keys', () => {
  it('walks an array from either end', () =>
    assertPrints(
      `$P0 = split '', 'abc'
       $P1 = iter $P0
       ${showing('S', 'shift $P1', '$P1[1]')}
       $P1 = 4
       ${showing('S', 'pop $P1', 'pop $P1', 'pop $P1')}
       ${failing('$S0 = shift $P1', '$P1 = 2', "$P2 = new 'Iterator'")}`,
      [...'accba', 'StopIteration', 'Wrong direction for ArrayIterator', 'Iterator init without aggregate'],
    ));

  it('gives the key and the value of a hash entry', () =>
    assertPrints(
      `$P0 = new 'Hash'
       $P0['k'] = 'v'
       $P1 = iter $P0
       $P2 = shift $P1
       ${showing('S', "$P2.'key'()", "$P2.'value'()", '$P1[$P2]')}
       ${failing('$P2 = shift $P1')}`,
      ['k', 'v', 'v', 'StopIteration'],
    ));

  it('builds a key from parts', () =>
    assertPrints(
      `$P0 = new 'Key'
       $P0 = 'a'
       $P1 = new 'Key'
       $P1 = 2
       push $P0, $P1
       ${showing('S', 'get_repr $P0', '$P0[1]')}
       $P1.'set_register'(1, 4)
       ${showing('S', 'get_repr $P0')}`,
      ["[ 'a' ; 2 ]", 2, "[ 'a' ; S1 ]"],
    ));
});
