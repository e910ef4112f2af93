// Generates programs that leave their subs and come back in every way, and print their registers as they go.
import fc from 'fast-check';

const SUBS = ['first', 'second', 'third'];
const LENGTH = 7;

const place = fc.nat(LENGTH - 1).map((index) => `at_${index}`);
const callee = fc.constantFrom(...SUBS);

const computing = fc.constantFrom(
  'inc $I0',
  '$I1 += $I0',
  '$N0 += 0.5',
  "$S0 .= 'a'",
  '$P0 = box $I0',
  '$I1 = pure($I0)',
  '$I2 = $I1 * 4611686018427387905',
);

/** A sub that has only these names no label, so its code can't tell that it may be re-entered. */
const leaving = fc.oneof(
  { weight: 1, arbitrary: place.map((label) => `if $I0 < 3 goto ${label}`) },
  { weight: 1, arbitrary: callee.map((name) => `$I1 = ${name}($I0)`) },
  { weight: 1, arbitrary: callee.map((name) => `.tailcall ${name}($I1)`) },
  { weight: 4, arbitrary: fc.constant('save_return()') },
  {
    weight: 8,
    arbitrary: fc.constantFrom(
      "$P1 = get_global 'saved'\n$P1()",
      "$P1 = new 'Exception'\nthrow $P1",
      '$I2 = 1 / $I9',
      '$I2 = $P9',
      "$P1 = get_global 'thing'\n$I2 = $P1",
      '$I2 = counter()',
      '.tailcall throws()',
    ),
  },
);

const handling = fc.oneof(
  leaving,
  leaving,
  place.map((label) => `$P1 = new 'Continuation'\nset_label $P1, ${label}\nset_global 'saved', $P1`),
  fc.constantFrom('resumes', 'goes_on', 'rethrows', 'keeps').map((label) => `push_eh ${label}`),
);

function lines(statement) {
  return fc
    .array(fc.tuple(computing, statement, computing), { minLength: LENGTH, maxLength: LENGTH })
    .map((steps) => steps.map((step, index) => `at_${index}:\n.spend\n${step.join('\n')}`).join('\n'));
}

/** Prints the registers, and ends the program when it has done so often enough. */
const SPEND = `.macro spend
  print $I0
  print ' '
  print $I1
  print ' '
  print $I2
  print ' '
  print $N0
  print $S0
  say $P0
  $P8 = get_global 'fuel'
  dec $P8
  if $P8 goto .$more
  $P8 = get_global 'finish'
  $P8()
.label $more:
.endm`;

/** Its handlers resume, go on from the middle, pass the exception on, or keep its continuation for later. */
function sub(head, body, end = '.return ($I1)') {
  return `.sub ${head}
  $S0 = ' '
  $P0 = box 0
  ${body}
  ${end}
resumes:
  .get_results ($P2)
  .spend
  inc $I0
  $P1 = $P2['resume']
  if null $P1 goto at_${LENGTH - 1}
  $P1()
goes_on:
  .get_results ($P2)
  pop_eh
  goto at_3
rethrows:
  .get_results ($P2)
  .spend
  inc $I1
  rethrow $P2
keeps:
  .get_results ($P2)
  pop_eh
  $P1 = $P2['resume']
  if null $P1 goto at_5
  set_global 'saved', $P1
  goto at_5
.end`;
}

const FIXED = `.include 'interpinfo.pasm'
${SPEND}
.sub main :main
  $P0 = box 60
  set_global 'fuel', $P0
  $P0 = newclass 'Thing'
  $P0 = new $P0
  set_global 'thing', $P0
  $P0 = new 'Continuation'
  set_label $P0, finish
  set_global 'finish', $P0
  $P0 = box 0
  push_eh caught
  save_return()
again:
  .spend
  inc $I0
  first($I0)
  goto again
caught:
  inc $I1
  $I2 = $I1 % 4
  unless $I2 goto again
  $P1 = get_global 'saved'
  $P1()
finish:
  end
.end
.sub pure
  .param int n
  n += 2
  .return (n)
.end
.sub throws
  $P0 = new 'Exception'
  throw $P0
  .return (7)
.end
.sub save_return
  $P0 = interpinfo .INTERPINFO_CURRENT_CONT
  set_global 'saved', $P0
.end`;

const inCoroutine = fc.oneof(computing, fc.constantFrom('.yield ($I0)', "$P1 = new 'Exception'\nthrow $P1"));

const body = fc.oneof(lines(leaving), lines(handling));

export const wanderingProgram = fc
  .tuple(body, body, body, lines(inCoroutine), callee)
  .map(([one, two, three, coroutine, overriding]) =>
    [
      FIXED,
      ...[one, two, three].map((text, index) => sub(`${SUBS[index]}\n.param int n\n$I0 = n`, text)),
      sub('counter', coroutine, '.yield ($I1)\ngoto at_0'),
      `.namespace ['Thing']\n.sub get_integer :vtable :method
       $P0 = get_hll_global '${overriding}'\n$I0 = $P0(1)\n.return ($I0)\n.end\n`,
    ].join('\n'),
  );
