import fc from 'fast-check';
import { assertDies, assertPrints } from '../run-pir';
import { failing, showing } from './programs';

describe('arrays', () => {
  for (const type of ['PMC', 'Integer', 'Float', 'String', 'Boolean']) {
    it(`Fixed${type}Array keeps its size and checks its indexes`, () =>
      assertPrints(
        `$P0 = new 'Fixed${type}Array', 3
         $P0[-1] = 1
         $P1 = clone $P0
         $P0[2] = 0
         ${showing('I', '$P1[2]', '$P0[2]', 'elements $P1')}
         ${failing('$P0 = 4', '$I0 = $P0[3]', '$P0[-4] = 1')}`,
        [1, 0, 3, "Can't resize", 'index out of bounds', 'index out of bounds'],
      ));

    it(`Resizable${type}Array grows on a write, not on a read`, () =>
      assertPrints(
        `$P0 = new 'Resizable${type}Array'
         $P0[20] = 1
         ${showing('I', '$P0[-1]', '$P0[99]', 'elements $P0')}
         $P0 = 0
         ${failing('$P0 = -1', type === 'Float' ? '$N0 = pop $P0' : '$I0 = pop $P0')}`,
        [1, 0, 21, 'illegal argument', "Can't pop from an empty array"],
      ));
  }

  it('keeps 64-bit integers among small ones', () =>
    assertPrints(
      `$P0 = new 'ResizableIntegerArray'
       push $P0, 1
       unshift $P0, 4294967296
       $P0[2] = 9223372036854775807
       $P0.'reverse'()
       say $P0`,
      ['[ 9223372036854775807, 1, 4294967296 ]'],
    ));

  it('takes a 64-bit integer into any clone of an array that has been long', async () => {
    for (const size of [1, 32, 33, 256, 257]) {
      await assertPrints(
        `$P0 = new 'ResizableIntegerArray', 1000
         $P0 = ${size}
         $P1 = clone $P0
         $P0[0] = 4294967296
         $P1[0] = 9223372036854775807
         ${showing('I', '$P0[0]', '$P1[0]')}`,
        [4294967296, '9223372036854775807'],
      );
    }
  });

  it('converts to and from the type of its elements', () =>
    assertPrints(
      `$P0 = new 'FixedFloatArray', 2
       $P0[0] = '2.5x'
       $P0[1] = 3
       say $P0
       $P1 = new 'FixedBooleanArray', 3
       $P1.'fill'(7)
       $P1[1] = '0'
       say $P1
       $P2 = new 'ResizableStringArray'
       push $P2, 1.5
       unshift $P2, 7
       say $P2`,
      ['[ 2.5, 3 ]', '101', '[ "7", "1.5" ]'],
    ));

  it('follows nested keys and does not make the inner array', () =>
    assertPrints(
      `$P0 = new 'ResizablePMCArray'
       $P1 = new 'ResizablePMCArray'
       push $P0, $P1
       $P0[0;2] = 'deep'
       ${showing('S', '$P1[2]', '$P0[0;-1]')}
       ${showing('I', 'exists $P1[1]', 'defined $P1[2]')}
       ${failing('$P0[1;0] = 1', 'delete $P0[4]')}`,
      ['deep', 'deep', 0, 1, 'Cannot autovivify nested arrays', 'delete: index out of bounds'],
    ));

  it('sorts with a comparator and leaves ties where Parrot does', () =>
    assertPrints(
      `.sub main :main
         $P0 = split ' ', 'bb a cc d ee f ggg hh i'
         $P1 = new 'ResizablePMCArray'
         assign $P1, $P0
         .const 'Sub' by_length = 'by_length'
         $P1 = $P1.'sort'(by_length)
         ${showing('S', "join ' ', $P1")}
       .end
       .sub by_length
         .param string a
         .param string b
         $I0 = length a
         $I1 = length b
         $I0 -= $I1
         .return ($I0)
       .end`,
      ['f d i a hh ee cc bb ggg'],
    ));

  it('lists an instance of each ancestor as its mro', () =>
    assertPrints(
      `$P0 = new 'ResizablePMCArray'
       $P1 = inspect $P0, 'mro'
       $P2 = $P1[1]
       ${showing('S', 'typeof $P2')}`,
      ['FixedPMCArray'],
    ));

  it('PMCList inserts by number', () =>
    assertPrints(
      `$P0 = new 'PMCList'
       $P0.'push'(1)
       $P0.'push'(5)
       $P0.'insert_by_number'(3)
       ${showing('P', 'shift $P0', 'shift $P0', 'pop $P0')}
       ${failing('$P1 = shift $P0')}`,
      [1, 3, 5, "Can't shift from an empty list"],
    ));

  it('refuses a size that would end the process', () =>
    assertDies(`$P0 = new 'ResizablePMCArray'\n$P0[9223372036854775806] = 1`, /^Cannot allocate an array/));

  it('agrees with a model under any changes at the ends and in the middle', () => {
    const step = fc.tuple(fc.constantFrom('push', 'unshift', 'pop', 'shift', 'delete', 'splice'), fc.nat(30));
    const steps = fc.array(step, { maxLength: 60, size: 'max' });
    const property = fc.asyncProperty(fc.constantFrom('PMC', 'String'), steps, (type, changes) => {
      const model = [];
      const lines = changes.map(([op, value]) => {
        if (op === 'push' || op === 'unshift') {
          model[op](value);
          return `${op} $P0, ${value}`;
        }
        if (model.length === 0) return '';
        const index = value % model.length;
        if (op === 'splice') {
          model.splice(index, value % 4, 'x', 'y');
          return `splice $P0, $P1, ${index}, ${value % 4}`;
        }
        if (op === 'delete') model.splice(index, 1);
        else model[op]();
        return op === 'delete' ? `delete $P0[${index}]` : `$S0 = ${op} $P0`;
      });
      const program = [`$P0 = new 'Resizable${type}Array'`, `$P1 = split '', 'xy'`, ...lines];
      return assertPrints([...program, showing('S', "join ',', $P0")].join('\n'), [model.join()]);
    });
    return fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it('works when it was copied over a PMC of another type', () =>
    assertPrints(
      `$P0 = new 'Key'\n$P1 = new 'ResizableIntegerArray'\ncopy $P0, $P1\npush $P0, 5\n$I0 = $P0[0]\nsay $I0`,
      [5],
    ));
});
