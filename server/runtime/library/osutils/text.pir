# Operations on strings that PIR has no op for.

.namespace []

=head2 chomp(text)

The text without the one line ending, LF or CRLF, that it ends in.

=cut

.sub 'chomp'
    .param string text
    .local string line
    line = '_without_suffix'(text, "\r\n")
    if line != text goto done
    line = '_without_suffix'(text, "\n")
  done:
    .return (line)
.end

.sub '_format'
    .param string format
    .param pmc values :slurpy
    $S0 = sprintf format, values
    .return ($S0)
.end

.sub '_replace_all'
    .param string text
    .param string old
    .param string new_text
    $P0 = split old, text
    $S0 = join new_text, $P0
    .return ($S0)
.end

# As `substr`, which throws where this gives an empty string: past the end.
.sub '_text_from'
    .param string text
    .param int start
    $I0 = length text
    if start < $I0 goto cut
    .return ('')
  cut:
    $S0 = substr text, start
    .return ($S0)
.end

.sub '_starts_with'
    .param string text
    .param string prefix
    $I0 = index text, prefix
    $I0 = iseq $I0, 0
    .return ($I0)
.end

.sub '_without_prefix'
    .param string text
    .param string prefix
    $I0 = '_starts_with'(text, prefix)
    unless $I0 goto done
    $I0 = length prefix
    text = '_text_from'(text, $I0)
  done:
    .return (text)
.end

.sub '_without_suffix'
    .param string text
    .param string suffix
    .local int start
    start = length text
    $I0 = length suffix
    start -= $I0
    if start < 0 goto done
    $S0 = '_text_from'(text, start)
    if $S0 != suffix goto done
    text = substr text, 0, start
  done:
    .return (text)
.end

# A new array of the strings in an array, of the keys of a hash, or of one string. Empty strings are left out, as a
# list split from a heredoc ends in one.
.sub '_list_of'
    .param pmc value
    .local pmc list, items
    list = new 'ResizableStringArray'
    if null value goto done
    $I0 = '_is_aggregate'(value)
    if $I0 goto iterate
    $S0 = value
    value = new 'ResizableStringArray'
    push value, $S0
  iterate:
    items = iter value
  next_item:
    unless items goto done
    $S0 = shift items
    if $S0 == '' goto next_item
    push list, $S0
    goto next_item
  done:
    .return (list)
.end

.sub '_is_aggregate'
    .param pmc value
    $I0 = does value, 'array'
    $I1 = does value, 'hash'
    $I0 = or $I0, $I1
    .return ($I0)
.end

# A new array.
.sub '_sorted'
    .param pmc strings
    .local pmc sorted
    sorted = new 'ResizablePMCArray'
    $P0 = iter strings
  next_string:
    unless $P0 goto sort
    $S0 = shift $P0
    push sorted, $S0
    goto next_string
  sort:
    sorted.'sort'()
    .return (sorted)
.end
