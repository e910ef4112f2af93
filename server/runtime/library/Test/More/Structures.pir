# The part of Test::More that compares nested arrays and hashes.

.namespace ['Test'; 'More']

.sub 'is_deeply'
    .param pmc left
    .param pmc right
    .param string description :optional
    .param string todo :named('todo') :optional
    .local string problem
    .local int passed
    $S0 = '_shape_of'(left)
    if $S0 == 'scalar' goto not_nested
    problem = '_first_difference'(left, right, '')
    goto report
  not_nested:
    $S0 = typeof left
    problem = $S0 . ' is not a nested data structure'
  report:
    passed = problem == ''
    '_report'(passed, description, todo)
    'diag'(problem)
    .return (passed)
.end

.sub '_shape_of'
    .param pmc value
    if null value goto nothing
    $I0 = isa value, 'Undef'
    if $I0 goto undefined
    $I0 = does value, 'array'
    if $I0 goto array
    $I0 = does value, 'hash'
    if $I0 goto hash
    .return ('scalar')
  nothing:
    .return ('nothing')
  undefined:
    .return ('undefined')
  array:
    .return ('array')
  hash:
    .return ('hash')
.end

# Describes where the two first differ, or gives the empty string. `path` is the keys that led here.
.sub '_first_difference'
    .param pmc left
    .param pmc right
    .param string path
    .local string shape, right_shape
    shape = '_shape_of'(left)
    right_shape = '_shape_of'(right)
    if shape != right_shape goto different
    if shape == 'nothing' goto same
    if shape == 'undefined' goto same
    if shape == 'scalar' goto scalars
    .tailcall '_difference_within'(left, right, path, shape)
  scalars:
    if left == right goto same
  different:
    $S0 = '_shown'(left, 'undef')
    $S1 = '_shown'(right, 'nonexistent')
    .tailcall '_mismatch'(path, $S0, $S1)
  same:
    .return ('')
.end

.sub '_difference_within'
    .param pmc left
    .param pmc right
    .param string path
    .param string shape
    .local int size, right_size, position
    .local pmc left_items, right_items, left_item, right_item
    .local string key
    size = elements left
    right_size = elements right
    if size != right_size goto sizes_differ
    left_items = iter left
    right_items = iter right
    position = 0
  next:
    unless left_items goto same
    if shape == 'array' goto by_position
    key = shift left_items
    left_item = left[key]
    right_item = right[key]
    $I0 = exists right[key]
    if $I0 goto compare
    $S0 = '_join'(path, '[', key, ']')
    $S1 = '_shown'(left_item, 'undef')
    .tailcall '_mismatch'($S0, $S1, 'nonexistent')
  by_position:
    key = position
    inc position
    left_item = '_next_element'(left_items)
    right_item = '_next_element'(right_items)
  compare:
    $S0 = '_join'(path, '[', key, ']')
    $S0 = '_first_difference'(left_item, right_item, $S0)
    if $S0 == '' goto next
    .return ($S0)
  same:
    .return ('')
  sizes_differ:
    $S0 = '_join'(size, ' element')
    if size == 1 goto describe
    $S0 .= 's'
  describe:
    .tailcall '_mismatch'(path, $S0, right_size)
.end

# A gap in an array counts as an Undef.
.sub '_next_element'
    .param pmc items
    $P0 = shift items
    unless null $P0 goto done
    $P0 = new ['Undef']
  done:
    .return ($P0)
.end

.sub '_shown'
    .param pmc value
    .param string when_null
    if null value goto as_text
    $I0 = isa value, 'Undef'
    unless $I0 goto as_text
    .return ('(undef)')
  as_text:
    .tailcall '_text_or'(value, when_null)
.end

.sub '_mismatch'
    .param string path
    .param string expected
    .param string received
    if path == '' goto describe
    path = ' at ' . path
  describe:
    .tailcall '_join'('Mismatch', path, ': expected ', expected, ', received ', received)
.end
