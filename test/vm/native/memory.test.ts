import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertDies, assertPrints } from '../run-pir';
import { useFolder } from './c-compiler';
import { DATA_TYPES, initializer, integers, say } from './initializer';

const view = (register, ...shape) => `${integers('$P90', ...shape)}\n${register} = new 'StructView', $P90`;

describe('structs', () => {
  const SHAPE = `${DATA_TYPES}
    ${initializer('$P0', ['x', 'SHORT'], ['y', 'FLOAT'])}
    $P1 = new 'ManagedStruct', $P0
    ${initializer('$P2', ['name', 'CSTR'], ['corners', 'STRUCT', 2, '$P1'], ['centre', 'STRUCT_PTR', 0, '$P1'])}
    $P3 = new 'ManagedStruct', $P2`;

  it('hold text, arrays of structs and pointers to structs, by name or number', () =>
    assertPrints(
      `${SHAPE}
      $P3['name'] = 'line'
      $P3['corners'; 1; 'x'] = 65535
      $P3['centre'; 'y'] = 1.5
      $P4 = $P3['centre']
      ${say('S', '$P3[0]')}
      ${say('I', '$P3[1; 0; 0]', '$P3[1; 1; 0]')}
      ${say('N', "$P4['y']")}`,
      ['line', 0, -1, 1.5],
    ));

  it('are cloned with the structs that they point to', () =>
    assertPrints(
      `${SHAPE}
      $P3['name'] = 'line'
      $P3['centre'; 'x'] = 1
      $P4 = clone $P3
      $P3['centre'; 'x'] = 2
      ${say('S', "$P4['name']")}
      ${say('I', "$P3['centre'; 'x']", "$P4['centre'; 'x']")}`,
      ['line', 2, 1],
    ));

  it('keep their bytes when they get another initializer', () =>
    assertPrints(
      `${SHAPE}\n$P1['x'] = 258\n${initializer('$P5', ['bytes', 'CHAR', 20])}\nassign $P1, $P5
      ${say('I', '$P1', '$P1[0; 0]', '$P1[0; 1]', '$P1[0; 19]')}`,
      [20, 2, 1, 0],
    ));

  for (const [code, message] of [
    ["$I0 = $P3['corners'; 2; 'x']", 'Non existent array element in struct: count = 2 max=2'],
    ['$I0 = $P1[-1]', 'Non existent elements in struct ix = -3 n=6'],
    ["$I0 = $P1['z']", "key doesn't exist"],
    ["$I0 = $P1['y']", 'returning unhandled int type in struct'],
    ["$P1 = 6\n$P1['y'] = 1.0", 'Access to 4 bytes at offset 4 is outside a buffer of 6 bytes'],
    ["$P4 = new 'UnManagedStruct'\n$I0 = $P4[0]", 'Missing struct initializer'],
    ["$P4 = new 'UnManagedStruct', $P0\n$I0 = $P4[0]", 'Attempt to dereference null pointer'],
    ['push $P0, 1\nassign $P1, $P0', 'Illegal initializer for struct'],
    ['$P0[0] = 99\nassign $P1, $P0', 'Illegal type (99) in initializer for struct'],
    [`${initializer('$P4', ['me', 'STRUCT', 0, '$P1'])}\nassign $P1, $P4`, "A struct can't contain itself"],
  ]) {
    it(`throw "${message}"`, () => assertDies(`${SHAPE}\n${code}`, message));
  }
});

