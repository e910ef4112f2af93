# Making and running command lines, for a POSIX shell or for cmd.exe.

.include 'cclass.pasm'

.namespace []

=head2 run_jobs(commands)

Prints and runs each of an array of command lines, in turn. One that fails throws.

=cut

.sub 'run_jobs'
    .param pmc commands
    commands = '_list_of'(commands)
  next_command:
    unless commands goto done
    $S0 = shift commands
    'system'($S0, 'verbose' => 1)
    goto next_command
  done:
.end

# `start` is shell text. Each word is quoted.
.sub '_command_line'
    .param string start
    .param pmc words :slurpy
  next_word:
    unless words goto done
    $S0 = shift words
    $S0 = '_shell_word'($S0)
    start = '_format'('%s %s', start, $S0)
    goto next_word
  done:
    .return (start)
.end

.sub '_run_command'
    .param string start
    .param pmc words :slurpy
    $S0 = '_command_line'(start, words :flat)
    'system'($S0, 'verbose' => 1)
.end

# Quoted only if it must be, so that printed commands stay easy to read.
.sub '_shell_word'
    .param string word
    .local int size, position
    size = length word
    if size == 0 goto quote
    position = 0
  next_mark:
    $I0 = size - position
    position = find_not_cclass .CCLASS_WORD, word, position, $I0
    if position == size goto plain
    $S0 = substr word, position, 1
    $I0 = index './-+=:', $S0
    if $I0 < 0 goto quote
    inc position
    if position < size goto next_mark
  plain:
    .return (word)
  quote:
    .tailcall '_double_quoted'(word)
.end

.sub '_double_quoted'
    .param string word
    $I0 = '_is_windows'()
    if $I0 goto windows
    word = '_replace_all'(word, "\\", "\\\\")
    word = '_replace_all'(word, '"', "\\\"")
    word = '_replace_all'(word, '$', "\\$")
    word = '_replace_all'(word, '`', "\\`")
    goto enclose
  windows:
    word = '_replace_all'(word, '"', '""')
    # cmd.exe expands variables within quotes, and takes `^` as an escape only outside them.
    word = '_replace_all'(word, '%', '"^%"')
  enclose:
    .tailcall '_format'('"%s"', word)
.end

# Steps and tests often run a bare `parrot`.
.sub '_put_tools_on_path'
    .local pmc folders
    folders = 'folders_on_path'()
    $S0 = '_tool_folder'()
    $S1 = folders[0]
    if $S0 == $S1 goto done
    unshift folders, $S0
    $S0 = 'path_delimiter'()
    $S0 = join $S0, folders
    'setenv'('PATH', $S0)
  done:
.end

.sub '_is_on_path'
    .param string program
    .local pmc folders
    $I0 = '_is_windows'()
    unless $I0 goto search
    # Perl's scripts, which are all that is asked for, come as batch files there.
    program .= '.bat'
  search:
    folders = 'folders_on_path'()
  next_folder:
    unless folders goto missing
    $S0 = shift folders
    $S0 = 'catfile'($S0, program)
    $I0 = 'file_exists'($S0)
    unless $I0 goto next_folder
    .return (1)
  missing:
    .return (0)
.end

.sub 'folders_on_path' :anon
    $S0 = 'getenv'('PATH')
    $S1 = 'path_delimiter'()
    $P0 = split $S1, $S0
    .return ($P0)
.end

.sub 'path_delimiter' :anon
    $I0 = '_is_windows'()
    if $I0 goto windows
    .return (':')
  windows:
    .return (';')
.end
