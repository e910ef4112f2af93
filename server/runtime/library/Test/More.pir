# Assertions that report in the Test Anything Protocol. `.include 'test_more.pir'` imports them.
# Most take a description, and a named `todo` reason that marks a failure as expected.

.namespace ['Test'; 'More']

.sub '_load_parts' :anon :load
    load_bytecode 'Test/More/Report.pbc'
    load_bytecode 'Test/More/Structures.pbc'
    load_bytecode 'Test/More/Exceptions.pbc'
.end

.sub 'ok'
    .param pmc value
    .param string description :optional
    .param string todo :named('todo') :optional
    $I0 = istrue value
    '_report'($I0, description, todo)
.end

.sub 'nok'
    .param pmc value
    .param string description :optional
    .param string todo :named('todo') :optional
    $I0 = isfalse value
    '_report'($I0, description, todo)
.end

# The type of `want` decides how the two are compared. Floats may differ by `precision`.
.sub 'is'
    .param pmc have
    .param pmc want
    .param string description :optional
    .param num precision :optional
    .param string todo :named('todo') :optional
    .local int passed
    passed = '_matches'(have, want, precision)
    '_report'(passed, description, todo)
    if passed goto done
    '_show_difference'(have, want, '')
  done:
.end

.sub '_matches'
    .param pmc have
    .param pmc want
    .param num precision
    if null have goto by_identity
    if null want goto by_identity
    $I0 = isa want, 'Integer'
    if $I0 goto as_integers
    $I0 = isa want, 'Float'
    if $I0 goto as_floats
    $I0 = isa want, 'String'
    if $I0 goto as_strings
    $I0 = iseq have, want
    .return ($I0)
  by_identity:
    $I0 = issame have, want
    .return ($I0)
  as_integers:
    $I1 = have
    $I2 = want
    $I0 = iseq $I1, $I2
    .return ($I0)
  as_strings:
    $S1 = have
    $S2 = want
    $I0 = iseq $S1, $S2
    .return ($I0)
  as_floats:
    $N1 = have
    $N2 = want
    if $N1 == $N2 goto equal
    $N0 = $N1 - $N2
    $N0 = abs $N0
    if $N0 <= precision goto equal
    .return (0)
  equal:
    .return (1)
.end

.sub 'isnt'
    .param pmc have
    .param pmc unwanted
    .param string description :optional
    .param string todo :named('todo') :optional
    .local int passed
    passed = isntsame have, unwanted
    if null have goto report
    if null unwanted goto report
    passed = isne have, unwanted
  report:
    '_report'(passed, description, todo)
    if passed goto done
    '_show_difference'(have, unwanted, 'not ')
  done:
.end

.sub 'is_null'
    .param pmc value
    .param string description :optional
    .param string todo :named('todo') :optional
    null $P0
    'is'(value, $P0, description, 'todo' => todo)
.end

.sub '_show_difference'
    .param pmc have
    .param pmc want
    .param string qualifier
    $S0 = '_text_or'(have, 'null')
    $S1 = '_text_or'(want, 'null')
    'diag'('Have: ', $S0, "\nWant: ", qualifier, $S1)
.end

.sub '_text_or'
    .param pmc value
    .param string text
    if null value goto done
    text = value
  done:
    .return (text)
.end

# The description is made from `subject`, which says what the object is.
.sub 'isa_ok'
    .param pmc object
    .param pmc class
    .param string subject :optional
    .param int has_subject :opt_flag
    .param string todo :named('todo') :optional
    .local int passed
    .local string class_name, description
    if has_subject goto check
    subject = 'The object'
  check:
    class_name = class
    description = subject . ' isa '
    description .= class_name
    passed = isa object, class
    '_report'(passed, description, todo)
    if passed goto done
    $S0 = typeof object
    'diag'(subject, " isn't a ", class_name, " it's a ", $S0)
  done:
.end

.sub 'substring'
    .param string text
    .param string part
    .param string description :optional
    .param string todo :named('todo') :optional
    .local int passed
    $I0 = index text, part
    passed = $I0 >= 0
    '_report'(passed, description, todo)
    if passed goto done
    'diag'("substring failed: '", text, "' does not contain '", part, "'")
  done:
.end

# The pattern is a Perl 6 regex, for Parrot's grammar engine.
.sub 'like'
    .param string text
    .param string pattern
    .param string description :optional
    .param string todo :named('todo') :optional
    .local pmc compiler, regex, problem
    .local int passed
    push_eh no_engine
    load_bytecode 'PGE.pbc'
    pop_eh
    load_bytecode 'PGE/Text.pbc'
    load_bytecode 'PGE/Util.pbc'
    compiler = compreg 'PGE::Perl6Regex'
    regex = compiler(pattern)
    if null regex goto bad_pattern
    $P0 = regex(text)
    passed = istrue $P0
    '_report'(passed, description, todo)
    if passed goto done
    'diag'("match failed: target '", text, "' does not match pattern '", pattern, "'")
  done:
    .return ()
  bad_pattern:
    '_report'(0, description, todo)
    .tailcall 'diag'('rule error')
  no_engine:
    .get_results (problem)
    pop_eh
    '_report'(0, description, todo)
    'diag'("Patterns need Parrot's PGE library: name its folder with -L, or set parrotHome.\n", problem)
.end
