=head1 NAME

Test::Builder::TestPlan - how many tests Test::Builder expects

=head1 DESCRIPTION

A plan is false until it has a number. C<new> may be given a hash with that number under C<expect>.

=cut

.namespace ['Test'; 'Builder'; 'TestPlan']

.sub '_define_class' :anon :load
    $P0 = newclass ['Test'; 'Builder'; 'TestPlan']
    addattribute $P0, 'expect'
.end

.sub 'get_bool' :vtable
    $P0 = getattribute self, 'expect'
    $I0 = defined $P0
    .return ($I0)
.end

=head2 set_tests(tests)

Sets the number of tests, once.

=cut

.sub 'set_tests' :method
    .param int tests
    if self goto already_set
    if tests <= 0 goto none
    $P0 = box tests
    setattribute self, 'expect', $P0
    .return ()
  already_set:
    die 'Tried to set the test plan when it already exists'
  none:
    die 'You said to run 0 tests'
.end

=head2 header()

Gives the line that goes before the tests, which is empty if the plan has no number.

=cut

.sub 'header' :method
    $S0 = ''
    unless self goto done
    $P0 = getattribute self, 'expect'
    $S0 = $P0
    $S0 = '1..' . $S0
  done:
    .return ($S0)
.end

=head2 footer(ran)

Gives the line that goes after that many tests, which is empty if they were as planned.

=cut

.sub 'footer' :method
    .param int ran
    .local int expected
    if self goto compare
    $S0 = ran
    $S0 = '1..' . $S0
    .return ($S0)
  compare:
    $P0 = getattribute self, 'expect'
    expected = $P0
    if expected != ran goto differs
    .return ('')
  differs:
    $P0 = new ['ResizableIntegerArray']
    push $P0, expected
    push $P0, ran
    $S0 = sprintf 'Expected %d but ran %d', $P0
    .return ($S0)
.end
