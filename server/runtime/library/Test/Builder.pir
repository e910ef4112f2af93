=head1 NAME

Test::Builder - numbers tests and writes their results in the Test Anything Protocol

=head1 SYNOPSIS

    load_bytecode 'Test/Builder.pbc'
    test = new ['Test'; 'Builder']
    test.'plan'(1)
    test.'ok'(1, 'it works')
    test.'finish'()

=head1 DESCRIPTION

All builders share one plan, count and output, so test libraries can be mixed; Test::More uses them too. The first
builder that is made may be given a hash with an C<output> and a C<testplan> to use.

=cut

.namespace ['Test'; 'Builder']

.sub '_define_class' :anon :load
    load_bytecode 'Test/Builder/Output.pbc'
    load_bytecode 'Test/Builder/TestPlan.pbc'
    $P0 = newclass ['Test'; 'Builder']
    addattribute $P0, 'state'
    # `new` refuses a hash whose keys are not attributes.
    addattribute $P0, 'output'
    addattribute $P0, 'testplan'
.end

.sub 'init' :vtable
    $P0 = new ['Hash']
    '_share_state'(self, $P0)
.end

.sub 'init_pmc' :vtable
    .param pmc settings
    '_share_state'(self, settings)
.end

.sub '_share_state' :anon
    .param pmc builder
    .param pmc settings
    .local pmc state
    state = get_global '_shared_state'
    unless null state goto done
    state = '_new_state'(settings)
    set_global '_shared_state', state
  done:
    setattribute builder, 'state', state
.end

.sub '_new_state' :anon
    .param pmc settings
    .local pmc state
    state = new ['Hash']
    $P0 = settings['output']
    unless null $P0 goto have_output
    $P0 = new ['Test'; 'Builder'; 'Output']
  have_output:
    state['output'] = $P0
    $P0 = settings['testplan']
    unless null $P0 goto have_plan
    $P0 = new ['Test'; 'Builder'; 'TestPlan']
  have_plan:
    state['testplan'] = $P0
    $P0 = new ['ResizableBooleanArray']
    state['results'] = $P0
    .return (state)
.end

=head2 create(settings)

Makes a builder that shares nothing with the others. The hash may have an C<output> and a C<testplan>.

=cut

.sub 'create'
    .param pmc settings
    $P0 = new ['Test'; 'Builder']
    $P1 = '_new_state'(settings)
    setattribute $P0, 'state', $P1
    .return ($P0)
.end

=head2 output(replacement?)

Gives the object that lines are written to, after replacing it if asked.

=cut

.sub 'output' :method
    .param pmc replacement :optional
    $P0 = getattribute self, 'state'
    if null replacement goto done
    $P0['output'] = replacement
  done:
    $P0 = $P0['output']
    .return ($P0)
.end

=head2 testplan()

Gives the plan, which is true once it has a number of tests.

=cut

.sub 'testplan' :method
    $P0 = getattribute self, 'state'
    $P0 = $P0['testplan']
    .return ($P0)
.end

=head2 results()

Gives an array that says, for each test so far, whether it passed.

=cut

.sub 'results' :method
    $P0 = getattribute self, 'state'
    $P0 = $P0['results']
    .return ($P0)
.end

=head2 plan(tests)

Announces the number of tests. With C<no_plan>, C<finish> does so.

=cut

.sub 'plan' :method
    .param string tests
    if tests == 'no_plan' goto done
    $I0 = tests
    $P0 = self.'testplan'()
    $P0.'set_tests'($I0)
    $S0 = $P0.'header'()
    self.'_write'($S0)
  done:
.end

=head2 done_testing(tests?)

Gives the plan after the tests. Without a number, it is as many as have run.

=cut

.sub 'done_testing' :method
    .param int tests :optional
    .param int has_tests :opt_flag
    $P0 = self.'testplan'()
    unless has_tests goto announce
    $P0.'set_tests'(tests)
  announce:
    $S0 = $P0.'header'()
    self.'_write'($S0)
    self.'finish'()
.end

=head2 finish()

Ends the run. It writes the plan if there was none, or says that another number of tests ran than was planned.

=cut

.sub 'finish' :method
    $P0 = self.'results'()
    $I0 = elements $P0
    $P0 = self.'testplan'()
    $S0 = $P0.'footer'($I0)
    if $S0 == '' goto done
    self.'_write'($S0)
  done:
.end

=head2 ok(passed, description?)

Reports a test, which passes if the value is true, and returns the value.

=cut

.sub 'ok' :method
    .param pmc passed
    .param string description :optional
    .local string remark
    remark = ''
    unless description goto report
    remark = ' - ' . description
  report:
    $I0 = istrue passed
    self.'_report'($I0, remark)
    .return (passed)
.end

=head2 todo(passed, description?, reason?)

Reports a test that is expected to fail, and returns whether it passed.

=cut

.sub 'todo' :method
    .param int passed
    .param string description :optional
    .param string reason :optional
    .local string remark
    remark = ' # TODO ' . reason
    if passed goto report
    remark .= "\n\tFailed (TODO) test '"
    remark .= description
    remark .= "'"
  report:
    self.'_report'(passed, remark)
    .return (passed)
.end

=head2 skip(count?, reason?)

Reports that many tests, or one, as skipped.

=cut

.sub 'skip' :method
    .param int count :optional
    .param int has_count :opt_flag
    .param string reason :optional
    .param int has_reason :opt_flag
    if has_count goto have_count
    count = 1
  have_count:
    if has_reason goto have_reason
    reason = 'skipped'
  have_reason:
    reason = ' #skip ' . reason
  next:
    if count <= 0 goto done
    self.'_report'(1, reason)
    dec count
    goto next
  done:
.end

=head2 skip_all(reason?)

Reports that the whole file is skipped, and ends the program. There must be no plan.

=cut

.sub 'skip_all' :method
    .param string reason :optional
    $P0 = self.'testplan'()
    unless $P0 goto no_plan
    die 'Cannot skip_all() with a plan!'
  no_plan:
    if reason == '' goto write
    reason = ' ' . reason
  write:
    self.'_write'('1..0 # SKIP', reason)
    exit 0
.end

=head2 BAILOUT(reason?)

Tells the harness to run no more tests, and ends the program.

=cut

.sub 'BAILOUT' :method
    .param string reason :optional
    if reason == '' goto write
    reason = '  ' . reason
  write:
    self.'_write'('Bail out!', reason)
    exit 0
.end

=head2 diag(pieces...)

Writes the pieces, joined, as a comment.

=cut

.sub 'diag' :method
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    if $S0 == '' goto done
    $P0 = self.'output'()
    $P0.'diag'($S0)
  done:
.end

.sub '_report' :method
    .param int passed
    .param string remark
    .local string verdict
    $P0 = self.'results'()
    push $P0, passed
    $I0 = elements $P0
    verdict = 'ok '
    if passed goto write
    verdict = 'not ok '
  write:
    self.'_write'(verdict, $I0, remark)
.end

.sub '_write' :method
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    $P0 = self.'output'()
    $P0.'write'($S0)
.end
