import { assertPrints } from '../run-pir';

/** Each threshold moves the change to compiled code to another moment of the program. */
async function assertPrintsWheneverCompiled(source, lines) {
  for (const runsBeforeCompiling of [0, 0.3, 1, 2, 3, 5, Infinity]) {
    await assertPrints(source, lines, {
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
});
