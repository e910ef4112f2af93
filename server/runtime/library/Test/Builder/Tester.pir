=head1 NAME

Test::Builder::Tester - tests what a test library reports

=head1 SYNOPSIS

    plan(1)
    test_fail('sums')
    test_diag("Have: 3\nWant: 4")
    is(3, 4, 'sums')
    test_test('is shows both values')

=head1 DESCRIPTION

Once this is loaded, what Test::Builder writes is captured. Say what it should be, run the assertion, and call
C<test_test>. The subs are in the namespace C<Test;Builder;Tester>.

=cut

.namespace ['Test'; 'Builder'; 'Tester'; 'Output']

# Stands in for Test::Builder::Output, and keeps the lines.
.sub '_define_class' :anon :load
    $P0 = newclass ['Test'; 'Builder'; 'Tester'; 'Output']
    addattribute $P0, 'output'
    addattribute $P0, 'diagnostics'
.end

.sub 'init' :vtable
    $P0 = new ['ResizableStringArray']
    setattribute self, 'output', $P0
    $P0 = new ['ResizableStringArray']
    setattribute self, 'diagnostics', $P0
.end

.sub 'write' :method
    .param string message
    $P0 = getattribute self, 'output'
    push $P0, message
.end

.sub 'diag' :method
    .param string message
    $P0 = getattribute self, 'diagnostics'
    push $P0, message
.end

# Gives the text under `output` or `diagnostics`, and forgets it.
.sub 'take' :method
    .param string kind
    $P0 = getattribute self, kind
    $S0 = join "\n", $P0
    $P0 = 0
    .return ($S0)
.end

.namespace ['Test'; 'Builder'; 'Tester']

.sub '_start_capturing' :anon :load
    load_bytecode 'Test/Builder.pbc'
    $P0 = new ['Test'; 'Builder'; 'Tester'; 'Output']
    set_global '_expected', $P0
    $P0 = new ['Test'; 'Builder'; 'Tester'; 'Output']
    set_global '_captured', $P0
    $P1 = new ['Test'; 'Builder']
    $P1.'output'($P0)

    # The tester's own results need a builder that is not captured.
    $P0 = get_hll_global ['Test'; 'Builder'], 'create'
    $P1 = new ['Hash']
    $P1 = $P0($P1)
    set_global '_reporter', $P1
.end

=head2 plan(tests)

Announces how many times C<test_test> will be called.

=cut

.sub 'plan'
    .param int tests
    $P0 = get_global '_reporter'
    $P0.'plan'(tests)
.end

=head2 test_out(line)

Expects a line of results, such as C<ok 1 - sums>.

=cut

.sub 'test_out'
    .param string line
    $P0 = get_global '_expected'
    $P0.'write'(line)
.end

=head2 test_pass(description?)

Expects the next test to pass.

=cut

.sub 'test_pass'
    .param string description :optional
    '_expect_result'('ok ', description)
.end

=head2 test_fail(description?)

Expects the next test to fail.

=cut

.sub 'test_fail'
    .param string description :optional
    '_expect_result'('not ok ', description)
.end

.sub '_expect_result' :anon
    .param string line
    .param string description
    $P0 = new ['Test'; 'Builder']
    $P0 = $P0.'results'()
    $I0 = elements $P0
    inc $I0
    $S0 = $I0
    line .= $S0
    unless description goto expect
    line .= ' - '
    line .= description
  expect:
    'test_out'(line)
.end

=head2 test_diag(line)

Expects a comment, given without its C<#>.

=cut

.sub 'test_diag'
    .param string line
    $P0 = get_global '_expected'
    $P0.'diag'(line)
.end

=head2 test_err(line)

Another name for C<test_diag>.

=cut

.sub 'test_err'
    .param string line
    'test_diag'(line)
.end

=head2 test_test(description)

Reports one test: whether what was written since the last call is what was expected.

=cut

.sub 'test_test'
    .param string description
    .local pmc reporter
    .local string in_output, in_diagnostics
    in_output = '_mismatch'('output', 'output', '')
    in_diagnostics = '_mismatch'('diagnostics', 'diagnostic', "'")
    $S0 = in_output . in_diagnostics
    $I0 = $S0 == ''
    reporter = get_global '_reporter'
    reporter.'ok'($I0, description)
    reporter.'diag'(in_output)
    reporter.'diag'(in_diagnostics)
.end

# Describes how the captured text of a kind differs from the expected, or gives the empty string.
.sub '_mismatch' :anon
    .param string kind
    .param string label
    .param string quote
    .local string have, want
    $P0 = get_global '_captured'
    have = $P0.'take'(kind)
    $P0 = get_global '_expected'
    want = $P0.'take'(kind)
    if have != want goto describe
    .return ('')
  describe:
    .tailcall '_joined'(label, " mismatch\nhave: ", quote, have, quote, "\nwant: ", quote, want, quote, "\n")
.end

.sub '_joined' :anon
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    .return ($S0)
.end
