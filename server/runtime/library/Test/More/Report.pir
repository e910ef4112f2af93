# The part of Test::More that counts tests and writes their lines.

.namespace ['Test'; 'More']

.sub '_start_counting' :anon :load
    $P0 = box 0
    set_global '_count', $P0
.end

# Takes the number of tests, or 'no_plan'.
.sub 'plan'
    .param string tests
    if tests == 'no_plan' goto done
    $I0 = tests
    if $I0 > 0 goto announce
    die 'You said to run 0 tests'
  announce:
    '_announce'($I0)
  done:
.end

.sub '_announce'
    .param pmc tests
    $P0 = get_global '_planned'
    if null $P0 goto first_plan
    die 'Tried to set the test plan when it already exists'
  first_plan:
    set_global '_planned', tests
    '_write'('1..', tests)
.end

# Gives the plan after the tests. Without a number, it is as many as have run.
.sub 'done_testing'
    .param int expected :optional
    .param int has_expected :opt_flag
    .local int count
    $P0 = get_global '_count'
    count = $P0
    if has_expected goto announce
    expected = count
  announce:
    '_announce'(expected)
    if expected == count goto done
    $S0 = '_join'('Expected ', expected, ' but ran ', count)
    '_write'($S0)
  done:
.end

# Takes a count, a reason, both or neither.
.sub 'skip'
    .param pmc arguments :slurpy
    .local int count
    .local string reason
    count = 1
    reason = 'skipped'
    unless arguments goto next
    $P0 = arguments[0]
    $I0 = isa $P0, 'Integer'
    unless $I0 goto take_reason
    count = shift arguments
    unless arguments goto next
  take_reason:
    reason = pop arguments
  next:
    if count <= 0 goto done
    $I0 = '_next_number'()
    '_write'('ok ', $I0, ' #skip ', reason)
    dec count
    goto next
  done:
.end

# Ends the program.
.sub 'skip_all'
    .param string reason :optional
    $P0 = get_global '_planned'
    if null $P0 goto no_plan
    die 'Cannot skip_all() with a plan!'
  no_plan:
    if reason == '' goto write
    reason = ' ' . reason
  write:
    '_write'('1..0 # SKIP', reason)
    exit 0
.end

.sub 'todo'
    .param int passed
    .param string description :optional
    .param string reason :optional
    $I0 = '_next_number'()
    if passed goto success
    .tailcall '_write'('not ok ', $I0, ' # TODO ', reason, "\n\tFailed (TODO) test '", description, "'")
  success:
    '_write'('ok ', $I0, ' # TODO ', reason)
.end

.sub '_report'
    .param int passed
    .param string description
    .param string todo
    .local string verdict
    unless todo goto ordinary
    .tailcall 'todo'(passed, description, todo)
  ordinary:
    verdict = 'ok '
    if passed goto describe
    verdict = 'not ok '
  describe:
    if description == '' goto write
    description = ' - ' . description
  write:
    $I0 = '_next_number'()
    '_write'(verdict, $I0, description)
.end

.sub '_next_number'
    $P0 = get_global '_count'
    inc $P0
    $I0 = $P0
    .return ($I0)
.end

.sub 'diag'
    .param pmc pieces :slurpy
    $S0 = '_join'(pieces :flat)
    if $S0 == '' goto done
    $S0 = '_as_comment'($S0)
    '_write'($S0)
  done:
.end

# Lines after the first become comments, so that no text can pass for a result.
.sub '_write'
    .param pmc pieces :slurpy
    .local pmc lines
    $S0 = '_join'(pieces :flat)
    lines = split "\n", $S0
    $S0 = shift lines
    say $S0
  next:
    unless lines goto done
    $S0 = shift lines
    if lines goto comment
    if $S0 == '' goto done
  comment:
    $S0 = '_as_comment'($S0)
    say $S0
    goto next
  done:
.end

.sub '_as_comment'
    .param string line
    $I0 = index line, '#'
    if $I0 == 0 goto done
    line = '# ' . line
  done:
    .return (line)
.end

# Null strings and PMCs count as empty.
.sub '_join'
    .param pmc pieces :slurpy
    .local string text
    text = ''
  next:
    unless pieces goto done
    $P0 = shift pieces
    if null $P0 goto next
    $S0 = $P0
    text .= $S0
    goto next
  done:
    .return (text)
.end
