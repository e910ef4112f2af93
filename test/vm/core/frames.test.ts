// A frame outlives its call for as long as anything holds it, in whichever tiers the subs run.
import assert from 'node:assert/strict';
import { assertPrints, runPir } from '../run-pir';

const POLICIES = [
  { eagerInstructions: 0, instructionsBeforeCompiling: Infinity },
  { eagerInstructions: 0, instructionsBeforeCompiling: 0, runsBeforeCompiling: 0 },
  // Packed and compiled subs call one another.
  { eagerInstructions: 0, instructionsBeforeCompiling: 0, runsBeforeCompiling: 4 },
];

/** `churn()` makes other calls, which must leave a frame that is held as it was. */
const CHURN = `
  .namespace []
  .sub churn
    .param int depth :optional
    $P0 = box 'churned'
    $S0 = 'churned'
    inc depth
    if depth > 4 goto done
    churn(depth)
  done:
  .end`;

/** `guarded()` returns with its handler still set. */
const GUARDED = `.sub guarded
    push_eh caught
    .return ()
  caught:
    say 'caught'
  .end`;

/** A packed sub is compiled only for a later call. */
const ROUNDS = 3;

const DRIVER = `.sub driver :main
    $P0 = newclass 'Thing'
    ${'main()\n'.repeat(ROUNDS)}
  .end
  `;

async function assertAllRoundsPrint(source, lines) {
  for (const compilePolicy of POLICIES) await assertPrints(DRIVER + source + CHURN, lines, { compilePolicy });
}

const assertEachRoundPrints = (source, lines) =>
  assertAllRoundsPrint(source, Array(ROUNDS).fill(lines).flat());

