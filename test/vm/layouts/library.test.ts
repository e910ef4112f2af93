import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { installedPath } from '../../../server/src/source/platform/installation';
import { scratchFolder } from '../io/scratch-folder';
import { PAIR, withSockets } from '../network/programs';
import { assertDies, assertPrints } from '../run-pir';

const LAYOUT = `
  .local pmc layout, record, buffer, file
  load_bytecode 'Binary/Layout.pbc'
  layout = new ['Binary'; 'Layout']
  layout.'describe'('record Item { size: u16be, name: text[size] } record Wide { a: u64, b: i64 }')
  record = new 'Hash'
  buffer = new 'ByteBuffer'`;

const SAY_NAME = "$S0 = record['name']\nsay $S0";

/** Prints the type and the message of what the line throws. */
const caught = (line) => `
  push_eh caught
  ${line}
  exit 1
caught:
  .get_results ($P9)
  pop_eh
  $I9 = $P9['type']
  say $I9
  say $P9`;

describe('Binary/Layout', () => {
  const folder = scratchFolder();

  it("runs the example, which lists a PNG's chunks", () =>
    assertPrints(
      readFileSync(installedPath('examples', 'png', 'chunks.pir'), 'utf8'),
      [
        'IHDR: 13 bytes',
        '  3 x 2 pixels, bit depth 8',
        'tEXt: 17 bytes',
        '  Title: Six colours',
        'IDAT: 21 bytes',
        'IEND: 0 bytes',
      ],
      { args: [installedPath('examples', 'png', 'tiny.png')] },
    ));

  it('gives an ordered hash, with arrays and records in it, and writes that back', () =>
    assertPrints(
      `${LAYOUT}
      layout.'describe'('record All { z: f32, items: Item[2], a: bytes[1] }')
      $S0 = binary:"\\x00\\x00\\xc0\\x3f\\x00\\x00\\x00\\x02\\xc3\\xa9\\xff"
      record = layout.'read'('All', $S0)
      $S1 = typeof record
      say $S1
      $N0 = record[0]
      say $N0
      $S1 = record['items'; 1; 'name']
      say $S1
      $S1 = layout.'pack'('All', record)
      $I0 = iseq $S0, $S1
      say $I0`,
      ['OrderedHash', 1.5, 'é', 1],
    ));

  it('keeps 64-bit integers exact', () =>
    assertPrints(
      `${LAYOUT}
      record['a'] = -2
      record['b'] = -9223372036854775807
      $S0 = layout.'pack'('Wide', record)
      record = layout.'read'('Wide', $S0)
      $S0 = layout.'pack'('Wide', record)
      record = layout.'read'('Wide', $S0)
      $P0 = record['a']
      say $P0
      $I0 = record['b']
      say $I0`,
      ['18446744073709551614', '-9223372036854775807'],
    ));

  it('appends to a buffer, writes over it at an offset, and reads from one offset to the next', () =>
    assertPrints(
      `${LAYOUT}
      record['name'] = 'one'
      layout.'write'('Item', record, buffer)
      $I0 = layout.'write'('Item', record, buffer)
      record['name'] = 'two'
      layout.'write'('Item', record, buffer, $I0)
      (record, $I0) = layout.'read'('Item', buffer)
      ${SAY_NAME}
      $S1 = buffer.'get_string'('binary')
      (record, $I0) = layout.'read'('Item', $S1, $I0)
      ${SAY_NAME}
      say $I0`,
      ['one', 'two', 10],
    ));

  it("leaves a buffer's bytes alone between the fields and a string", () =>
    assertPrints(
      `${LAYOUT}
      layout.'describe'('record Far { at: u8, name: text[2] @ at }')
      buffer = '......'
      record['at'] = 4
      record['name'] = 'hi'
      layout.'write'('Far', record, buffer, 1)
      $S0 = buffer.'get_string'('ascii')
      say $S0`,
      ['.\x04...hi'],
    ));

  it('writes and reads a file whatever its encoding, among other reads, up to its end', async () => {
    await assertPrints(
      folder.program(`${LAYOUT}
      file = open 'items', 'w'
      file.'encoding'('utf16')
      record['name'] = utf8:"é"
      layout.'write'('Item', record, file)
      file.'encoding'('ascii')
      print file, "line\\n"
      close file
      file = open 'items', 'r'
      record = layout.'read'('Item', file)
      ${SAY_NAME}
      $S0 = readline file
      print $S0
      ${caught("layout.'read'('Item', file)")}
      $I0 = file.'eof'()
      say $I0`),
      ['é', 'line', 33, 'Item.size at offset 9: needs 2 bytes, but the input has 0 left', 1],
    );
    assert.equal(folder.read('items'), '\0\x02éline\n');
  });

  it('leaves a handle where it was when a read fails', () =>
    assertPrints(
      `${LAYOUT}
      file = new 'StringHandle'
      file.'open'('text', 'w')
      print file, 'AAbc'
      ${caught("layout.'read'('Item', file)")}
      $S0 = file.'read'(4)
      say $S0`,
      [33, 'Item.name at offset 2: needs 16705 bytes, but the input has 2 left', 'AAbc'],
    ));

  it('lets other tasks run while a record arrives in pieces', () =>
    assertPrints(
      withSockets(
        `${LAYOUT}${PAIR}
        client.'send'("\\x00\\x04ab")
        start('finish', client)
        record = layout.'read'('Item', server)
        ${SAY_NAME}`,
        `.sub finish
          .param pmc client
          sleep 0.01
          client.'send'('cd')
        .end`,
      ),
      ['abcd'],
    ));

  it('lays out C for a platform, and uses its structs in other records', () =>
    assertPrints(
      `${LAYOUT}
      layout.'describe_c'('struct s { char a; long b; };', 'platform' => 'windows')
      layout.'describe'('record Pair { first: s, second: s }')
      $I0 = layout.'size_of'('Pair')
      say $I0
      $I0 = layout.'offset_of'('Pair', 'second.b')
      say $I0`,
      [16, 12],
    ));

  it('gives a clone records of its own', () =>
    assertDies(
      `${LAYOUT}
      $P0 = clone layout
      $P0.'describe'('record More { item: Item }')
      layout.'size_of'('More')`,
      "The layout has no record 'More'",
    ));

  it('throws a syntax error for a bad description', () =>
    assertPrints(`${LAYOUT}${caught(`layout.'describe_c'("\\nunion u;")`)}`, [
      55,
      "Line 2 of the layout: 'union' is not supported",
    ]));

  const packing = (value) => `record['a'] = ${value}\nlayout.'pack'('Wide', record)`;
  const refusals = [
    [packing("'12'"), 'Wide.a at offset 0: needs an integer'],
    [packing('1.5'), 'Wide.a at offset 0: needs an integer'],
    [packing('1'), 'Wide.b at offset 8: has no value'],
    [
      "record['name'] = 1\nlayout.'write'('Item', record, buffer, 5)",
      'Item.name at offset 7: needs a string',
    ],
    ["null record\nlayout.'pack'('Item', record)", 'Item at offset 0: needs a hash'],
    [
      "layout.'read'('Item', record)",
      'A layout reads a string, a ByteBuffer or a built-in handle, not a PMC of type Hash',
    ],
    [
      "layout.'write'('Item', record, file)",
      'A layout writes to a ByteBuffer or a built-in handle, not null',
    ],
    ["layout.'read'('Item', 'ab', 3)", 'The offset 3 is not between 0 and 2'],
    ["file = getstdin\nlayout.'read'('Item', file, 0)", 'A layout takes no offset with a handle; seek first'],
    ["file = new 'FileHandle'\nlayout.'read'('Item', file)", 'IO PMC FileHandle is not open'],
    ["file = new 'GzipHandle'\nlayout.'read'('Item', file)", 'A layout on a GzipHandle is not supported'],
    [
      "layout.'describe'('', 'platform' => 'vax')",
      "The platform 'vax' is not supported; use one of unix, linux-arm, windows",
    ],
  ];
  for (const [lines, message] of refusals)
    it(`says: ${message}`, () => assertDies(`.loadlib 'io_ops'\n${LAYOUT}\n${lines}`, message));
});
