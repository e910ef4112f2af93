# Parses command-line options.
#
#     parser = new ['Getopt'; 'Obj']
#     push parser, 'output|o=s'
#     options = parser.'get_options'(argv)
#
# After the names, `=` asks for a value and `:` allows one: s string, i integer, f float, @ a list of
# strings, % a hash of key=value pairs. Any other option is a flag.

.namespace ['Getopt'; 'Obj']

.sub '_define_classes' :anon :load
    $P0 = newclass ['Getopt'; 'Obj']
    addattribute $P0, 'specs'
    addattribute $P0, 'stops'
    $P0 = newclass ['Getopt'; 'Obj'; 'Spec']
    addattribute $P0, 'settings'
.end

.sub 'init' :vtable
    $P0 = new ['ResizablePMCArray']
    setattribute self, 'specs', $P0
    $P0 = new ['Boolean']
    setattribute self, 'stops', $P0
.end

# When true, parsing stops at the first argument that is no option, and unknown options stay in argv.
.sub 'notOptStop' :method
    .param int value :optional
    .param int has_value :opt_flag
    $P0 = getattribute self, 'stops'
    unless has_value goto done
    $P0 = value
  done:
    $I0 = $P0
    .return ($I0)
.end

# Gives a new option, to be set up through its methods.
.sub 'add' :method
    $P0 = getattribute self, 'specs'
    $P1 = new ['Getopt'; 'Obj'; 'Spec']
    push $P0, $P1
    .return ($P1)
.end

.sub 'push_string' :vtable :method
    .param string format
    .local pmc spec
    .local string names, code, short
    spec = self.'add'()
    (names, code) = '_split_at'(format, ':')
    if null code goto required
    spec.'optarg'(1)
    goto typed
  required:
    (names, code) = '_split_at'(format, '=')
    if null code goto named
  typed:
    $S0 = '_type_for'(code)
    spec.'type'($S0)
  named:
    (names, short) = '_split_at'(names, '|')
    unless null short goto both
    $I0 = length names
    if $I0 != 1 goto long
    .tailcall spec.'short'(names)
  both:
    spec.'short'(short)
  long:
    spec.'long'(names)
.end

.sub '_type_for'
    .param string code
    $P0 = '_hash'('s' => 'String', 'i' => 'Integer', 'f' => 'Float', '@' => 'Array', '%' => 'Hash')
    $S0 = $P0[code]
    if $S0 goto done
    '_fail'("Unknown specs option '", code, "'")
  done:
    .return ($S0)
.end

# Gives the name and the spec of the option that has this name, long form or short form.
.sub 'getNameForKey' :method
    .param string key
    .local pmc specs, spec
    .local string name
    $P0 = getattribute self, 'specs'
    specs = iter $P0
  next:
    unless specs goto unknown
    spec = shift specs
    name = spec.'name'()
    if key == name goto done
    $S0 = spec.'long'()
    if key == $S0 goto done
    $S0 = spec.'short'()
    if key == $S0 goto done
    goto next
  unknown:
    null name
    null spec
    $I0 = self.'notOptStop'()
    if $I0 goto done
    '_fail'("Option '", key, "' not in specs")
  done:
    .return (name, spec)
.end

# Gives a hash of the options by name, and leaves the other arguments in argv.
.sub 'get_options' :method
    .param pmc argv
    .local pmc options
    .local int position, used
    .local string argument, following
    options = new ['Hash']
    position = 0
  next:
    $I0 = elements argv
    if position >= $I0 goto done
    argument = argv[position]
    if argument == '--' goto end_of_options
    if argument == '-' goto keep
    $I1 = index argument, '-'
    if $I1 != 0 goto operand
    null following
    $I1 = position + 1
    if $I1 >= $I0 goto parse
    following = argv[$I1]
  parse:
    used = self.'_parse'(options, argument, following)
    unless used goto keep
    delete argv[position]
    if used == 1 goto next
    delete argv[position]
    goto next
  operand:
    $I0 = self.'notOptStop'()
    if $I0 goto done
  keep:
    inc position
    goto next
  end_of_options:
    delete argv[position]
  done:
    .return (options)
.end

