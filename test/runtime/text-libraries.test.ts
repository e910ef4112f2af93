import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { assertDies, assertPrints } from '../vm/run-pir';

const FEW = { seed: 1, numRuns: 25 };

const escaped = (text) => [...text].map((each) => `\\x{${each.codePointAt(0).toString(16)}}`).join('');
const literal = (text, encoding = 'utf8') => `${encoding}:"${escaped(text)}"`;

/** Makes `sub` the library's sub of that name. */
const using = (library, name) => `
  .local pmc sub
  load_bytecode '${library}.pbc'
  sub = get_hll_global ['${library.replace('/', "'; '")}'], '${name}'
`;

/** Calls the sub with each list of arguments, and prints a line of its results. */
const calling = (library, name, argumentLists) =>
  using(library, name) +
  argumentLists.map((list) => `($P0 :slurpy) = sub(${list})\n$S0 = join ' ', $P0\nsay $S0`).join('\n');

describe('String::Utils', () => {
  it('chomps every separator at the end', () =>
    assertPrints(calling('String/Utils', 'chomp', ['"a\\n\\n"', "'xabab', 'ab'", "'a', ''", "''"]), [
      'a',
      'x',
      'a',
      '',
    ]));

  it('reads digits up to the first that is none', () =>
    assertPrints(
      calling('String/Utils', 'convert_string_to_int', ["'12a'", "'102', 'b'", "'.zZ', 36, 1", "'-1'"]),
      ['12 2', '2 2', '1295 2', '0 0'],
    ));

  it('reads one code point or a list', () =>
    assertPrints(
      calling('String/Utils', 'convert_digits_to_string', ["'65x'", "'.[41, 20ac ]z', 'x', 1", "'[]'"]),
      ['A 2', 'A€ 11', ' 2'],
    ));

  it('refuses a wrong radix and an open list', async () => {
    await assertDies(calling('String/Utils', 'convert_string_to_int', ["'1', 'q'"]), 'Invalid radix: q');
    await assertDies(
      calling('String/Utils', 'convert_digits_to_string', ["'[41;42]', 'x'"]),
      "Missing close ']' at offset 3, found ';'",
    );
  });
});

describe('MIME::Base64', () => {
  it('breaks the line after each 57 bytes', () =>
    assertPrints(
      calling(
        'MIME/Base64',
        'encode_base64',
        [56, 57, 58].map((size) => `'${'a'.repeat(size)}'`),
      ),
      [`${'YWFh'.repeat(18)}YWE=`, 'YWFh'.repeat(19), '', 'YWFh'.repeat(19), 'YQ=='],
    ));

  it("encodes the bytes of the string's own encoding", () =>
    assertPrints(
      calling(
        'MIME/Base64',
        'encode_base64',
        ['utf8', 'iso-8859-1', 'ucs2'].map((encoding) => literal('é', encoding)),
      ),
      ['w6k=', '6Q==', '6QA='],
    ));

  it('skips what is not Base64, and stops at padding', () =>
    assertPrints(calling('MIME/Base64', 'decode_base64', ['"Y-_\\nQ"', "'YQ==YQ=='", "'w6k=', 'utf8'"]), [
      'a',
      'a',
      'é',
    ]));

  it('decodes to ASCII unless told otherwise', () =>
    assertDies(calling('MIME/Base64', 'decode_base64', ["'w6k='"]), 'Invalid character in ASCII string'));

  it('decodes any bytes that it encoded', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 200, size: 'max' }), (bytes) =>
        assertPrints(
          `${using('MIME/Base64', 'encode_base64')}
          $S0 = ${literal(Buffer.from(bytes).toString('latin1'), 'binary')}
          $S1 = sub($S0)
          sub = get_hll_global ['MIME'; 'Base64'], 'decode_base64'
          $S1 = sub($S1, 'binary')
          $I0 = $S0 == $S1
          say $I0`,
          ['1'],
        ),
      ),
      FEW,
    ));
});

describe('the digests', () => {
  const DIGESTS = [
    { algorithm: 'md5', file: 'MD5', subs: '_md5', class: 'MD5', methods: ['md5sum', 'md5_print'] },
    {
      algorithm: 'sha256',
      file: 'sha256',
      subs: 'sha256',
      class: 'SHA256',
      methods: ['sha_sum', 'sha_print'],
    },
  ];

  for (const { algorithm, file, subs, class: name, methods } of DIGESTS) {
    const hex = (text, encoding) => createHash(algorithm).update(text, encoding).digest('hex');
    const printing = (text) => `$P0 = ${subs}sum(${literal(text)})\n${subs}_print($P0)\nsay ''\n`;

    it(`${file} takes a character as a byte, and wider text as UTF-8`, () =>
      assertPrints(`load_bytecode 'Digest/${file}.pbc'\n${['', 'abc', 'é', 'é€'].map(printing).join('')}`, [
        hex('', 'latin1'),
        hex('abc', 'latin1'),
        hex('é', 'latin1'),
        hex('é€', 'utf8'),
      ]));

    it(`${file} has a class, and its subs in Digest`, () =>
      assertPrints(
        `load_bytecode 'Digest/${file}.pbc'
        $P0 = new ['Digest'; '${name}']
        $P1 = $P0.'${methods[0]}'('a')
        $P0.'${methods[1]}'()
        $P2 = get_hll_global ['Digest'], '_${algorithm}_hex'
        $S0 = $P2($P1)
        say $S0`,
        [hex('a', 'latin1'), hex('a', 'latin1')],
      ));
  }
});

