# Reading the arguments of `setup` and its kin, and the options among them.

.namespace []

# Callers in NQP and Winxed pass an array and a hash where PIR flattens them. Returns the words, and adds each hash
# to `options`.
.sub '_flatten_arguments'
    .param pmc arguments
    .param pmc options
    .local pmc words, argument, items
    words = new 'ResizableStringArray'
  next_argument:
    unless arguments goto done
    argument = shift arguments
    $I0 = does argument, 'hash'
    if $I0 goto add_options
    $I0 = does argument, 'array'
    if $I0 goto add_words
    $S0 = argument
    push words, $S0
    goto next_argument
  add_words:
    items = iter argument
  next_word:
    unless items goto next_argument
    $S0 = shift items
    push words, $S0
    goto next_word
  add_options:
    items = iter argument
  next_option:
    unless items goto next_argument
    $S0 = shift items
    $P0 = argument[$S0]
    options[$S0] = $P0
    goto next_option
  done:
    .return (words)
.end

# Moves each `--key value` and `--key=value` into `options`, and returns the other words.
.sub '_take_flags'
    .param pmc words
    .param pmc options
    .local pmc others, pieces
    .local string word, key, value
    others = new 'ResizableStringArray'
  next_word:
    unless words goto done
    word = shift words
    if word == '--help' goto help
    key = '_without_prefix'(word, '--')
    if key != word goto flag
    push others, word
    goto next_word
  help:
    push others, 'help'
    goto next_word
  flag:
    $I0 = index key, '='
    if $I0 < 0 goto value_follows
    pieces = split '=', key
    key = shift pieces
    value = join '=', pieces
    goto store
  value_follows:
    if words goto take_value
    '_fail'('The option %s needs a value', word)
  take_value:
    value = shift words
  store:
    options[key] = value
    $S0 = '_format'('%s=%s', key, value)
    say $S0
    goto next_word
  done:
    .return (others)
.end

# The value of the first of these keys that is set, or else `fallback`.
.sub '_option_or'
    .param pmc fallback
    .param pmc options
    .param pmc keys :slurpy
  next_key:
    unless keys goto not_set
    $S0 = shift keys
    $P0 = options[$S0]
    if null $P0 goto next_key
    .return ($P0)
  not_set:
    .return (fallback)
.end

# An option that maps each target to its sources. It is empty if it is not set.
.sub '_rules_option'
    .param pmc options
    .param string key
    .local pmc rules
    $P0 = new 'Hash'
    rules = '_option_or'($P0, options, key)
    $I0 = does rules, 'hash'
    if $I0 goto done
    '_fail'("The option '%s' must be a hash from each target to its sources", key)
  done:
    .return (rules)
.end
