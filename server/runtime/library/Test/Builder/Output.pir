=head1 NAME

Test::Builder::Output - where Test::Builder's lines go

=head1 DESCRIPTION

C<new> may be given a hash with the handles C<output> and C<diag_output>. Each defaults to standard output.

=cut

.namespace ['Test'; 'Builder'; 'Output']

.sub '_define_class' :anon :load
    $P0 = newclass ['Test'; 'Builder'; 'Output']
    addattribute $P0, 'output'
    addattribute $P0, 'diag_output'
.end

=head2 output()

Gives the handle for results.

=cut

.sub 'output' :method
    $P0 = getattribute self, 'output'
    .tailcall '_or_standard_output'($P0)
.end

=head2 diag_output()

Gives the handle for comments.

=cut

.sub 'diag_output' :method
    $P0 = getattribute self, 'diag_output'
    .tailcall '_or_standard_output'($P0)
.end

.sub '_or_standard_output' :anon
    .param pmc handle
    unless null handle goto done
    $P0 = getinterp
    handle = $P0.'stdout_handle'()
  done:
    .return (handle)
.end

=head2 write(message)

Writes a result or a plan.

=cut

.sub 'write' :method
    .param string message
    if message == '' goto done
    message = self.'escape_newlines'(message)
    $P0 = self.'output'()
    $P0.'print'(message)
  done:
.end

=head2 diag(pieces...)

Writes the pieces, joined, as a comment.

=cut

.sub 'diag' :method
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    if $S0 == '' goto done
    $S0 = '_as_comment'($S0)
    $S0 = self.'escape_newlines'($S0)
    $P0 = self.'diag_output'()
    $P0.'print'($S0)
  done:
.end

=head2 escape_newlines(message)

Ends the message's last line, and makes comments of those after the first, so that no text can pass for a result.

=cut

.sub 'escape_newlines' :method
    .param string message
    .local pmc lines
    lines = split "\n", message
    unless lines goto done
    message = shift lines
  next:
    message .= "\n"
    unless lines goto done
    $S0 = shift lines
    $S0 = '_as_comment'($S0)
    message .= $S0
    goto next
  done:
    .return (message)
.end

.sub '_as_comment' :anon
    .param string line
    $I0 = index line, '#'
    if $I0 == 0 goto done
    line = '# ' . line
  done:
    .return (line)
.end
