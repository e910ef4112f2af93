# The registry of steps, and the entry point that runs them.

.namespace []

=head2 setup(word, ..., option => value, ...)

Runs the steps that the words name, or C<build> if they name none. The words C<--key value> set an option. An
array of words and a hash of options may be passed as they are.

=cut

.sub 'setup'
    .param pmc arguments :slurpy
    .param pmc options :slurpy :named
    .local pmc names
    .local string name
    $P0 = '_flatten_arguments'(arguments, options)
    names = '_take_flags'($P0, options)
    '_put_tools_on_path'()
    if names goto next_step
    push names, 'build'
  next_step:
    name = shift names
    $I0 = 'run_step'(name, options)
    unless $I0 goto unknown
    if names goto next_step
    .return ()
  unknown:
    'run_step'('usage', options)
    '_fail'('unknown target : %s', name)
.end

=head2 run_step(name, option => value, ...)

Calls each sub of a step with the options, as named arguments. Returns whether there is such a step.

=cut

.sub 'run_step'
    .param string name
    .param pmc arguments :slurpy
    .param pmc options :slurpy :named
    '_flatten_arguments'(arguments, options)
    .local pmc subs, remaining
    $P0 = 'registry'()
    subs = $P0[name]
    unless null subs goto run
    .return (0)
  run:
    remaining = iter subs
  next_sub:
    $P0 = shift remaining
    $P0(options :flat :named)
    if remaining goto next_sub
    .return (1)
.end

=head2 register_step(name, sub)

Makes a step, in place of any of that name. The sub takes the options as C<:slurpy :named>.

=cut

.sub 'register_step'
    .param string name
    .param pmc action
    $P0 = new 'ResizablePMCArray'
    push $P0, action
    $P1 = 'registry'()
    $P1[name] = $P0
.end

=head2 register_step_before(name, sub)

Adds a sub to the start of a step.

=cut

.sub 'register_step_before'
    .param string name
    .param pmc action
    $P0 = 'subs_of_step'(name)
    unshift $P0, action
.end

=head2 register_step_after(name, sub)

Adds a sub to the end of a step.

=cut

.sub 'register_step_after'
    .param string name
    .param pmc action
    $P0 = 'subs_of_step'(name)
    push $P0, action
.end

.sub 'subs_of_step' :anon
    .param string name
    $P0 = 'registry'()
    $P1 = $P0[name]
    unless null $P1 goto done
    '_fail'("There is no step '%s' to add to. Make it with register_step.", name)
  done:
    .return ($P1)
.end

# Maps a step's name to its subs.
.sub 'registry' :anon
    $P0 = get_global '%step'
    unless null $P0 goto done
    $P0 = new 'Hash'
    set_global '%step', $P0
  done:
    .return ($P0)
.end
