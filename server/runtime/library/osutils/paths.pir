# Taking paths apart, and making them. `/` parts a path everywhere, and `\` does too on Windows.

.include 'cclass.pasm'

.namespace []

=head2 basename(path)

What follows the last slash of a path.

=cut

.sub 'basename'
    .param string path
    $I0 = 'last_slash'(path)
    inc $I0
    $S0 = '_text_from'(path, $I0)
    .return ($S0)
.end

=head2 dirname(path)

What comes before the last slash of a path, or C<.> if it has none.

=cut

.sub 'dirname'
    .param string path
    .local int end_of_folder
    end_of_folder = 'last_slash'(path)
    if end_of_folder >= 0 goto has_folder
    .return ('.')
  has_folder:
    if end_of_folder > 0 goto cut
    # The slash is the root folder itself.
    end_of_folder = 1
  cut:
    $S0 = substr path, 0, end_of_folder
    .return ($S0)
.end

=head2 splitpath(path)

Returns three strings: the drive, such as C<c:>, the folders, and the file's name. A missing part is empty.

=cut

.sub 'splitpath'
    .param string path
    .local string drive, folders, file
    (drive, path) = '_split_drive'(path)
    file = 'basename'(path)
    folders = ''
    $I0 = 'last_slash'(path)
    if $I0 < 0 goto done
    folders = substr path, 0, $I0
  done:
    .return (drive, folders, file)
.end

=head2 catfile(part, ..., :native)

Joins the parts of a path with C</>, or with the platform's own slash if C<native> is set.

=cut

.sub 'catfile'
    .param pmc parts :slurpy
    .param int native :named('native') :optional
    .local string slash
    slash = '/'
    unless native goto join_parts
    $I0 = '_is_windows'()
    unless $I0 goto join_parts
    slash = "\\"
  join_parts:
    $S0 = join slash, parts
    .return ($S0)
.end

=head2 tmpdir()

The folder for temporary files: the first that exists of C<TMPDIR>, C<TEMP>, C<TMP> and C</tmp>, or else C<.>.

=cut

.sub 'tmpdir'
    .local string folder
    .local pmc variables
    variables = split ' ', 'TMPDIR TEMP TMP'
  next_variable:
    unless variables goto usual_folder
    $S0 = shift variables
    folder = 'getenv'($S0)
    $I0 = '_is_folder'(folder)
    unless $I0 goto next_variable
    .return (folder)
  usual_folder:
    $I0 = '_is_folder'('/tmp')
    unless $I0 goto working_directory
    .return ('/tmp')
  working_directory:
    .return ('.')
.end

=head2 tempdir(:SUFFIX)

A path in C<tmpdir()> that is not in use, and that ends in C<SUFFIX>. Nothing is made there.

=cut

.sub 'tempdir'
    .param string suffix :named('SUFFIX') :optional
    .local string folder, path
    folder = 'tmpdir'()
  next_name:
    $I0 = 'next_serial_number'()
    path = '_format'('%s/TEMP%x%s', folder, $I0, suffix)
    $I0 = 'file_exists'(path)
    if $I0 goto next_name
    .return (path)
.end

# Counts up from the time in microseconds, so that programs differ. `rand` would disturb the caller's own sequence.
.sub 'next_serial_number' :anon
    .local pmc serial
    serial = get_global ['osutils'], '$serial'
    unless null serial goto count
    $N0 = time
    $N0 *= 1e6
    $I0 = $N0
    serial = box $I0
    set_global ['osutils'], '$serial', serial
  count:
    inc serial
    .return (serial)
.end

# Returns a path's drive, or an empty string, and the rest.
.sub '_split_drive'
    .param string path
    $I0 = index path, ':'
    if $I0 != 1 goto no_drive
    $I0 = is_cclass .CCLASS_ALPHABETIC, path, 0
    unless $I0 goto no_drive
    $S0 = substr path, 0, 2
    $S1 = '_text_from'(path, 2)
    .return ($S0, $S1)
  no_drive:
    .return ('', path)
.end

.sub '_with_forward_slashes'
    .param string path
    $I0 = '_is_windows'()
    unless $I0 goto done
    path = '_replace_all'(path, "\\", '/')
  done:
    .return (path)
.end

# Its position, or -1.
.sub 'last_slash' :anon
    .param string path
    path = '_with_forward_slashes'(path)
    .local int position
    position = length path
  step_back:
    dec position
    if position < 0 goto done
    $S0 = substr path, position, 1
    if $S0 != '/' goto step_back
  done:
    .return (position)
.end
