=head1 NAME

JSON - writes data as JSON

=head1 SYNOPSIS

    load_bytecode 'JSON.pbc'
    text = _json(data)

The language C<data_json> reads it.

=cut

.namespace []

=head2 _json(value, pretty?)

Gives the value as JSON, with each hash's keys sorted. If C<pretty> is true, it is indented, one element to a line.
What is no array, hash, string, Boolean or number becomes C<null>. A structure that holds itself is an error.

=cut

.sub '_json'
    .param pmc value
    .param int pretty :optional
    .local pmc text
    .local string line_break
    line_break = ''
    unless pretty goto write
    line_break = "\n"
  write:
    text = new ['StringBuilder']
    '_write_value'(text, value, line_break)
    push text, line_break
    $S0 = text
    .return ($S0)
.end

# `line_break` starts a line at the value's depth. It is empty for compact text.
.sub '_write_value' :anon
    .param pmc text
    .param pmc value
    .param string line_break
    if null value goto scalar
    $I0 = does value, 'array'
    if $I0 goto array
    $I0 = does value, 'hash'
    if $I0 goto hash
  scalar:
    $S0 = '_scalar_text'(value)
    push text, $S0
    .return ()
  array:
    '_write_array'(text, value, line_break)
    .return ()
  hash:
    '_write_hash'(text, value, line_break)
.end

.sub '_scalar_text' :anon
    .param pmc value
    if null value goto nothing
    $I0 = does value, 'string'
    if $I0 goto quoted
    $I0 = does value, 'boolean'
    if $I0 goto boolean
    $I0 = does value, 'integer'
    if $I0 goto number
    $I0 = does value, 'float'
    if $I0 goto number
  nothing:
    .return ('null')
  quoted:
    .tailcall '_quoted'(value)
  number:
    $S0 = value
    .return ($S0)
  boolean:
    if value goto true
    .return ('false')
  true:
    .return ('true')
.end

.sub '_quoted' :anon
    .param string text
    text = escape text
    text = '"' . text
    text .= '"'
    .return (text)
.end

.sub '_write_array' :anon
    .param pmc text
    .param pmc array
    .param string line_break
    .local string inner_break
    .local int position, size
    inner_break = '_deeper'(line_break)
    size = elements array
    position = 0
    push text, '['
    if size == 0 goto done
  next:
    push text, inner_break
    $P0 = array[position]
    '_write_value'(text, $P0, inner_break)
    inc position
    if position == size goto done
    push text, ','
    goto next
  done:
    push text, line_break
    push text, ']'
.end

.sub '_write_hash' :anon
    .param pmc text
    .param pmc hash
    .param string line_break
    .local pmc keys
    .local string inner_break, colon, key
    inner_break = '_deeper'(line_break)
    colon = ':'
    if line_break == '' goto open
    colon = ' : '
  open:
    keys = '_sorted_keys'(hash)
    push text, '{'
    unless keys goto done
  next:
    key = shift keys
    $S0 = '_quoted'(key)
    push text, inner_break
    push text, $S0
    push text, colon
    $P0 = hash[key]
    '_write_value'(text, $P0, inner_break)
    unless keys goto done
    push text, ','
    goto next
  done:
    push text, line_break
    push text, '}'
.end

.sub '_sorted_keys' :anon
    .param pmc hash
    .local pmc keys, entries
    keys = new ['ResizablePMCArray']
    entries = iter hash
  next:
    unless entries goto done
    $S0 = shift entries
    push keys, $S0
    goto next
  done:
    keys.'sort'()
    .return (keys)
.end

.sub '_deeper' :anon
    .param string line_break
    if line_break == '' goto done
    line_break .= '  '
  done:
    .return (line_break)
.end