describe('the frames of a large program', () => {
  it('start with blank registers', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         blank()
       .end
       .sub blank
         $I1 = isnull $P0
         $I2 = isnull $S0
         say $I0
         say $I1
         say $I2
       .end`,
      [0, 1, 1],
    ));

  it('stay for a continuation, with their callers', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         $P0 = middle()
         churn()
         inc $I0
         if $I0 > 1 goto done
         $P0()
       done:
       .end
       .sub middle
         $S0 = 'middle'
         $P0 = inner()
         say $S0
         .return ($P0)
       .end
       .sub inner
         $S0 = 'inner'
         $P0 = new 'Continuation'
         set_label $P0, again
       again:
         say $S0
         .return ($P0)
       .end`,
      ['inner', 'middle', 'inner', 'middle'],
    ));

  it("stay for their own LexPad, and for their caller's", () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         $P0 = holder(0)
         $P1 = holder(1)
         churn()
         $P2 = $P0['kept']
         say $P2
         $P2 = $P1['kept']
         say $P2
       .end
       .sub holder
         .param int asks_callee
         .lex 'kept', $P0
         $P0 = box asks_callee
         if asks_callee goto ask
         $P1 = getinterp
         $P2 = $P1['lexpad']
         .return ($P2)
       ask:
         $P2 = pad_of_caller()
         .return ($P2)
       .end
       .sub pad_of_caller
         $P1 = getinterp
         $P2 = $P1['lexpad'; 1]
         .return ($P2)
       .end`,
      [0, 1],
    ));

  it('stay for a sub that they enclose', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         outer()
         churn()
         enclosed()
       .end
       .sub outer
         .lex 'kept', $P0
         $P0 = box 'outer'
       .end
       .sub enclosed :outer('outer')
         $P0 = find_lex 'kept'
         say $P0
       .end`,
      ['outer'],
    ));

  it('stay for a backtrace that is read later', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         $P0 = catcher()
         churn()
         $P1 = $P0.'backtrace'()
       next:
         $P2 = shift $P1
         $S0 = $P2['sub']
         say $S0
         if $S0 != 'main' goto next
       .end
       .sub catcher
         push_eh caught
         thrower()
       caught:
         .get_results ($P0)
         pop_eh
         .return ($P0)
       .end
       .sub thrower
         die 'thrown'
       .end`,
      ['thrower', 'catcher', 'main'],
    ));

  it('leave no handler to the next call', () =>
    assertEachRoundPrints(
      `.sub main
         push_eh outermost
         guarded()
         unguarded()
       outermost:
         say 'outermost'
       .end
       ${GUARDED}
       .sub unguarded
         die 'thrown'
       .end`,
      ['outermost'],
    ));

  it('report an uncaught exception in the subs that it left', async () => {
    const source = `.sub main :main
        ${'guarded()\nunguarded(0)\n'.repeat(ROUNDS)}
        guarded()
        unguarded(1)
      .end
      ${GUARDED}
      .sub unguarded
        .param int dies
        unless dies goto done
        die 'uncaught'
      done:
      .end`;
    for (const compilePolicy of POLICIES) {
      const { stdout, stderr } = await runPir(source, { compilePolicy });
      assert.equal(stdout, '');
      assert.match(stderr, /^uncaught\n.*'unguarded'.*\n.*'main'/);
    }
  });

  it('stay for an exception that is resumed after its handler has returned', () =>
    assertEachRoundPrints(
      `.sub main
         $P0 = thrown()
         churn()
         inc $I0
         if $I0 > 1 goto done
         $P1 = $P0['resume']
         $P1()
       done:
       .end
       .sub thrown
         push_eh caught
         $P0 = new 'Exception'
         thrower($P0)
       caught:
         .return ($P0)
       .end
       .sub thrower
         .param pmc exception
         $S0 = 'resumed'
         throw exception
         say $S0
       .end`,
      ['resumed'],
    ));

  it('are not taken from a coroutine that a tail call started', () =>
    assertEachRoundPrints(
      `.sub main
         .const 'Sub' original = 'twice'
         $P0 = clone original
         $S0 = starter($P0)
         churn()
         say $S0
         $S0 = $P0()
         say $S0
       .end
       .sub starter
         .param pmc coroutine
         .tailcall coroutine()
       .end
       .sub twice
         $S0 = 'kept'
         .yield ('first')
         .yield ($S0)
       .end`,
      ['first', 'kept'],
    ));

  it('take a call by a computed name, and one with flattened arguments', () =>
    assertEachRoundPrints(
      `.sub main
         $P1 = new 'Thing'
         $P2 = split ' ', 'a b'
         $S0 = relay($P1, 'both', $P2)
         churn()
         say $S0
       .end
       .sub relay
         .param pmc thing
         .param string name
         .param pmc values
         $S0 = thing.name(values :flat)
         .tailcall thing.name($S0, name)
       .end
       .namespace ['Thing']
       .sub both :method
         .param string first
         .param string second
         churn()
         first .= second
         .return (first)
       .end`,
      ['abboth'],
    ));

  it('stay for a handler that resumes inside an override', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         $P1 = new 'Thing'
         push_eh caught
         show($P1)
         .return ()
       caught:
         .get_results ($P2)
         churn()
         $P3 = $P2['resume']
         $P3()
       .end
       .sub show
         .param pmc thing
         $S1 = 'show'
         $S0 = thing
         say $S0
         say $S1
       .end
       .namespace ['Thing']
       .sub get_string :vtable :method
         $S0 = 'override'
         $P0 = new 'Exception'
         throw $P0
         .return ($S0)
       .end`,
      ['override', 'show'],
    ));

  it('stay for a coroutine that they started', () =>
    assertAllRoundsPrint(
      `.sub main
         churn()
         step()
         churn()
         step()
       .end
       .sub step
         $I0 = counter()
         say $I0
       .end
       .sub counter
       again:
         inc $I0
         churn()
         .yield ($I0)
         goto again
       .end`,
      [1, 2, 3, 4, 5, 6],
    ));

  it('hand their arguments on in a chain of tail calls', () =>
    assertEachRoundPrints(
      `.sub main
         churn()
         $S0 = swap(5, 'a', 'b', 'c')
         say $S0
       .end
       .sub swap
         .param int count
         .param string first
         .param string second
         .param string third
         if count goto more
         $S0 = first . second
         $S0 .= third
         .return ($S0)
       more:
         dec count
         .tailcall swap(count, second, third, first)
       .end`,
      ['cab'],
    ));

  it('take more values than a word has type bits for', () => {
    const numbers = Array.from({ length: 20 }, (_, index) => index);
    return assertEachRoundPrints(
      `.sub main
         many(${numbers.map((number) => (number % 3 ? number : `'${number}'`)).join(', ')})
       .end
       .sub many
         ${numbers.map((number) => `.param ${number % 2 ? 'int' : 'pmc'} p${number}`).join('\n')}
         ${numbers.map((number) => `say p${number}`).join('\n')}
       .end`,
      numbers,
    );
  });

  it('go on after a nested call has packed a large sub', () =>
    assertEachRoundPrints(
      `.sub main
         $P1 = new 'Thing'
       again:
         $I0 = $P1
         $I1 += $I0
         say $I1
         if $I1 < 4000 goto again
       .end
       .namespace ['Thing']
       .sub get_integer :vtable :method
         ${'inc $I0\n'.repeat(2000)}
         .return ($I0)
       .end`,
      [2000, 4000],
    ));

  it('pass the value that a register had before the callee was put in it', () =>
    assertEachRoundPrints(
      `.sub main
         $P0 = box 'argument'
         set_args '0', $P0
         $P0 = find_sub_not_null 'show'
         invokecc $P0
       .end
       .sub show
         .param pmc value
         say value
       .end`,
      ['argument'],
    ));

  it('stay for a context that an override took, with those of its callers', () =>
    assertEachRoundPrints(
      `.sub main
         $P1 = new 'Thing'
         test($P1)
         test($P1)
         churn()
         $P2 = get_hll_global 'taken'
         $P3 = $P2['$name']
         say $P3
       .end
       .sub test
         .param pmc thing
         .lex '$name', $P0
         $P0 = box 'kept'
         if thing goto done
       done:
       .end
       .namespace ['Thing']
       .sub get_bool :vtable :method
         churn()
         $P0 = getinterp
         $P1 = $P0['lexpad';1]
         set_hll_global 'taken', $P1
         .return (1)
       .end`,
      ['kept'],
    ));

  it('stay while an override or a comparison for a built-in method runs', () =>
    assertEachRoundPrints(
      `.sub main
         $P1 = new 'Thing'
         work($P1, 'first')
         work($P1, 'second')
         work($P1, 'third')
       .end
       .sub work
         .param pmc thing
         .param string name
         $P0 = split ' ', 'b c a'
         $P1 = new 'ResizablePMCArray'
         $P1.'append'($P0)
         .const 'Sub' backwards = 'backwards'
         $P1.'sort'(backwards)
         $S0 = thing
         $S1 = last($P1)
         churn()
         print name
         print $S0
         say $S1
       .end
       .sub last
         .param pmc list
         .tailcall list.'pop'()
       .end
       .sub backwards
         .param pmc a
         .param pmc b
         churn()
         $I0 = cmp b, a
         .return ($I0)
       .end
       .namespace ['Thing']
       .sub get_string :vtable :method
         churn()
         .return (' thing ')
       .end`,
      ['first thing a', 'second thing a', 'third thing a'],
    ));
});
