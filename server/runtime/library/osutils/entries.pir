# Making and removing the entries of folders, and setting their modes.

.namespace []

=head2 mkdir(folder, :verbose)

Makes one folder. Its parent must exist, and it must not.

=cut

.sub 'mkdir'
    .param string folder
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'mkdir', folder)
    '_call_os'('mkdir', folder, 0o775)
.end

=head2 mkpath(folder, :verbose)

Makes a folder and those above it, where they are missing.

=cut

.sub 'mkpath'
    .param string folder
    .param int verbose :named('verbose') :optional
    if folder == '' goto done
    $I0 = '_is_folder'(folder)
    if $I0 goto done
    .local string parent
    parent = 'dirname'(folder)
    if parent == folder goto make
    'mkpath'(parent, 'verbose' => verbose)
    # A path that ends in `/` or `..` is there once its parent is.
    $I0 = '_is_folder'(folder)
    if $I0 goto done
  make:
    'mkdir'(folder, 'verbose' => verbose)
  done:
.end

=head2 chmod(path, mode, :verbose)

Sets a file's permissions to a number, such as C<0o644>.

=cut

.sub 'chmod'
    .param string path
    .param int mode
    .param int verbose :named('verbose') :optional
    $S0 = '_format'('0o%o', mode)
    '_announce'(verbose, 'chmod', path, $S0)
    '_call_os'('chmod', path, mode)
.end

=head2 unlink(paths, :verbose)

Removes a file or link, or an array of them. Folders and missing files are passed over.

=cut

.sub 'unlink'
    .param pmc paths
    .param int verbose :named('verbose') :optional
    .local string path
    paths = '_list_of'(paths)
  next_path:
    unless paths goto done
    path = shift paths
    $I0 = '_is_link'(path)
    if $I0 goto remove
    $I0 = 'file_exists'(path)
    unless $I0 goto next_path
    $I0 = '_is_folder'(path)
    if $I0 goto next_path
  remove:
    '_announce'(verbose, 'unlink', path)
    '_call_os'('unlink', path)
    goto next_path
  done:
.end

=head2 rmtree(folder, :verbose)

Removes a folder and all that is in it. Links are removed, not followed. What is not a folder is passed over.

=cut

.sub 'rmtree'
    .param string folder
    .param int verbose :named('verbose') :optional
    $I0 = '_is_folder'(folder)
    unless $I0 goto done
    '_announce'(verbose, 'rmtree', folder)
    # With a slash at its end, a link would be taken for the folder that it leads to.
    folder = '_with_forward_slashes'(folder)
  trim:
    $S0 = folder
    folder = '_without_suffix'($S0, '/')
    if folder != $S0 goto trim
    'remove_entry'(folder)
  done:
.end

.sub 'remove_entry' :anon
    .param string path
    $I0 = '_is_link'(path)
    if $I0 goto remove_file
    $I0 = '_is_folder'(path)
    if $I0 goto remove_folder
  remove_file:
    '_call_os'('unlink', path)
    .return ()
  remove_folder:
    .local pmc names
    names = '_names_in'(path)
  next_name:
    unless names goto emptied
    $S0 = shift names
    $S0 = 'catfile'(path, $S0)
    'remove_entry'($S0)
    goto next_name
  emptied:
    '_call_os'('rmdir', path)
.end
