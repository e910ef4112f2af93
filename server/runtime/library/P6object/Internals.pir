# The private methods of P6metaclass: names, inheritance, and the making of a protoobject.

.namespace ['P6metaclass']

.sub '_default_to_language_of' :method
    .param pmc options
    .param pmc namespace
    $S0 = options['hll']
    if $S0 != '' goto done
    $P0 = namespace.'get_name'()
    $S0 = $P0[0]
    options['hll'] = $S0
  done:
.end

# The class that the older methods change.
.sub '_target_in' :method
    .param pmc options
    $P0 = options['to']
    unless null $P0 goto done
    $P0 = self
  done:
    .return ($P0)
.end

# Takes `A::B`, or an array of its parts.
.sub '_path_of' :method
    .param pmc name
    $I0 = does name, 'array'
    if $I0 goto done
    $S0 = name
    name = split '::', $S0
  done:
    .return (name)
.end

# Gives a new array of an array's elements, or of a string's words.
.sub '_words_of' :method
    .param pmc list
    .local pmc words, items
    words = new ['ResizablePMCArray']
    if null list goto done
    $I0 = does list, 'array'
    if $I0 goto copy_array
    $S0 = list
    items = split ' ', $S0
  next_word:
    unless items goto done
    $S0 = shift items
    if $S0 == '' goto next_word
    push words, $S0
    goto next_word
  copy_array:
    items = iter list
  next_element:
    unless items goto done
    $P0 = shift items
    push words, $P0
    goto next_element
  done:
    .return (words)
.end

.sub '_make_namespace' :method
    .param string language
    .param pmc path
    $P0 = self.'_words_of'(path)
    unshift $P0, language
    $P1 = get_root_namespace
    .tailcall $P1.'make_namespace'($P0)
.end

# A language of '' or `parrot` also finds the classes that were made from a plain string, in any language.
.sub '_class_named' :method
    .param string name
    .param string language
    .local pmc path, found
    if language == '' goto by_string
    if language != 'parrot' goto by_namespace
  by_string:
    language = 'parrot'
    found = get_class name
    unless null found goto done
  by_namespace:
    path = split '::', name
    unshift path, language
    found = get_root_namespace path
    if null found goto done
    found = get_class found
  done:
    .return (found)
.end

# Looks for a name in each of the languages in turn.
.sub '_require_class' :method
    .param pmc class
    .param pmc languages :slurpy
  next:
    $S0 = shift languages
    $P0 = self.'get_parrotclass'(class, 'hll' => $S0)
    if null $P0 goto not_there
    .return ($P0)
  not_there:
    if languages goto next
    $S0 = 'null'
    if null class goto fail
    $S0 = class
  fail:
    $S0 = "P6object: there is no class '" . $S0
    $S0 .= "'"
    die $S0
.end

.sub '_add_parents' :method
    .param pmc parrotclass
    .param pmc parents
    .param string language
    if null parents goto done
    $I0 = isa parents, 'P6protoobject'
    if $I0 goto just_one
    $I0 = isa parents, 'String'
    if $I0 goto several
    $I0 = does parents, 'array'
    if $I0 goto several
  just_one:
    $P0 = self.'_require_class'(parents, language)
    .tailcall self.'_inherit'(parrotclass, $P0)
  several:
    parents = self.'_words_of'(parents)
  next:
    unless parents goto done
    $P0 = shift parents
    $P0 = self.'_find_parent'($P0, language)
    self.'_inherit'(parrotclass, $P0)
    goto next
  done:
.end

# A name may start with its language, as in `parrot;Hash`.
.sub '_find_parent' :method
    .param pmc parent
    .param string language
    $I0 = isa parent, 'P6protoobject'
    if $I0 goto find
    $I0 = isa parent, 'String'
    unless $I0 goto find
    $S0 = parent
    $I0 = index $S0, ';'
    if $I0 < 0 goto find
    language = substr $S0, 0, $I0
    inc $I0
    $S0 = substr $S0, $I0
    .tailcall self.'_require_class'($S0, language)
  find:
    .tailcall self.'_require_class'(parent, language, 'parrot')
.end

.sub '_inherit' :method
    .param pmc parrotclass
    .param pmc parent
    .local pmc ancestors
    $S0 = typeof parrotclass
    if $S0 == 'PMCProxy' goto built_in
    $P0 = inspect parrotclass, 'all_parents'
    ancestors = iter $P0
  next_ancestor:
    unless ancestors goto add
    $P0 = shift ancestors
    ne_addr $P0, parent, next_ancestor
    .return ()
  add:
    addparent parrotclass, parent
    .return ()

  built_in:
    $P0 = inspect parent, 'all_parents'
    ancestors = iter $P0
  next_source:
    unless ancestors goto done
    $P0 = shift ancestors
    self.'_copy_missing_methods'(parrotclass, $P0)
    goto next_source
  done:
.end

.sub '_copy_missing_methods' :method
    .param pmc target
    .param pmc source
    .local pmc present, methods, names
    .local string name
    # One built-in type's methods would not work on another.
    $S0 = typeof source
    if $S0 == 'PMCProxy' goto done
    present = target.'methods'()
    methods = source.'methods'()
    names = iter methods
  next:
    unless names goto done
    name = shift names
    $I0 = exists present[name]
    if $I0 goto next
    $P0 = methods[name]
    target.'add_method'(name, $P0)
    goto next
  done:
.end

# If `meta` is null, the metaclass is a new one of the invocant's class.
.sub '_attach_metaclass' :method
    .param pmc parrotclass
    .param pmc path
    .param pmc meta
    unless null meta goto describe
    $P0 = self.'get_parrotclass'(self)
    meta = new $P0
  describe:
    setprop parrotclass, 'metaclass', meta
    $S0 = join '::', path
    $P0 = box $S0
    setattribute meta, 'longname', $P0
    $P0 = box ''
    unless path goto set_short_name
    $S0 = path[-1]
    $P0 = $S0
  set_short_name:
    setattribute meta, 'shortname', $P0
    $P0 = getattribute meta, 'parrotclass'
    unless null $P0 goto done
    setattribute meta, 'parrotclass', parrotclass
  done:
    .return (meta)
.end

# The protoobject is the one instance of an anonymous subclass, in which P6protoobject comes first.
.sub '_make_protoobject' :method
    .param pmc parrotclass
    .param pmc meta
    .local pmc protoclass, proto, overrides
    .local string name
    protoclass = new ['Class']
    $P0 = get_class 'P6protoobject'
    addparent protoclass, $P0
    addparent protoclass, parrotclass
    setprop protoclass, 'metaclass', meta
    proto = new protoclass
    setattribute meta, 'protoobject', proto

    (overrides :slurpy) = proto.'PROTOOVERRIDES'()
  next:
    unless overrides goto done
    name = shift overrides
    $P0 = parrotclass.'find_method'(name)
    if null $P0 goto next
    protoclass.'add_method'(name, $P0)
    goto next
  done:
    .return (proto)
.end

# Languages import from the namespace `EXPORT;ALL`, so it goes there too. An anonymous class's goes nowhere.
.sub '_store_protoobject' :method
    .param pmc proto
    .param string language
    .param pmc path
    .local string name
    unless path goto done
    path = self.'_words_of'(path)
    name = pop path
    unshift path, language
    set_root_global path, name, proto
    push path, 'EXPORT'
    push path, 'ALL'
    set_root_global path, name, proto
  done:
.end