# Stores one option, and gives the number of arguments that it used: 0 if it is unknown.
.sub '_parse' :method
    .param pmc options
    .param string argument
    .param string following
    .local string key, value, name
    .local pmc spec
    .local int is_long, used
    $I0 = index argument, '--'
    is_long = $I0 == 0
    value = '_after'(argument, 2)
    if is_long goto long
    key = substr argument, 1, 1
    goto find
  long:
    (key, value) = '_split_at'(value, '=')
  find:
    (name, spec) = self.'getNameForKey'(key)
    used = 0
    if null spec goto done
    used = 1
    $S0 = spec.'type'()
    if $S0 == 'Boolean' goto flag
    if value != '' goto store
    $I0 = spec.'optarg'()
    if $I0 goto without_value
    # `--name=` has an empty value, and does not take the next argument.
    unless is_long goto take_following
    unless null value goto missing
  take_following:
    if null following goto missing
    value = following
    used = 2
  store:
    spec.'_store'(options, value)
  done:
    .return (used)
  flag:
    if is_long goto store
    value = '_after'(argument, 1)
    .tailcall self.'_set_flags'(options, value)
  without_value:
    unless is_long goto store
    $P0 = new ['Undef']
    options[name] = $P0
    goto done
  missing:
    '_fail'("Missing a required argument for option '", name, "'")
.end

# For `-abc`. Gives 0 if a letter is unknown.
.sub '_set_flags' :method
    .param pmc options
    .param string bundle
    .local pmc letters, spec
    letters = split '', bundle
  next:
    unless letters goto done
    $S0 = shift letters
    ($S0, spec) = self.'getNameForKey'($S0)
    if null spec goto unknown
    $S0 = spec.'type'()
    if $S0 == 'Boolean' goto store
    '_fail'('Not using only boolean arguments in a bundled argument')
  store:
    spec.'_store'(options, '')
    goto next
  unknown:
    .return (0)
  done:
    .return (1)
.end

# Gives the text before the first separator and after it; the second is null if there is none.
.sub '_split_at'
    .param string text
    .param string separator
    .local string rest
    null rest
    $I0 = index text, separator
    if $I0 < 0 goto done
    $I1 = $I0 + 1
    rest = '_after'(text, $I1)
    text = substr text, 0, $I0
  done:
    .return (text, rest)
.end

.sub '_after'
    .param string text
    .param int count
    text = replace text, 0, count, ''
    .return (text)
.end

.sub '_hash'
    .param pmc entries :slurpy :named
    .return (entries)
.end

.sub '_fail'
    .param pmc pieces :slurpy
    $S0 = join '', pieces
    die $S0
.end

# One option. Each of its public methods gives a setting, after changing it if given a value.
.namespace ['Getopt'; 'Obj'; 'Spec']

.sub 'init' :vtable
    $P0 = new ['Hash']
    $P0['type'] = 'Boolean'
    setattribute self, 'settings', $P0
.end

.sub '_setting' :method
    .param string name
    .param pmc change
    $P0 = getattribute self, 'settings'
    unless change goto done
    $S0 = change[0]
    $P0[name] = $S0
  done:
    $S0 = $P0[name]
    .return ($S0)
.end

# The option's key in the result. It defaults to the long form, and then to the short one.
.sub 'name' :method
    .param pmc change :slurpy
    $S0 = self.'_setting'('name', change)
    if $S0 != '' goto done
    $S0 = self.'long'()
    if $S0 != '' goto done
    $S0 = self.'short'()
  done:
    .return ($S0)
.end

.sub 'long' :method
    .param pmc change :slurpy
    .tailcall self.'_setting'('long', change)
.end

.sub 'short' :method
    .param pmc change :slurpy
    .tailcall self.'_setting'('short', change)
.end

# Boolean, String, Integer, Float, Array or Hash.
.sub 'type' :method
    .param pmc change :slurpy
    .tailcall self.'_setting'('type', change)
.end

# Whether the value may be left out.
.sub 'optarg' :method
    .param pmc change :slurpy
    $I0 = self.'_setting'('optarg', change)
    $I0 = $I0 != 0
    .return ($I0)
.end

.sub '_store' :method
    .param pmc options
    .param string text
    .local string name, type
    .local pmc value
    name = self.'name'()
    type = self.'type'()
    value = options[name]
    if type == 'Array' goto list
    if type == 'Hash' goto pairs
    if type == 'Integer' goto integer
    if type == 'Float' goto float
    value = box text
    if type == 'String' goto done
    value = new ['Boolean']
    value = 1
    goto done
  integer:
    $I0 = text
    value = box $I0
    goto done
  float:
    $N0 = text
    value = box $N0
    goto done
  list:
    unless null value goto append
    value = new ['ResizableStringArray']
  append:
    push value, text
    goto done
  pairs:
    unless null value goto add_pair
    value = new ['Hash']
  add_pair:
    $P0 = get_hll_global ['Getopt'; 'Obj'], '_split_at'
    ($S0, $S1) = $P0(text, '=')
    value[$S0] = 1
    if null $S1 goto done
    value[$S0] = $S1
  done:
    options[name] = value
.end
