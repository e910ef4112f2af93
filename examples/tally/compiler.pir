# A compiler for Tally: pir run compiler.pir squares.tally
#
# Each line is one statement, in words with spaces between them:
#     fun NAME $a $b    ...    end
#     let $x = 1        let $x = $a * 2        let $x = NAME $a 2
#     print $x          return $x

.include 'cclass.pasm'

.sub 'main' :main
    .param pmc argv

    $I0 = elements argv
    if $I0 == 2 goto compile
    die 'usage: compiler.pir FILE'
  compile:
    .local string path, code
    path = argv[1]
    code = 'translate'(path)
    $P0 = compreg 'PIR'
    $P0 = $P0(code)
    $P0 = $P0.'main_sub'()
    $P0()
.end

# Gives the PIR for a file. Each statement is annotated with its line, which is all that the debugger needs.
.sub 'translate'
    .param string path

    .local pmc file, lines, words, top, functions, out, declared, top_declared
    .local int number
    .local string line, keyword
    file = new 'FileHandle'
    $S0 = file.'readall'(path)
    lines = split "\n", $S0
    functions = new 'StringBuilder'
    top = new 'StringBuilder'
    'open_sub'(top, "'top' :main", path)
    top_declared = new 'Hash'
    out = top
    declared = top_declared
    number = 0
    push_eh bad_line

  next_line:
    unless lines goto done
    line = shift lines
    inc number
    words = 'words_of'(line)
    unless words goto next_line
    keyword = shift words
    if keyword == '#' goto next_line
    if keyword == 'fun' goto function
    out.'append_format'(".annotate 'line', %0\n", number)
    if keyword == 'end' goto end_function
    'statement'(out, declared, keyword, words)
    goto next_line

  function:
    out = functions
    declared = new 'Hash'
    'function_header'(out, declared, words, path)
    goto next_line

  end_function:
    push out, ".end\n"
    out = top
    declared = top_declared
    goto next_line

  bad_line:
    .get_results ($P0)
    $P1 = getstderr
    $P2 = new 'StringBuilder'
    $P2.'append_format'("%0:%1: %2\n", path, number, $P0)
    print $P1, $P2
    pop_eh
    exit 1

  done:
    pop_eh
    # Line 0 is for code that belongs to no line, and steps pass over it.
    top.'append_format'(".annotate 'line', 0\n.end\n%0", functions)
    .return (top)
.end

.sub 'words_of'
    .param string line

    .local pmc words
    .local int start, stop, size
    words = new 'ResizableStringArray'
    size = length line
    stop = 0
  next_word:
    start = find_not_cclass .CCLASS_WHITESPACE, line, stop, size
    if start >= size goto done
    stop = find_cclass .CCLASS_WHITESPACE, line, start, size
    $I0 = stop - start
    $S0 = substr line, start, $I0
    push words, $S0
    goto next_word
  done:
    .return (words)
.end

.sub 'open_sub'
    .param pmc out
    .param string header
    .param string path

    path = escape path
    out.'append_format'(".sub %0\n.annotate 'file', utf8:\"%1\"\n.annotate 'line', 0\n", header, path)
.end

.sub 'function_header'
    .param pmc out
    .param pmc declared
    .param pmc words
    .param string path

    $S0 = shift words
    $S0 = 'quoted_name'($S0)
    'open_sub'(out, $S0, path)
  next_parameter:
    unless words goto done
    $S0 = shift words
    $S1 = 'variable'($S0)
    out.'append_format'(".param pmc %0\n.lex '%1', %0\n", $S1, $S0)
    declared[$S0] = 1
    goto next_parameter
  done:
.end

.sub 'statement'
    .param pmc out
    .param pmc declared
    .param string keyword
    .param pmc words

    if keyword == 'let' goto assignment
    $S0 = shift words
    $S0 = 'operand'($S0, declared)
    if keyword == 'return' goto result
    if keyword == 'print' goto output
    die 'this is not a statement'
  output:
    .tailcall out.'append_format'("say %0\n", $S0)
  result:
    .tailcall out.'append_format'(".return (%0)\n", $S0)

  assignment:
    .local string name, target, value
    name = shift words
    target = 'variable'(name)
    $S0 = shift words
    if $S0 == '=' goto evaluate
    die 'let needs an ='
  evaluate:
    value = 'expression'(out, declared, words)
    $I0 = exists declared[name]
    if $I0 goto assign
    # The debugger shows a lexical under the name given here.
    out.'append_format'(".local pmc %0\n.lex '%1', %0\n", target, name)
    declared[name] = 1
  assign:
    out.'append_format'("%0 = %1\n", target, value)
.end

# Emits what must come first, and gives the right-hand side of a PIR assignment.
.sub 'expression'
    .param pmc out
    .param pmc declared
    .param pmc words

    .local string first, operator
    first = shift words
    $I0 = is_cclass .CCLASS_ALPHABETIC, first, 0
    if $I0 goto call
    $S0 = 'operand'(first, declared)
    out.'append_format'("$P0 = new 'Integer'\nassign $P0, %0\n", $S0)
    if words goto arithmetic
    .return ('$P0')

  arithmetic:
    operator = shift words
    $I0 = index '+-*%', operator
    $I1 = length operator
    if $I0 < 0 goto bad_operator
    if $I1 != 1 goto bad_operator
    $S0 = shift words
    $S0 = 'operand'($S0, declared)
    $P0 = new 'StringBuilder'
    .tailcall $P0.'append_format'('$P0 %0 %1', operator, $S0)
  bad_operator:
    die 'the operators are +, -, * and %'

  call:
    .local pmc arguments
    arguments = new 'ResizableStringArray'
  next_argument:
    unless words goto emit_call
    $S0 = shift words
    $S0 = 'operand'($S0, declared)
    push arguments, $S0
    goto next_argument
  emit_call:
    $S0 = 'quoted_name'(first)
    $S1 = join ', ', arguments
    $P0 = new 'StringBuilder'
    .tailcall $P0.'append_format'('%0(%1)', $S0, $S1)
.end

.sub 'operand'
    .param string word
    .param pmc declared

    $I0 = exists declared[word]
    unless $I0 goto number
    .tailcall 'variable'(word)
  number:
    $I0 = word
    $S0 = $I0
    if $S0 == word goto done
    $S0 = word . ' is neither a number nor a variable that has been set'
    die $S0
  done:
    .return (word)
.end

# The PIR local for a Tally variable.
.sub 'variable'
    .param string word

    $S0 = substr word, 0, 1
    if $S0 == '$' goto named
    die 'a variable starts with $'
  named:
    $S0 = substr word, 1
    'quoted_name'($S0)
    $S0 = 'var_' . $S0
    .return ($S0)
.end

# Only plain names get into the generated code.
.sub 'quoted_name'
    .param string name

    $I0 = length name
    $I1 = find_not_cclass .CCLASS_WORD, name, 0, $I0
    if $I1 == $I0 goto plain
    die 'a name has only letters, digits and underscores'
  plain:
    name = "'" . name
    name .= "'"
    .return (name)
.end
