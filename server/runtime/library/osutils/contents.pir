# Reading, writing and copying what files hold.

.namespace []

=head2 slurp(path, :encoding)

The whole text of a file. The encoding is C<utf8> unless one is given; C<binary> gives the bytes.

=cut

.sub 'slurp'
    .param string path
    .param string encoding_name :named('encoding') :optional
    .param int has_encoding :opt_flag
    if has_encoding goto open_file
    encoding_name = 'utf8'
  open_file:
    .local pmc file, problem
    .local string text
    file = 'open_with_encoding'(path, 'r', encoding_name)
    push_eh unreadable
    text = file.'readall'()
    pop_eh
    file.'close'()
    .return (text)
  unreadable:
    .get_results (problem)
    pop_eh
    file.'close'()
    '_fail'("Can't read '%s' (%s)", path, problem)
.end

=head2 spew(path, text, :verbose)

Writes a file, in place of what it held. Text is written as UTF-8, and a binary string as its bytes.

=cut

.sub 'spew'
    .param string path
    .param string text
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'spew', path)
    'write_text'(path, 'w', text)
.end

=head2 append(path, text, :verbose)

As C<spew>, but writes after what the file holds.

=cut

.sub 'append'
    .param string path
    .param string text
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'append', path)
    'write_text'(path, 'a', text)
.end

=head2 cp(source, destination, :verbose)

Copies a file. The destination is the copy's own path, not a folder to put it in.

=cut

.sub 'cp'
    .param string source
    .param string destination
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'cp', source, destination)
    $S0 = 'slurp'(source, 'encoding' => 'binary')
    'write_text'(destination, 'w', $S0)
.end

=head2 install(source, destination, :exe, :verbose)

Copies a file and makes the folders that it needs, unless the destination is newer. With C<exe>, anyone may run
the copy.

=cut

.sub 'install'
    .param string source
    .param string destination
    .param int is_executable :named('exe') :optional
    .param int verbose :named('verbose') :optional
    $I0 = 'newer'(destination, source)
    if $I0 goto set_mode
    .local string bytes, draft
    bytes = 'slurp'(source, 'encoding' => 'binary')
    $S0 = 'dirname'(destination)
    'mkpath'($S0, 'verbose' => verbose)
    '_announce'(verbose, 'cp', source, destination)
    # The old copy may be running, or read-only, so it is replaced and not written to.
    draft = destination . '.installing'
    'write_text'(draft, 'w', bytes)
    '_call_os'('rename', draft, destination)
  set_mode:
    unless is_executable goto done
    'chmod'(destination, 0o755, 'verbose' => verbose)
  done:
.end

=head2 gzip(path, :verbose)

Replaces a file with a compressed one, whose name ends in C<.gz>.

=cut

.sub 'gzip'
    .param string path
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'gzip', path)
    .local string bytes, compressed_path
    .local pmc compressed
    bytes = 'slurp'(path, 'encoding' => 'binary')
    compressed_path = path . '.gz'
    $P0 = loadlib 'gziphandle'
    compressed = new 'GzipHandle'
    '_call_on_path'(compressed, 'open', compressed_path, 'wb')
    compressed.'puts'(bytes)
    compressed.'close'()
    'unlink'(path)
.end

.sub 'write_text' :anon
    .param string path
    .param string mode
    .param string text
    .local string encoding_name
    $I0 = encoding text
    encoding_name = encodingname $I0
    if encoding_name == 'binary' goto write
    encoding_name = 'utf8'
  write:
    $P0 = 'open_with_encoding'(path, mode, encoding_name)
    $P0.'print'(text)
    $P0.'close'()
.end

.sub 'open_with_encoding' :anon
    .param string path
    .param string mode
    .param string encoding_name
    $P0 = new 'FileHandle'
    $P0.'encoding'(encoding_name)
    '_call_on_path'($P0, 'open', path, mode)
    .return ($P0)
.end
