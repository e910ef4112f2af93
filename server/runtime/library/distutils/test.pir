# The step `test`, and the running of test programs.

.namespace []

.sub 'register_test_step' :anon :load
    .const 'Sub' test = 'test_step'
    'register_step'('test', test)
.end

.sub 'test_step' :anon
    .param pmc options :slurpy :named
    'run_step'('build', options)
    .local pmc files
    .local string runner
    $P0 = '_option_or'('t/*.t', options, 'test_files', 'prove_files', 'harness_files')
    files = 'glob'($P0)
    files = 'sort_strings'(files)
    runner = '_option_or'('', options, 'test_exec', 'prove_exec')
    if runner != '' goto run_each
    # Older projects bring a harness of their own.
    $S0 = '_option_or'('', options, 'harness_exec')
    if $S0 == '' goto run_each
    $I0 = 'file_exists'('t/harness')
    unless $I0 goto run_each
    .tailcall '_run_command'($S0, 't/harness', files :flat)
  run_each:
    'runtests'(files, 'exec' => runner)
.end

=head2 sort_strings(strings)

A sorted copy of an array of strings.

=cut

.sub 'sort_strings'
    .param pmc strings
    .tailcall '_sorted'(strings)
.end

=head2 runtests(file, ..., :exec)

Runs test programs that print TAP, reports on each, and throws if any fails. C<exec> is the command that runs a
file. Without it, a file is run as its C<#!> line says, or else as PIR.

=cut

.sub 'runtests'
    .param pmc arguments :slurpy
    .param pmc options :slurpy :named
    .local pmc files, report
    .local string runner, file
    .local int file_count, test_count, failure_count
    .local num start_time
    files = '_flatten_arguments'(arguments, options)
    runner = '_option_or'('', options, 'exec')
    file_count = 0
    test_count = 0
    failure_count = 0
    start_time = time
  next_file:
    unless files goto summarize
    file = shift files
    print file
    print ' .. '
    report = 'run_test_file'(file, runner)
    'print_report'(report)
    inc file_count
    $I0 = report['count']
    test_count += $I0
    $P0 = report['problems']
    unless $P0 goto next_file
    inc failure_count
    $I0 = report['bailed_out']
    unless $I0 goto next_file
  summarize:
    $N0 = time
    $N0 -= start_time
    'print_summary'(file_count, test_count, failure_count, $N0)
    if failure_count == 0 goto done
    die 'test fails'
  done:
.end

.sub 'run_test_file' :anon
    .param string file
    .param string runner
    if runner != '' goto run
    runner = 'runner_named_in'(file)
  run:
    .local pmc pipe, report
    .local string output
    $S0 = '_command_line'(runner, file)
    pipe = new 'FileHandle'
    # A test may print any bytes, and in this encoding each is a character.
    pipe.'encoding'('iso-8859-1')
    pipe.'open'($S0, 'rp')
    output = pipe.'readall'()
    pipe.'close'()
    report = '_read_tap'(output)
    $I0 = pipe.'exit_status'()
    if $I0 == 0 goto done
    '_add_problem'(report, 'Exit status %d', $I0)
  done:
    .return (report)
.end

# The `#!` line is read here, as Windows does not read it, and as it mostly names a Parrot that is not there.
.sub 'runner_named_in' :anon
    .param string file
    .local pmc words
    .local string program, name
    words = 'shebang_words'(file)
    if words goto read_program
    .tailcall 'get_parrot'()
  read_program:
    program = shift words
    name = 'basename'(program)
    unless words goto choose
    if name == 'env' goto read_program
    if name == '-S' goto read_program
  choose:
    if name == 'parrot' goto our_tool
    if name == 'parrot-nqp' goto our_tool
    if name == 'winxed' goto our_tool
    $I0 = 'file_exists'(program)
    if $I0 goto other_program
    # It may be elsewhere on the PATH.
    program = name
  other_program:
    program = '_shell_word'(program)
    goto add_flags
  our_tool:
    program = 'get_executable'(name)
  add_flags:
    .tailcall '_command_line'(program, words :flat)
.end

.sub 'shebang_words' :anon
    .param string file
    .local string line
    $P0 = new 'FileHandle'
    $P0.'encoding'('iso-8859-1')
    '_call_on_path'($P0, 'open', file, 'r')
    line = $P0.'readline'()
    $P0.'close'()
    $I0 = '_starts_with'(line, '#!')
    if $I0 goto split_line
    line = ''
  split_line:
    line = '_without_prefix'(line, '#!')
    line = 'chomp'(line)
    line = '_replace_all'(line, "\t", ' ')
    $P0 = split ' ', line
    .tailcall '_list_of'($P0)
.end

.sub 'print_report' :anon
    .param pmc report
    $P0 = report['problems']
    if $P0 goto failed
    $I0 = report['planned']
    if $I0 == 0 goto skipped
    say 'ok'
    .return ()
  skipped:
    say 'skipped'
    .return ()
  failed:
    say 'FAILED'
    $P1 = report['remarks']
    'print_lines'('  | ', $P1)
    'print_lines'('  ', $P0)
.end

.sub 'print_lines' :anon
    .param string margin
    .param pmc lines
    $P0 = iter lines
  next_line:
    unless $P0 goto done
    $S0 = shift $P0
    # Back to the bytes that the test printed.
    $I0 = find_encoding 'binary'
    $S0 = trans_encoding $S0, $I0
    print margin
    say $S0
    goto next_line
  done:
.end

# In the words of `prove`, which scripts look for.
.sub 'print_summary' :anon
    .param int file_count
    .param int test_count
    .param int failure_count
    .param num seconds
    .local string result
    result = 'FAIL'
    if failure_count > 0 goto totals
    result = 'NOTESTS'
    if test_count == 0 goto totals
    result = 'PASS'
    say 'All tests successful.'
  totals:
    $S0 = '_format'("Files=%d, Tests=%d, %6.3f wallclock secs\nResult: %s", file_count, test_count, seconds, result)
    say $S0
.end
