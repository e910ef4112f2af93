# Reads a test program's output, which is in the Test Anything Protocol.

.include 'cclass.pasm'

.namespace []

# Returns a hash:
#   count        the number of tests that ran
#   planned      the number that the plan promised, or -1
#   problems     the reasons why the program fails, if it does
#   remarks      the lines that are neither the plan nor a passed test
#   bailed_out   whether it asks that no more programs be run
.sub '_read_tap'
    .param string output
    .local pmc report, lines
    report = new 'Hash'
    report['count'] = 0
    report['planned'] = -1
    report['bailed_out'] = 0
    $P0 = new 'ResizableStringArray'
    report['problems'] = $P0
    $P0 = new 'ResizableStringArray'
    report['remarks'] = $P0
    lines = split "\n", output
  next_line:
    unless lines goto done
    $S0 = shift lines
    $S0 = '_without_suffix'($S0, "\r")
    'read_line'(report, $S0)
    $I0 = report['bailed_out']
    unless $I0 goto next_line
    .return (report)
  done:
    'check_plan'(report)
    .return (report)
.end

.sub '_add_problem'
    .param pmc report
    .param string format
    .param pmc values :slurpy
    $S0 = sprintf format, values
    $P0 = report['problems']
    push $P0, $S0
.end

.sub 'read_line' :anon
    .param pmc report
    .param string line
    if line == '' goto done
    $I0 = 'starts_with_word'(line, 'ok')
    if $I0 goto passed
    $I0 = '_starts_with'(line, '1..')
    $I1 = is_cclass .CCLASS_NUMERIC, line, 3
    $I0 = and $I0, $I1
    if $I0 goto plan
    $I0 = 'starts_with_word'(line, 'not ok')
    if $I0 goto not_passed
    $I0 = '_starts_with'(line, 'Bail out!')
    unless $I0 goto remark
    report['bailed_out'] = 1
    '_add_problem'(report, 'Bailed out')
    goto remark
  plan:
    .tailcall 'read_plan'(report, line)
  passed:
    .tailcall 'count_test'(report, line)
  not_passed:
    'count_test'(report, line)
    $I0 = 'is_todo'(line)
    if $I0 goto done
    $I0 = report['count']
    '_add_problem'(report, 'Failed test %d', $I0)
  remark:
    $P0 = report['remarks']
    push $P0, line
  done:
.end

.sub 'read_plan' :anon
    .param pmc report
    .param string line
    $I0 = report['planned']
    if $I0 < 0 goto first_plan
    '_add_problem'(report, 'More than one plan')
  first_plan:
    $I0 = 'number_at'(line, 3)
    report['planned'] = $I0
.end

.sub 'count_test' :anon
    .param pmc report
    .param string line
    .local int count, number
    count = report['count']
    inc count
    report['count'] = count
    $I0 = index line, 'ok'
    $I0 += 2
    number = 'number_at'(line, $I0)
    if number < 0 goto done
    if number == count goto done
    # One missing test would put every later one out of sequence.
    $I0 = report['is_out_of_sequence']
    if $I0 goto done
    report['is_out_of_sequence'] = 1
    '_add_problem'(report, 'Test %d came where %d was due', number, count)
  done:
.end

.sub 'check_plan' :anon
    .param pmc report
    .local int planned, count
    planned = report['planned']
    count = report['count']
    if planned == count goto done
    if planned >= 0 goto wrong_count
    .tailcall '_add_problem'(report, 'No plan')
  wrong_count:
    '_add_problem'(report, 'Planned %d tests but ran %d', planned, count)
  done:
.end

# A directive follows the first `#` that has no backslash before it.
.sub 'is_todo' :anon
    .param string line
    line = '_replace_all'(line, "\\\\", '')
    line = '_replace_all'(line, "\\#", '')
    .local int start
    start = index line, '#'
    if start >= 0 goto read_directive
    .return (0)
  read_directive:
    inc start
    $S0 = 'after_spaces'(line, start)
    $S0 = upcase $S0
    .tailcall 'starts_with_word'($S0, 'TODO')
.end

.sub 'starts_with_word' :anon
    .param string line
    .param string word
    $I0 = '_starts_with'(line, word)
    unless $I0 goto done
    $I1 = length word
    $I1 = is_cclass .CCLASS_WORD, line, $I1
    $I0 = not $I1
  done:
    .return ($I0)
.end

# The whole number that follows any spaces, or -1.
.sub 'number_at' :anon
    .param string line
    .param int start
    line = 'after_spaces'(line, start)
    $I0 = length line
    $I0 = find_not_cclass .CCLASS_NUMERIC, line, 0, $I0
    if $I0 > 0 goto convert
    .return (-1)
  convert:
    $S0 = substr line, 0, $I0
    $I0 = $S0
    .return ($I0)
.end

.sub 'after_spaces' :anon
    .param string line
    .param int start
    line = '_text_from'(line, start)
    $I0 = length line
    $I0 = find_not_cclass .CCLASS_WHITESPACE, line, 0, $I0
    .tailcall '_text_from'(line, $I0)
.end
