# The part of Test::More that plans and reports, through Test::Builder.

.namespace ['Test'; 'More']

.sub '_make_builder' :anon :load
    load_bytecode 'Test/Builder.pbc'
    $P0 = new ['Test'; 'Builder']
    set_global '_test', $P0
.end

# Takes the number of tests, or 'no_plan'.
.sub 'plan'
    .param string tests
    $P0 = get_global '_test'
    $P0.'plan'(tests)
.end

# Gives the plan after the tests. Without a number, it is as many as have run.
.sub 'done_testing'
    .param int expected :optional
    .param int has_expected :opt_flag
    $P0 = get_global '_test'
    if has_expected goto with_number
    .tailcall $P0.'done_testing'()
  with_number:
    $P0.'done_testing'(expected)
.end

# Takes a count, a reason, both or neither.
.sub 'skip'
    .param pmc arguments :slurpy
    .local int count
    .local string reason
    count = 1
    reason = 'skipped'
    unless arguments goto report
    $P0 = arguments[0]
    $I0 = isa $P0, 'Integer'
    unless $I0 goto take_reason
    count = shift arguments
    unless arguments goto report
  take_reason:
    reason = pop arguments
  report:
    $P0 = get_global '_test'
    $P0.'skip'(count, reason)
.end

# Ends the program.
.sub 'skip_all'
    .param string reason :optional
    $P0 = get_global '_test'
    $P0.'skip_all'(reason)
.end

.sub 'todo'
    .param int passed
    .param string description :optional
    .param string reason :optional
    $P0 = get_global '_test'
    $P0.'todo'(passed, description, reason)
.end

.sub '_report'
    .param int passed
    .param string description
    .param string todo
    unless todo goto ordinary
    .tailcall 'todo'(passed, description, todo)
  ordinary:
    $P0 = get_global '_test'
    $P0.'ok'(passed, description)
.end

.sub 'diag'
    .param pmc pieces :slurpy
    $S0 = '_join'(pieces :flat)
    $P0 = get_global '_test'
    $P0.'diag'($S0)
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
