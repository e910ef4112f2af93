import { compile } from '../../bytecode/programs';
import { assertPrints } from '../run-pir';

/** Each threshold moves the change to compiled code to another moment of the program. */
async function assertPrintsWheneverCompiled(source, lines, options = {}) {
  for (const runsBeforeCompiling of [0, 0.3, 1, 2, 3, 5, Infinity]) {
    await assertPrints(source, lines, {
      ...options,
      compilePolicy: {
        eagerInstructions: 0,
        instructionsBeforeCompiling: 0,
        runsBeforeCompiling,
        callsBeforeDirect: 2,
      },
    });
  }
}

describe('packed code', () => {
  it('finds the lexicals of calls from before and after their sub was compiled', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         .local pmc closures
         closures = new 'ResizablePMCArray'
         $I0 = 0
       make:
         $P0 = counter($I0)
         push closures, $P0
         inc $I0
         if $I0 < 6 goto make
       call:
         $P0 = shift closures
         $P0()
         if closures goto call
       .end
       .sub counter
         .param int start
         .lex 'count', $P1
         $P2 = box start
         $P1 = $P2 * 10
         .const 'Sub' show = 'show'
         $P3 = newclosure show
         .return ($P3)
       .end
       .sub show :outer('counter')
         $P0 = find_lex 'count'
         say $P0
       .end`,
      [0, 10, 20, 30, 40, 50],
    ));

  it('keeps registers and handlers when a nested loop moves to compiled code', () =>
    assertPrintsWheneverCompiled(
      `  push_eh caught
         $S0 = 'kept'
       outer:
         $I1 = 0
       inner:
         $N0 += 0.5
         inc $I1
         if $I1 < 9 goto inner
         inc $I0
         if $I0 < 8 goto outer
         die 'done'
       caught:
         say $S0
         say $N0`,
      ['kept', 36],
    ));

  it('returns into waiting calls of a sub that was compiled meanwhile', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         $I0 = fib(12)
         say $I0
       .end
       .sub fib
         .param int n
         if n < 2 goto small
         $I0 = n - 1
         $I1 = fib($I0)
         $I0 = n - 2
         $I2 = fib($I0)
         n = $I1 + $I2
       small:
         .return (n)
       .end`,
      [144],
    ));

  it('keeps arguments that are set before a loop and passed after it', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         .const 'Sub' callee = 'show'
         set_args '0', 7
       again:
         inc $I0
         if $I0 < 50 goto again
         invokecc callee
       .end
       .sub show
         .param int n
         say n
       .end`,
      [7],
    ));

  it('subtracts constants at the ends of the range, and compares every way', () =>
    assertPrintsWheneverCompiled(
      `  $I0 = 5
         $I1 = $I0 - -9223372036854775808
         say $I1
         $I1 -= 9223372036854775807
         say $I1
         $I0 = -9007199254740991
         dec $I0
         say $I0
         $I2 = -1
       next:
         $S0 = ''
         unless $I2 < 0 goto not_less
         $S0 .= '<'
       not_less:
         unless $I2 <= 0 goto not_at_most
         $S0 .= 'L'
       not_at_most:
         if $I2 != 0 goto not_equal
         $S0 .= '='
       not_equal:
         unless $I2 goto zero
         $S0 .= '!'
       zero:
         say $S0
         inc $I2
         if 1 >= $I2 goto next`,
      ['-9223372036854775803', 6, '-9007199254740992', '<L!', 'L=', '!'],
    ));

  it('follows an attribute and a method from class to class, and through a change of the class', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         $P0 = newclass 'Base'
         addattribute $P0, 'name'
         $P1 = subclass $P0, 'Derived'
         addattribute $P1, 'first'
         $P2 = new $P0
         $P3 = new $P1
         visit($P2, 'base')
         visit($P3, 'derived')
         visit($P2, 'base again')
         visit($P3, 'derived again')
         .const 'Sub' louder = 'louder'
         addmethod $P1, 'show', louder
         $P1.'clear_method_cache'()
         visit($P3, 'changed')
         $P4 = getattribute $P3, 'first'
         $I0 = isnull $P4
         say $I0
       .end
       .sub visit
         .param pmc object
         .param pmc name
         setattribute object, 'name', name
         object.'show'()
       .end
       .sub louder :method :anon
         say 'LOUD'
       .end
       .namespace ['Base']
       .sub show :method
         $P0 = getattribute self, 'name'
         say $P0
       .end`,
      ['base', 'derived', 'base again', 'derived again', 'LOUD', 1],
    ));

  it('goes on with its own code when its Sub is assigned another', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         first()
         first()
       .end
       .sub first
         .lex 'mine', $P2
         $P2 = box 'first'
         $P0 = get_global 'first'
         $P1 = get_global 'second'
         assign $P0, $P1
         second()
         $P3 = find_lex 'mine'
         say $P3
       .end
       .sub second
         say 'second'
       .end`,
      ['second', 'first', 'second'],
    ));

  it('runs the actions of a sub that returns or makes a tail call', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         guarded(0)
         guarded(1)
       .end
       .sub guarded
         .param int by_tail_call
         .const 'Sub' action = 'action'
         pushaction action
         unless by_tail_call goto plain
         .tailcall last()
       plain:
         last()
       .end
       .sub action
         .param int is_exception
         say 'action'
       .end
       .sub last
         say 'last'
       .end`,
      ['last', 'action', 'action', 'last'],
    ));

  it('tells apart lexicals whose names differ only at the start', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         .lex '$a_name', $P0
         $P0 = box 'far'
         middle()
       .end
       .sub middle
         .lex '@a_name', $P0
         $P0 = box 'near'
         inner()
       .end
       .sub inner
         $P0 = find_dynamic_lex '$a_name'
         say $P0
         $P0 = find_caller_lex '@a_name'
         say $P0
         $P0 = find_dynamic_lex '%a_name'
         $I0 = isnull $P0
         say $I0
       .end`,
      ['far', 'near', 1],
    ));

  it('gives instructions that share a template their own operands, keys and namespaces', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         $P0 = new 'Hash'
         $P1 = new 'ResizablePMCArray'
         $S0 = 'a'
         $S0 = concat $S0, $S0
         $S1 = 'b'
         $S2 = concat $S0, $S1
         say $S2
         $P0['x'] = $P1
         $P0['x';1] = 'second'
         $P0['x';0] = 'first'
         $P0[$S1] = 'by register'
         $P0['y'] = 'by constant'
         $S3 = $P0['x';0]
         say $S3
         $S3 = $P0['x';1]
         say $S3
         $S3 = $P0['b']
         say $S3
         $S4 = 'y'
         $S3 = $P0[$S4]
         say $S3
         $P2 = box 'outside'
         set_global 'place', $P2
         $P3 = get_hll_global ['Inner'], 'show'
         $P3()
         $P2 = get_global 'place'
         say $P2
       .end
       .namespace ['Inner']
       .sub show
         $P0 = box 'inside'
         set_global 'place', $P0
         $P1 = get_global 'place'
         say $P1
       .end`,
      ['aab', 'first', 'second', 'by register', 'by constant', 'inside', 'outside'],
    ));

  it('tells small constants from large ones, and labels from numbers, in the same op', () =>
    assertPrintsWheneverCompiled(
      `  $I0 = 1
         $I1 = $I0 + 2
         say $I1
         $I1 = $I0 + 4294967296
         say $I1
         $P0 = box 1
         if $P0 goto next
       next:
         push_eh caught
         if_p_ic $P0, 3
         say 'not refused'
       caught:
         say 'refused'`,
      [3, 4294967297, 'refused'],
    ));

  it('keeps apart the names of calls and parameters that share a signature in bytecode', async () => {
    const { bytecode } = await compile(
      `.sub main :main
         left('a' => 1, 'b' => 2)
         left('b' => 1, 'a' => 2)
         right('a' => 1, 'b' => 2)
       .end
       .sub left
         .param int x :named('a')
         .param int y :named('b')
         say x
       .end
       .sub right
         .param int x :named('b')
         .param int y :named('a')
         say x
       .end`,
    );
    await assertPrintsWheneverCompiled('', [1, 2, 2], { bytecode });
  });

  it('answers isa and can for class after class, and sees a method that comes later', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         $P0 = newclass 'Shape'
         $P1 = subclass $P0, 'Square'
         $P2 = newclass 'Colour'
         $P3 = new 'Square'
         $P4 = new 'Colour'
         $P5 = box 1
         ask($P3, $P4, $P5, $P3, $P4, $P5)
         .const 'Sub' area = 'area'
         addmethod $P0, 'area', area
         ask($P5, $P3, $P4)
       .end
       .sub ask
         .param pmc things :slurpy
       next:
         $P0 = shift things
         $I0 = isa $P0, 'Shape'
         print $I0
         $I0 = can $P0, 'area'
         print $I0
         print ' '
         if things goto next
         say '.'
       .end
       .sub area :anon
       .end`,
      ['10 00 00 10 00 00 .', '00 11 00 .'],
    ));

  it('finds a dynamic lexical hundreds of calls away, or none', () =>
    assertPrintsWheneverCompiled(
      `.sub main :main
         .lex '$*far', $P0
         $P0 = box 'found'
         descend(600)
       .end
       .sub descend
         .param int depth
         if depth == 0 goto bottom
         dec depth
         descend(depth)
         .return ()
       bottom:
         $P0 = find_dynamic_lex '$*far'
         say $P0
         $P0 = find_dynamic_lex '$*nowhere'
         $I0 = isnull $P0
         say $I0
       .end`,
      ['found', 1],
    ));
});
