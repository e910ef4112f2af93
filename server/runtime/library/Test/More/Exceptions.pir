# The part of Test::More that asks whether code throws. The code is a sub, or PIR text whose first sub runs.

.namespace ['Test'; 'More']

# Gives null if the code ran to its end.
.sub '_exception_from'
    .param pmc code
    .local pmc exception
    push_eh caught
    $I0 = does code, 'invokable'
    if $I0 goto run
    $P0 = compreg 'PIR'
    $S0 = code
    $P1 = $P0($S0)
    code = $P1.'first_sub_in_const_table'()
  run:
    code()
    null exception
    goto done
  caught:
    .get_results (exception)
    finalize exception
  done:
    pop_eh
    .return (exception)
.end

# Fails the test, and gives null, if the code throws nothing.
.sub '_expect_exception'
    .param pmc code
    .param string description
    .param string todo
    $P0 = '_exception_from'(code)
    unless null $P0 goto done
    '_report'(0, description, todo)
    'diag'('no error thrown')
  done:
    .return ($P0)
.end

.sub 'lives_ok'
    .param pmc code
    .param string description :optional
    .param string todo :named('todo') :optional
    $P0 = '_exception_from'(code)
    $I0 = isnull $P0
    '_report'($I0, description, todo)
    'diag'($P0)
.end

.sub 'dies_ok'
    .param pmc code
    .param string description :optional
    .param string todo :named('todo') :optional
    $P0 = '_expect_exception'(code, description, todo)
    if null $P0 goto done
    '_report'(1, description, todo)
  done:
.end

.sub 'throws_like'
    .param pmc code
    .param string pattern
    .param string description :optional
    .param string todo :named('todo') :optional
    $P0 = '_expect_exception'(code, description, todo)
    if null $P0 goto done
    'like'($P0, pattern, description, 'todo' => todo)
  done:
.end

.sub 'throws_substring'
    .param pmc code
    .param string part
    .param string description :optional
    .param string todo :named('todo') :optional
    $P0 = '_expect_exception'(code, description, todo)
    if null $P0 goto done
    'substring'($P0, part, description, 'todo' => todo)
  done:
.end

# The type is a number from `except_types.pasm`.
.sub 'throws_type'
    .param pmc code
    .param int type
    .param string description :optional
    .local pmc exception
    exception = '_exception_from'(code)
    unless null exception goto compare
    description .= ": expected to throw but doesn't"
    .tailcall 'ok'(0, description)
  compare:
    description .= ': throws expected type'
    $I0 = exception['type']
    'is'($I0, type, description)
    'diag'('exception message is: "', exception, '"')
.end
