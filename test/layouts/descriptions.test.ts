import assert from 'node:assert/strict';
import { layoutOf } from './plain-values';

/** Each text's fault is on its second line. */
function refuses(language, cases) {
  for (const [text, problem] of cases) {
    it(`says: ${problem}`, () =>
      assert.throws(() => layoutOf(text, language), { message: `Line 2 of the layout: ${problem}` }));
  }
}

describe('the layout language', () => {
  const inRecord = (fields) => `record R { # one\r\n${fields} }`;
  refuses('layout', [
    [inRecord('a: R'), "'R' is not a type, or a record described above"],
    [inRecord('a: u8, a: u8'), "there is already a field 'a'"],
    [inRecord('a: u65'), "'u65' is not supported: an integer has 1 to 64 bits"],
    [inRecord('a: f16'), "'f16' is not supported: a float has 32 or 64 bits"],
    [inRecord('a: u8[n], n: u8'), "'n' is not an earlier integer field of this record"],
    [inRecord('a: u3, b: f32'), "'b' starts 3 bits into a byte; fill it with '_: u5'"],
    [inRecord('a: u1'), "the record ends 1 bit into a byte; fill it with '_: u7'"],
    [inRecord('a: u4le, b: u4be'), "'b' shares a byte with a field of the other byte order"],
    [
      inRecord('a: bytes[0][]'),
      'an array that a zero ends needs elements of a fixed size above 0, with no offsets',
    ],
    [inRecord('o: u8, a: u8 @ o'), "only 'bytes' and 'text' can lie at an offset"],
    [inRecord('_: text[]'), 'padding must have a fixed size and place'],
    [inRecord('a: u64[99999][99999]'), 'the type takes more than 268435456 bytes'],
    [inRecord(`a: u8${'[1]'.repeat(50_000)}`), 'types nest more than 32 deep'],
    ['record R {\na: u8\n', "expected a field's name or '}', but found the end"],
    ['record R {}\nrecord R {}', "'R' is already a type"],
  ]);

  it('adds nothing from a text that has an error', () => {
    const layout = layoutOf('record A { a: u8 }');
    assert.throws(() => layout.describe('layout', 'record B { a: A } oops', 'unix'), /found 'oops'/);
    layout.describe('layout', 'record B { a: A[2] }', 'unix');
    assert.equal(layout.sizeOf('B'), 2);
  });
});

describe('C declarations', () => {
  const inStruct = (members) => `struct s { /* one\n */ ${members} };`;
  refuses('c', [
    [inStruct('union { int a; } u;'), "'union' is not supported"],
    [inStruct('enum e a;'), "'enum' is not supported"],
    [inStruct('long double a;'), "'long double' is not supported"],
    [inStruct('int a __attribute__((packed));'), "'__attribute__' is not supported"],
    [inStruct('int n; char a[];'), 'an array with no size is not supported'],
    [inStruct('char a[N];'), "expected a whole number, but found 'N'"],
    [inStruct('char a[2 * 3];'), "expected ']', but found '*'"],
    [inStruct('struct { int a; };'), 'a member with no name is not supported'],
    [inStruct('struct s a;'), 'struct s is not defined yet'],
    [inStruct('time_t a;'), "'time_t' is not a known type"],
    [inStruct('void a;'), 'void has no size; use a pointer'],
    [inStruct('int f(void);'), 'a function has no size; use a pointer'],
    [inStruct('char a : 9;'), 'the bit-field is wider than its type'],
    [inStruct('float a : 1;'), 'a bit-field must have an integer type'],
    [inStruct('int a : 0;'), 'a bit-field of width 0 cannot have a name'],
    [inStruct('int a, a;'), "there is already a member 'a'"],
    [inStruct(`int ${'('.repeat(50_000)}`), 'types nest more than 32 deep'],
    [inStruct('struct {'.repeat(50_000)), 'types nest more than 32 deep'],
    ['\n#pragma pack(1)', 'preprocessor lines are not supported'],
    ['\nint x;', "expected 'struct' or 'typedef', but found 'int'"],
    ['\n/* open', 'the comment has no end'],
  ]);

  it('name a struct by its tag and its typedefs, even one that comes first', () => {
    const layout = layoutOf(
      `typedef struct node node, *link;
       typedef char name[010];
       struct node { name names[0x2u]; link next; node *previous, *children[2]; }; // a comment \\
       that goes on
       typedef node tree;`,
      'c',
    );
    assert.deepEqual(
      [layout.sizeOf('node'), layout.sizeOf('tree'), layout.offsetOf('tree', 'next')],
      [48, 48, 16],
    );
    assert.throws(() => layout.sizeOf('link'), /has no record 'link'/);
  });
});
