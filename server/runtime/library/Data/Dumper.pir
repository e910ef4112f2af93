# Prints nested data. An object shows itself through a method `__dump(style, label)`, in which it may
# call the style's `dump`, `dumpWithName`, `newIndent`, `indent` and `deleteIndent`.
# A label is the path to a value, and stands in for it when it is met again.

.namespace ['Data'; 'Dumper']

.sub '_define_classes' :anon :load
    $P0 = get_class ['Data'; 'Dumper']
    unless null $P0 goto done
    $P0 = newclass ['Data'; 'Dumper']
    addattribute $P0, 'custom'
    $P0 = newclass ['Data'; 'Dumper'; 'Default']
    addattribute $P0, 'custom'
    addattribute $P0, 'step'
    addattribute $P0, 'depth'
    addattribute $P0, 'labels'
  done:
.end

.sub 'init' :vtable
    $P0 = new ['Hash']
    setattribute self, 'custom', $P0
.end

.sub 'registerDumper' :method
    .param string type
    .param pmc sub
    $P0 = getattribute self, 'custom'
    $P0[type] = sub
.end

.sub 'dumper' :method
    .param pmc value
    .param string name :optional
    .param int has_name :opt_flag
    .param string step :optional
    .param int has_step :opt_flag
    .local pmc style
    if has_name goto choose_step
    name = 'VAR1'
  choose_step:
    if has_step goto show
    step = '    '
  show:
    style = new ['Data'; 'Dumper'; 'Default']
    style.'prepare'(self, step)
    style.'dumpWithName'(name, name, value)
    print "\n"
    .return (1)
.end

.namespace ['Data'; 'Dumper'; 'Default']

.include 'hash_key_type.pasm'

.sub 'prepare' :method
    .param pmc dumper
    .param pmc step
    $P0 = getattribute dumper, 'custom'
    setattribute self, 'custom', $P0
    setattribute self, 'step', step
    $P0 = box 0
    setattribute self, 'depth', $P0
    $P0 = new ['Hash']
    $P0.'set_key_type'(.Hash_key_type_PMC_ptr)
    setattribute self, 'labels', $P0
.end

.sub 'indent' :method
    $P0 = getattribute self, 'step'
    $P1 = getattribute self, 'depth'
    $S0 = $P0
    $I0 = $P1
    $S0 = repeat $S0, $I0
    .return ($S0)
.end

# Goes one level in, and gives the new indentation and the old.
.sub 'newIndent' :method
    .local string inner, outer
    outer = self.'indent'()
    $P0 = getattribute self, 'depth'
    inc $P0
    inner = self.'indent'()
    .return (inner, outer)
.end

.sub 'deleteIndent' :method
    $P0 = getattribute self, 'depth'
    dec $P0
    .tailcall self.'indent'()
.end

.sub 'dumpWithName' :method
    .param string name
    .param string label
    .param pmc value
    '_print'('"', name, '" => ')
    .tailcall self.'dump'(label, value)
.end

.sub 'dump' :method
    .param string label
    .param pmc value
    .local pmc labels
    unless null value goto not_null
    print 'null'
    .return (1)
  not_null:
    $I0 = defined value
    unless $I0 goto show
    # A Key would be taken for a path into the table.
    $I0 = isa value, 'Key'
    if $I0 goto show
    labels = getattribute self, 'labels'
    $P0 = labels[value]
    if null $P0 goto remember
    '_print'("\\", $P0)
    .return (1)
  remember:
    labels[value] = label
  show:
    $P0 = self.'_printer_for'(value)
    $P0(self, label, value)
    $P0 = prophash value
    if null $P0 goto done
    print ' with-properties: '
    label .= '.properties()'
    self.'dump'(label, $P0)
  done:
    .return (1)
.end

# A registered sub, or a method named `pmc` and the type, or the method for what the value does.
.sub '_printer_for' :method
    .param pmc value
    .local pmc custom, printer
    .local string type, method
    custom = getattribute self, 'custom'
    type = typeof value
    printer = custom[type]
    unless null printer goto done
    $P0 = typeof value
    $I0 = $P0
    $S0 = $I0
    printer = custom[$S0]
    unless null printer goto done
    method = 'pmc' . type
    $I0 = can self, method
    if $I0 goto find
    method = '_generic_method_for'(value)
  find:
    printer = find_method self, method
  done:
    .return (printer)
