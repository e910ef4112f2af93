import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertDies, assertPrints, runPir } from '../run-pir';
import { scratchFolder } from './scratch-folder';

describe('FileHandle', () => {
  const { program, read, write } = scratchFolder();

  it('truncates with w and appends with a or wa', async () => {
    write('f', 'old content');
    await assertPrints(
      program(`
        $P0 = open 'f', 'w'
        print $P0, 1
        close $P0
        $P0 = open 'f', 'a'
        print $P0, 2.5
        close $P0
        $P0 = open 'f', 'wa'
        $I0 = $P0.'print'('xyz')
        say $I0
        $I0 = tell $P0
        say $I0
        close $P0`),
      [3, 7],
    );
    assert.equal(read('f'), '12.5xyz');
  });

  for (const ending of ['', 'exit 3', 'die "no"']) {
    it(`is flushed when left open at ${ending || 'the end'}`, async () => {
      await runPir(program(`$P0 = open 'f', 'w'\n print $P0, 'kept'\n ${ending}`));
      assert.equal(read('f'), 'kept');
    });
  }

  it('stays true until a read comes back empty', async () => {
    write('f', 'a\nb');
    await assertPrints(
      program(`
        $P0 = open 'f'
      next:
        $S0 = readline $P0
        $I0 = length $S0
        say $I0
        if $P0 goto next
        seek $P0, 0, 0
        $I0 = $P0.'eof'()
        say $I0`),
      [2, 1, 0, 0],
    );
  });

  it('peeks, seeks and tells', async () => {
    write('f', '0123456789');
    await assertPrints(
      program(`
        $P0 = open 'f'
        $S0 = read $P0, 2
        $S0 = peek $P0
        say $S0
        seek $P0, 3, 1
        $I0 = $P0.'tell'()
        say $I0
        seek $P0, 0, 1, 0
        $S0 = $P0.'readall'()
        say $S0
        $P0.'seek'(2, -3)
        tell $I0, $I1, $P0
        say $I0
        say $I1`),
      [2, 5, '123456789', 0, 7],
    );
  });

  it('writes where reading has got to', async () => {
    await assertPrints(
      program(`
        $P0 = open 'f', 'rw'
        print $P0, 'abcdef'
        seek $P0, 0, 0
        $S0 = read $P0, 2
        print $P0, '--'
        $S0 = read $P0, 9
        say $S0`),
      ['ef'],
    );
    assert.equal(read('f'), 'ab--ef');
  });

  it('converts to its encoding, and reads characters and not bytes', async () => {
    await assertPrints(
      program(`
        $P0 = open 'f', 'rw'
        $P0.'encoding'('utf8')
        print $P0, iso-8859-1:"\\xe9"
        print $P0, utf8:"\\x{1F600}z"
        seek $P0, 0, 0
        $S0 = read $P0, 2
        say $S0`),
      ['é😀'],
    );
    assert.equal(read('f'), 'é😀z');
  });

  it('finds a separator only at the start of a wide character', async () => {
    write('f', Buffer.from('\u0a41\u4100\nb', 'utf16le'));
    await assertPrints(
      program(`
        $P0 = open 'f'
        $P0.'encoding'('utf16')
        $S0 = readline $P0
        $I0 = length $S0
        say $I0`),
      [3],
    );
  });

  it('reads and writes bytes', async () => {
    write('f', Buffer.of(0, 255, 7));
    await assertPrints(
      program(`
        $P0 = open 'f', 'rb'
        $S0 = $P0.'encoding'()
        say $S0
        $P1 = $P0.'read_bytes'(9)
        $P2 = open 'g', 'w'
        $I0 = $P2.'write_bytes'($P1, 2)
        say $I0`),
      ['binary', 2],
    );
    assert.equal(read('g', 'hex'), '00ff');
  });

  it('writes each line at once when line-buffered', async () => {
    await assertPrints(
      program(`
        $P0 = open 'f', 'w'
        $P0.'buffer_type'('line-buffered')
        print $P0, 'a'
        $I0 = stat 'f', 1
        say $I0
        print $P0, "b\\n"
        $I0 = stat 'f', 1
        say $I0`),
      [0, 3],
    );
  });

  it('leaves a clone open when it is closed', async () => {
    write('f', 'text');
    await assertPrints(
      program(`
        $P0 = open 'f'
        $P1 = clone $P0
        close $P0
        $S0 = read $P1, 9
        say $S0
        $S0 = $P0.'readall'('f')
        say $S0`),
      ['text', 'text'],
    );
  });

  it('splits any text into records, however they fall across the buffer', async () => {
    const piece = fc.tuple(fc.constantFrom('a', 'é', '😀', '<', '<>'), fc.constantFrom(1, 2, 2047, 9000));
    const texts = fc
      .array(piece, { maxLength: 6 })
      .map((pieces) => pieces.map(([c, n]) => c.repeat(n)).join(''));
    const source = program(`
        $P0 = open 'f'
        $P0.'encoding'('utf8')
        $P0.'record_separator'('<>')
      next:
        $S0 = readline $P0
        unless $P0 goto done
        say $S0
        goto next
      done:`);
    const splits = fc.asyncProperty(texts, async (text) => {
      write('f', text);
      await assertPrints(source, text.split(/(?<=<>)/).filter(Boolean));
    });
    await fc.assert(splits, { seed: 1, numRuns: 25 });
  });

  const faults = {
    "$P0 = open 'none'": "Unable to open filehandle from path 'none': No such file or directory(2)",
    "$P0 = open '.'": /^Unable to open filehandle from path '\.'/,
    "$P0 = open 'f', 'x'": 'Invalid mode for file open',
    "$P0 = open 'f', 'rwp'": 'Invalid pipe mode: 2B',
    '$P0 = open $S0': 'Invalid open',
    "$P0 = open 'f'; $P0.'open'('f')": 'Cannot reopen already open FileHandle',
    "$P0 = open 'f'; print $P0, 1": 'IO PMC FileHandle is not in mode 2',
    "$P0 = open 'f', 'a'; $S0 = readline $P0": 'IO PMC FileHandle is not in mode 1',
    "$P0 = open 'f'; $S0 = readline $P0": 'Invalid character in ASCII string',
    "$P0 = open 'f'; seek $P0, -1, 0": 'seek failed (32bit)',
    "$P0 = open 'f'; close $P0; $S0 = read $P0, 1": 'IO PMC FileHandle is not open',
    "$P0 = new 'FileHandle'; $P0.'open'()": 'Cannot open FileHandle, no path',
    "$P0 = new 'FileHandle'; $P0.'flush'()": 'Cannot flush a closed handle',
    "$P0 = new 'FileHandle'; $P0.'encoding'('x')": "invalid encoding 'x'",
    "$P0 = new 'FileHandle'; $P0.'buffer_type'('x')": 'Unknown buffering type x',
    "$P0 = new 'Handle'": 'Handle cannot be instantiated directly',
    'null $P0; print $P0, 1': 'Attempt to write a string to a null or invalid PMC',
    '$P0 = box 1; print $P0, 1': "get_pointer_keyed_int() not implemented in class 'Integer'",
  };
  for (const [code, message] of Object.entries(faults)) {
    it(`refuses ${code}`, async () => {
      write('f', 'é');
      await assertDies(program(code.replaceAll(';', '\n')), message);
    });
  }
});
