# Questions about files.

.include 'stat.pasm'
.loadlib 'io_ops'

.namespace []

=head2 file_exists(path)

Whether a file or folder is there.

=cut

.sub 'file_exists'
    .param string path
    $I0 = stat path, .STAT_EXISTS
    .return ($I0)
.end

=head2 newer(targets, sources)

Whether every target exists, and was changed later than every source. Each argument is a path or an array of paths.
Times are in whole seconds.

=cut

.sub 'newer'
    .param pmc targets
    .param pmc sources
    .local string target
    targets = '_list_of'(targets)
    unless targets goto not_newer
  next_target:
    target = shift targets
    $I0 = 'is_newer_than_all'(target, sources)
    unless $I0 goto not_newer
    if targets goto next_target
    .return (1)
  not_newer:
    .return (0)
.end

.sub 'is_newer_than_all' :anon
    .param string target
    .param pmc sources
    $I0 = 'file_exists'(target)
    unless $I0 goto not_newer
    .local int target_time, source_time
    target_time = 'time_of_change'(target)
    sources = '_list_of'(sources)
  next_source:
    unless sources goto newer
    $S0 = shift sources
    source_time = 'time_of_change'($S0)
    if target_time > source_time goto next_source
  not_newer:
    .return (0)
  newer:
    .return (1)
.end

.sub 'time_of_change' :anon
    .param string path
    .const int MODIFY_TIME_FIELD = 9
    $P0 = '_call_os'('stat', path)
    $I0 = $P0[MODIFY_TIME_FIELD]
    .return ($I0)
.end

# A link to a folder counts.
.sub '_is_folder'
    .param string path
    $I0 = 'file_exists'(path)
    unless $I0 goto done
    $I0 = stat path, .STAT_ISDIR
  done:
    .return ($I0)
.end

.sub '_is_file'
    .param string path
    $I0 = 'file_exists'(path)
    unless $I0 goto done
    $I0 = stat path, .STAT_ISREG
  done:
    .return ($I0)
.end

# True even of a link to nothing.
.sub '_is_link'
    .param string path
    $P0 = new 'OS'
    push_eh no_link
    $P0.'readlink'(path)
    pop_eh
    .return (1)
  no_link:
    pop_eh
    .return (0)
.end

# The names in a folder, in order, without `.` and `..`.
.sub '_names_in'
    .param string folder
    .local pmc names, entries
    names = new 'ResizableStringArray'
    entries = '_call_os'('readdir', folder)
  next_entry:
    unless entries goto done
    $S0 = shift entries
    if $S0 == '.' goto next_entry
    if $S0 == '..' goto next_entry
    push names, $S0
    goto next_entry
  done:
    .tailcall '_sorted'(names)
.end
