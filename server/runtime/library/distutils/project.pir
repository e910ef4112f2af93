# Facts about the project, from its options and its folder.

.namespace []

=head2 get_value(key, :default, option => value, ...)

An option's value. If it is not set, then C<default>, or else the key in capitals, to mark a gap in a template.

=cut

.sub 'get_value'
    .param string key
    .param pmc options :slurpy :named
    $S0 = upcase key
    .tailcall '_option_or'($S0, options, key, 'default')
.end

=head2 get_Name(option => value, ...)

The option C<name>, or else the name of the working directory.

=cut

.sub 'get_Name'
    .param pmc options :slurpy :named
    $S0 = 'cwd'()
    $S0 = 'basename'($S0)
    .tailcall '_option_or'($S0, options, 'name')
.end

=head2 get_name(option => value, ...)

As C<get_Name>, in lower case.

=cut

.sub 'get_name'
    .param pmc options :slurpy :named
    $S0 = 'get_Name'(options :flat :named)
    $S0 = downcase $S0
    .return ($S0)
.end

=head2 get_version(option => value, ...)

The option C<version>, or else C<HEAD>.

=cut

.sub 'get_version'
    .param pmc options :slurpy :named
    .tailcall '_option_or'('HEAD', options, 'version')
.end

=head2 get_vcs()

The version control that the working directory is under: C<cvs>, C<git>, C<hg> or C<svn>. With none, C<VCS>.

=cut

.sub 'get_vcs'
    $S0 = 'first_existing'('CVS', '.git', '.hg', '.svn')
    if $S0 != '' goto found
    .return ('VCS')
  found:
    $S0 = '_without_prefix'($S0, '.')
    $S0 = downcase $S0
    .return ($S0)
.end

=head2 get_license_file()

F<LICENSE> or F<COPYING>, whichever is there, or else an empty string.

=cut

.sub 'get_license_file'
    .tailcall 'first_existing'('LICENSE', 'COPYING')
.end

=head2 get_submitter()

Who sends a test report: C<SMOLDER_SUBMITTER> from the environment, or else C<user@host>.

=cut

.sub 'get_submitter'
    $S0 = 'getenv'('SMOLDER_SUBMITTER')
    if $S0 != '' goto done
    $S1 = 'first_variable'('', 'USER', 'USERNAME')
    $S2 = 'first_variable'('unknown', 'HOSTNAME', 'COMPUTERNAME')
    $S0 = '_format'('%s@%s', $S1, $S2)
  done:
    .return ($S0)
.end

.sub 'first_variable' :anon
    .param string fallback
    .param pmc names :slurpy
  next_name:
    $S0 = shift names
    $S0 = 'getenv'($S0)
    if $S0 != '' goto found
    if names goto next_name
    .return (fallback)
  found:
    .return ($S0)
.end

.sub 'first_existing' :anon
    .param pmc paths :slurpy
  next_path:
    $S0 = shift paths
    $I0 = 'file_exists'($S0)
    if $I0 goto found
    if paths goto next_path
    .return ('')
  found:
    .return ($S0)
.end