describe('Math::Rand', () => {
  it("gives the C standard's sequence, and starts it again for the seed 1", () =>
    assertPrints(
      `${calling('Math/Rand', 'rand', ['', ''])}
      $P1 = get_hll_global ['Math'; 'Rand'], 'srand'
      $P1(1)
      $I0 = sub()
      say $I0`,
      ['16838', '5758', '16838'],
    ));
});

describe('URI::Escape', () => {
  it('keeps the structure of a whole URI', () =>
    assertPrints(calling('URI/Escape', 'percent_encode', [literal('/a b?é=[%]#~', 'iso-8859-1')]), [
      '/a%20b?%C3%A9=[%25]#~',
    ]));

  it('keeps only the ASCII characters that it is given', () =>
    assertPrints(calling('URI/Escape', 'percent_encode_except', [`${literal('abé')}, ${literal('aé')}`]), [
      'a%62%C3%A9',
    ]));

  it('encodes a component as RFC 3986 says', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(fc.string(), fc.string({ unit: 'grapheme' })), (text) => {
        const percent = (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
        const expected = encodeURIComponent(text).replace(/[!'()*]/g, percent);
        return assertPrints(calling('URI/Escape', 'percent_encode_component', [literal(text)]), [expected]);
      }),
      FEW,
    ));
});

describe('JSON and data_json', () => {
  const reading = (text) => `
    .local pmc code, data
    load_bytecode 'JSON.pbc'
    load_language 'data_json'
    $P0 = compreg 'data_json'
    code = $P0.'compile'(${literal(text)})
    data = code()
  `;
  const rewriting = (text, pretty = 0) => `${reading(text)}$S0 = _json(data, ${pretty})\nsay $S0`;

  it('tells integers from floats, and keeps 64 bits', () =>
    assertPrints(
      `${reading('[1, 1.0, 9007199254740993, 99999999999999999999, true, "\\ud83d\\ude00\t"]')}
      next:
      $P0 = shift data
      $S0 = typeof $P0
      print $S0
      print ' '
      say $P0
      if data goto next`,
      ['Integer 1', 'Float 1', 'Integer 9007199254740993', 'Float 1e+20', 'Boolean 1', 'String 😀\t'],
    ));

  it('makes new data on each call', () =>
    assertPrints(`${reading('[1]')}push data, 2\ndata = code()\n$I0 = elements data\nsay $I0`, ['1']));

  it('sorts keys, and indents when asked', () =>
    assertPrints(rewriting('{"b": [null, []], "a": false}', 1), [
      '{',
      '  "a" : false,',
      '  "b" : [',
      '    null,',
      '    [',
      '    ]',
      '  ]',
      '}',
      '',
    ]));

  it('escapes strings as the escape op does', () =>
    assertPrints(rewriting('"\\"\\né€"'), ['"\\"\\n\\x{e9}\\u20ac"']));

  it('reads what it writes, for plain text', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.integer(), fc.string(), fc.boolean(), fc.constant(null)),
        fc.array(tie('value')),
        fc.record({ a: tie('value'), b: tie('value') }),
      ),
    }));
    const property = fc.asyncProperty(value, (data) =>
      assertPrints(rewriting(JSON.stringify(data, null, 1)), [JSON.stringify(data)]),
    );
    return fc.assert(property, FEW);
  });

  for (const [text, message] of [
    ['[1,\n]', `'not a valid JSON value' at line 2, near "]"`],
    ['', `'not a valid JSON value' at line 1, near ""`],
    ['1 // one', `'not a valid JSON value' at line 1, near "// one"`],
    ['"\\ud83d"', /half of a surrogate pair/],
    ['['.repeat(1001), /nested more than 1000 deep/],
  ]) {
    it(`refuses ${JSON.stringify(text.slice(0, 10))}`, () => assertDies(reading(text), message));
  }

  it('refuses a target, and data that holds itself', async () => {
    await assertDies(`${reading('1')}$P0.'compile'('1', 'target' => 'pir')`, /not supported/);
    await assertDies(`${reading('[]')}push data, data\n_json(data)`, 'maximum recursion depth exceeded');
  });
});
