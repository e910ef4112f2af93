import assert from 'node:assert/strict';
import { fromHex, layoutOf, read, record, toHex, write } from './plain-values';

const POINT = 'record P { x: u8, y: u8 }';
const layoutWith = (fields) => layoutOf(`${POINT} record R { ${fields} }`);

describe('a record', () => {
  const cases = {
    'both byte orders': ['a: u16, b: u16be, c: i24be', '0102 0102 fffffe', { a: 0x201n, b: 0x102n, c: -2n }],
    'big-endian bits from the top': ['a: u4be, b: i12be', '4ffe', { a: 4n, b: -2n }],
    'little-endian bits from the bottom': ['a: u4, b: u12', '2143', { a: 1n, b: 0x432n }],
    '64 bits across nine bytes': [
      'a: u1be, b: u64be, _: u7',
      '7fffffffffffffff80',
      { a: 0n, b: 2n ** 64n - 1n },
    ],
    floats: ['a: f32be, b: double', '3fc00000 00000000000004c0', { a: 1.5, b: -2.5 }],
    'natural sizes': ['a: char, b: ushortbe, c: long', 'ff 0001 0200000000000000', { a: -1n, b: 1n, c: 2n }],
    'rows of bits, each in whole bytes': [
      'a: u1be[3][2]',
      'a0 60',
      {
        a: [
          [1n, 0n, 1n],
          [0n, 1n, 1n],
        ],
      },
    ],
    'a count in a nested record': ['p: P, a: u8[p.y]', '0001 07', { p: record({ x: 0n, y: 1n }), a: [7n] }],
    'records that a zero ends': ['a: P[]', '0001 0000', { a: [record({ x: 0n, y: 1n })] }],
    'padded and ended text': ['a: text[4], b: text[]', 'c3a90000 efbbbf00', { a: 'é', b: '\ufeff' }],
    'strings that share bytes': [
      'p: P, a: text[] @ p.x, b: text[] @ p.y',
      '0304 00 686900',
      { p: record({ x: 3n, y: 4n }), a: 'hi', b: 'i' },
    ],
  };
  for (const [title, [fields, hex, value]] of Object.entries(cases)) {
    it(`has ${title}`, () => {
      const [layout, bytes] = [layoutWith(fields), fromHex(hex)];
      assert.deepEqual(read(layout, 'R', bytes), { record: record(value), size: bytes.length });
      assert.equal(toHex(write(layout, 'R', record(value))), toHex(bytes));
    });
  }

  it('is measured as far as the data has no say', () => {
    const layout = layoutWith('n: u8, p: P, s: text[n] @ n, a: u8[n], z: u8');
    assert.deepEqual([layout.sizeOf('P'), layout.offsetOf('R', 'p.y'), layout.offsetOf('R', 'a')], [2, 2, 3]);
    assert.throws(() => layout.sizeOf('R'), /size of R depends on its data/);
    assert.throws(() => layout.offsetOf('R', 'z'), /offset of R.z depends on its data/);
    assert.throws(() => layout.offsetOf('R', 's'), /offset of R.s depends on its data/);
    assert.throws(() => layout.offsetOf('R', 'p.z'), /R has no field 'p.z'/);
  });
});

describe('false input', () => {
  const cases = [
    ['n: u8, a: P[n]', '03 0000', 'R.a at offset 1: needs 6 bytes, but the input has 2 left'],
    ['a: P[]', '0101 01', 'R.a[1] at offset 2: needs 2 bytes, but the input has 1 left'],
    [
      'n: u64, a: bytes[n]',
      'ff'.repeat(8),
      'R.a at offset 8: needs 18446744073709551615 bytes, but a record can have only 268435456',
    ],
    ['n: i8, a: u8[n]', 'ff', "R.a at offset 1: its count 'n' is -1"],
    ['o: u8, s: bytes[0] @ o', '02', "R.s at offset 1: its offset 'o' is 2, which is outside the input"],
    ['s: text[]', '6162', 'R.s at offset 0: no zero ends the string'],
    ['s: text[1]', 'ff', 'R.s at offset 0: the text is not valid UTF-8'],
    [
      'w: u8, h: u32, a: u8[w][h]',
      '00 ffffffff',
      'R.a[10157] at offset 5: too many values for 5 bytes of input',
    ],
  ];
  for (const [fields, hex, message] of cases)
    it(message, () => assert.throws(() => read(layoutWith(fields), 'R', fromHex(hex)), { message }));

  it('cannot multiply itself through overlapping strings', () => {
    const layout = layoutOf('record S { at: u8, size: u16, s: bytes[size] @ at } record R { a: S[10000] }');
    assert.throws(() => read(layout, 'R', fromHex('003075'.repeat(10000))), /too many overlapping strings/);
  });

  it('cannot multiply itself through empty records', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `record R${n + 1} { a: R${n}, b: R${n} }`);
    assert.throws(
      () => read(layoutOf(`record R0 {} ${levels.join(' ')}`), 'R30', fromHex('')),
      /too many values/,
    );
  });
});

describe('a value that does not fit', () => {
  const cases = [
    ['a: u8, b: i4, _: u4', { a: 1n, b: 8n }, 'R.b at offset 1: 8 does not fit in 4 signed bits'],
    ['a: f32', { a: 1e39 }, 'R.a at offset 0: 1e+39 does not fit in a 32-bit float'],
    ['p: P', { p: record({ x: 1n }) }, 'R.p.y at offset 1: has no value'],
    ['n: u8, a: u8[n]', { n: 2n, a: [1n] }, 'R.a at offset 1: has 1 element, but its count is 2'],
    [
      'n: u8, a: bytes[n]',
      { a: new Uint8Array(256) },
      'R.n at offset 0: 256 does not fit in 8 unsigned bits',
    ],
    ['a: u8[]', { a: [1n, 0n] }, 'R.a[1] at offset 1: is zero, which would end the array'],
    ['a: text[1]', { a: 'é' }, 'R.a at offset 0: has 2 bytes, but its length is 1'],
    ['a: text[4]', { a: 'a\0b' }, 'R.a at offset 0: holds a zero, which would end it'],
    ['o: u8, a: text[] @ o', { o: 0n, a: 'a' }, 'R.a at offset 0: overlaps other data'],
    [
      'o: u64, a: text[] @ o',
      { o: 2n ** 40n, a: '' },
      'R.a at offset 8: a record can have only 268435456 bytes',
    ],
    ['n: i8, o: u8, a: text[n] @ o', { n: -1n, a: '' }, 'R.a at offset 2: has 0 bytes, but its length is -1'],
  ];
  for (const [fields, value, message] of cases)
    it(message, () => assert.throws(() => write(layoutWith(fields), 'R', record(value)), { message }));
});