describe('StructView and pointers', () => {
  const PAIR = `${DATA_TYPES}\n${view('$P0', 'STRUCT', 2, 'INT', 'PTR')}\n$P1 = $P0.'alloc'(2)`;

  it('follow a stored pointer, and an address that was an integer', () =>
    assertPrints(
      `${PAIR}
      $P2 = $P0.'array_offs'($P1, 1)
      $P0[$P2; 0] = 7
      $P0[$P1; 1] = $P2
      $P3 = $P0[$P1; 1]
      $I0 = get_addr $P3
      $P4 = new 'Ptr', $I0
      ${say('I', '$P0[$P3; 0]', '$P0[$P4; 0]', '$P0[$P1; 0]')}`,
      [7, 7, 0],
    ));

  it('keep a layout through freeze and thaw', () =>
    assertPrints(`${PAIR}\n$S0 = freeze $P0\n$P2 = thaw $S0\n${say('I', '$P2', '$P2[$P1; 0]')}`, [16, 0]));

  it('pack bit fields and unaligned integers into a ByteBuffer', () =>
    assertPrints(
      `${DATA_TYPES}
      ${view('$P0', 'SIZED', 3, 3, 1, 'BIT', 0, 1, 'USHORT', 0, 4, 'UINT4', 2, 4)}
      $P1 = new 'ByteBuffer'
      $P1 = 3
      $P0[$P1; 2] = 0x1d
      $P0[$P1; 0] = 1
      $P0[$P1; 1] = 0xabcf
      ${say('I', '$P1[0]', '$P1[1]', '$P1[2]', '$P0[$P1; 1]')}`,
      [0xf2, 0xbc, 0xda, 0xabcf],
    ));

  it('hold 64-bit integers, strings and PMCs', () =>
    assertPrints(
      `${DATA_TYPES}
      ${view('$P0', 'STRUCT', 4, 'INT64', 'CSTR', 'STRING', 'PMC')}
      $P1 = $P0.'alloc'()
      $P0[$P1; 0] = -9007199254740993
      $P0[$P1; 1] = utf8:"é"
      $P0[$P1; 2] = 'text'
      $P2 = box 1.5
      $P0[$P1; 3] = $P2
      ${say('P', '$P0[$P1; 0]', '$P0[$P1; 1]', '$P0[$P1; 2]', '$P0[$P1; 3]')}`,
      ['-9007199254740993', 'é', 'text', 1.5],
    ));

  for (const [code, message] of [
    ["$P2 = $P0.'array_offs'($P1, 2)\n$P0[$P2; 0] = 1", /^Access to 4 bytes at offset 32 is outside/],
    ["$P2 = $P0.'array_offs'($P1, -1)\n$I0 = $P0[$P2; 0]", /^Access to 4 bytes at offset -16 is outside/],
    ["$P2 = new 'Ptr', 0x12340\n$I0 = $P0[$P2; 0]", "The address 0x12340 is not in the program's memory"],
    ['$I0 = $P0[$P1; 2]', 'Struct index out of bounds (2)'],
    ['$N0 = $P0[$P1; 0]', "Not a valid number type (`int')"],
    [
      "$P2 = new 'PtrBuf', $P1\n$P2 = 4\n$I0 = $P0[$P2; 0]",
      /^Buffer length too small for struct \(at least 16/,
    ],
    [
      "$P2 = new 'ByteBuffer'\n$P2 = 16\n$P3 = new 'Ptr', $P2\n$P2 = 17\n$I0 = $P0[$P3; 0]",
      /freed or resized$/,
    ],
    [view('$P2', 'STRUCT', 2, 'INT'), "Initializer too short (3) for struct type `struct' with 2 elements"],
    [`${view('$P2', 'STRUCT', 1, 'LONGDOUBLE')}\n$N0 = $P2[$P1; 0]`, /'longdouble' is not supported$/],
  ]) {
    it(`throw "${message}"`, () => assertDies(`${PAIR}\n${code}`, message));
  }
});

describe('MappedByteArray', () => {
  const folder = useFolder();
  const path = (name) => join(folder(), name);
  const open = (name, mode) => `$P0 = new 'MappedByteArray'\n$P0.'open'('${path(name)}', '${mode}')`;
  beforeEach(() => writeFileSync(path('text'), 'aéb'));

  it('reads bytes and text, and writes to the file', async () => {
    await assertPrints(
      `${open('text', 'rw')}
      $P0[0] = 65
      ${say('I', 'elements $P0', '$P0[3]')}
      ${say('S', "$P0.'get_utf8'(1, 2)", "$P0.'get_string'(0, 1, 'ascii')")}
      ${say('I', "$P0.'close'()", "$P0.'close'()")}`,
      [4, 98, 'éb', 'A', 0, 1],
    );
    assert.equal(readFileSync(path('text'), 'utf8'), 'Aéb');
  });

  it('refuses what lies outside the file or its mode, and makes no file', async () => {
    await assertDies(`${open('text', 'rw')}\n$P0[4] = 1`, 'index out of bounds');
    await assertDies(`${open('text', 'r')}\n$P0[0] = 1`, 'The file is mapped for reading only');
    await assertDies(open('missing', 'rw'), /^cannot open file/);
    assert.equal(existsSync(path('missing')), false);
  });
});
