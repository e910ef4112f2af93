# Commands, the environment and the working directory.

.include 'iglobals.pasm'

.namespace []

=head2 system(command, :verbose, :ignore_error)

Runs a command in the shell, and returns its status: 256 times its exit code. Any status but 0 throws, unless
C<ignore_error> is set.

=cut

.sub 'system'
    .param string command
    .param int verbose :named('verbose') :optional
    .param int ignore_error :named('ignore_error') :optional
    '_announce'(verbose, command)
    .local int status
    status = spawnw command
    if status == 0 goto done
    if ignore_error goto done
    '_fail'("exit status: %d\ncommand: %s\n", status, command)
  done:
    .return (status)
.end

=head2 getenv(name)

The value of an environment variable, or an empty string.

=cut

.sub 'getenv'
    .param string name
    $P0 = new 'Env'
    $S0 = $P0[name]
    .return ($S0)
.end

=head2 setenv(name, value, :verbose)

Sets an environment variable, for this program and the commands that it runs.

=cut

.sub 'setenv'
    .param string name
    .param string value
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'setenv', name, '=', value)
    $P0 = new 'Env'
    $P0[name] = value
.end

=head2 cwd()

The path of the working directory.

=cut

.sub 'cwd'
    $P0 = new 'OS'
    $S0 = $P0.'cwd'()
    .return ($S0)
.end

=head2 chdir(folder, :verbose)

Makes a folder the working directory.

=cut

.sub 'chdir'
    .param string folder
    .param int verbose :named('verbose') :optional
    '_announce'(verbose, 'chdir', folder)
    '_call_os'('chdir', folder)
.end

.sub '_is_windows'
    $P0 = getinterp
    $P1 = $P0[.IGLOBALS_CONFIG_HASH]
    $S0 = $P1['osname']
    $I0 = iseq $S0, 'MSWin32'
    .return ($I0)
.end