.end

.sub '_generic_method_for'
    .param pmc value
    .local pmc choices
    $I0 = defined value
    if $I0 goto by_role
    .return ('genericUndef')
  by_role:
    $I0 = isa value, 'Object'
    if $I0 goto other
    choices = split ' ', 'hash Hash array Array string String boolean Number integer Number float Number'
  next:
    unless choices goto other
    $S0 = shift choices
    $S1 = shift choices
    $I0 = does value, $S0
    unless $I0 goto next
    $S1 = 'generic' . $S1
    .return ($S1)
  other:
    .return ('pmcDefault')
.end

.sub 'genericUndef' :method
    .param string label
    .param pmc value
    print 'undef'
.end

.sub 'genericNumber' :method
    .param string label
    .param pmc value
    print value
.end

.sub 'genericString' :method
    .param string label
    .param string text
    text = escape text
    '_print'('"', text, '"')
.end

.sub 'genericArray' :method
    .param string label
    .param pmc array
    .local string inner, outer, separator
    .local int size, position
    (inner, outer) = self.'newIndent'()
    size = array
    $S0 = typeof array
    '_print'($S0, ' (size:', size, ') [')
    separator = "\n"
    position = 0
  next:
    if position >= size goto done
    '_print'(separator, inner)
    separator = ",\n"
    $S0 = '_join'(label, '[', position, ']')
    $P0 = array[position]
    self.'dump'($S0, $P0)
    inc position
    goto next
  done:
    '_print'("\n", outer, ']')
    self.'deleteIndent'()
.end

.sub 'genericHash' :method
    .param string label
    .param pmc hash
    .local string inner, outer, separator, key
    .local pmc keys
    (inner, outer) = self.'newIndent'()
    $S0 = typeof hash
    '_print'($S0, ' {')
    separator = "\n"
    keys = '_sorted_keys'(hash)
  next:
    unless keys goto done
    key = shift keys
    '_print'(separator, inner)
    separator = ",\n"
    $S0 = '_join'(label, '["', key, '"]')
    $P0 = hash[key]
    self.'dumpWithName'(key, $S0, $P0)
    goto next
  done:
    '_print'("\n", outer, '}')
    self.'deleteIndent'()
.end

.sub 'pmcDefault' :method
    .param string label
    .param pmc value
    $S0 = typeof value
    '_print'("PMC '", $S0, "' ")
    $I0 = can value, '__dump'
    unless $I0 goto opaque
    value.'__dump'(self, label)
    .return ()
  opaque:
    print '{ ... }'
.end

.sub '_sorted_keys'
    .param pmc hash
    .local pmc keys, iterator
    keys = new ['ResizablePMCArray']
    iterator = iter hash
  next:
    unless iterator goto done
    $S0 = shift iterator
    push keys, $S0
    goto next
  done:
    keys.'sort'()
    .return (keys)
.end

.sub '_join'
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    .return ($S0)
.end

.sub '_print'
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    print $S0
.end

# The named parts of a capture, then its positional ones; nothing if it has neither.
.sub 'dumpCapture' :method
    .param string label
    .param pmc capture
    .local string inner, outer, opening, key
    .local pmc hash, keys, list
    .local int position
    (inner, outer) = self.'newIndent'()
    opening = ' {'
    hash = capture.'hash'()
    keys = '_sorted_keys'(hash)
    list = capture.'list'()
    position = 0
  next:
    unless keys goto positional
    key = shift keys
    $P0 = hash[key]
    '_print'(opening, "\n", inner, '<', key, '> => ')
    goto show
  positional:
    $I0 = elements list
    if position >= $I0 goto close
    $P0 = list[position]
    '_print'(opening, "\n", inner, '[', position, '] => ')
    inc position
  show:
    opening = ''
    self.'dump'(label, $P0)
    goto next
  close:
    self.'deleteIndent'()
    if opening goto done
    '_print'("\n", outer, '}')
  done:
.end

.namespace ['Capture']

.sub '__dump' :method
    .param pmc style
    .param string label
    style.'dumpCapture'(label, self)
.end
