# Where Parrot's tools and folders are.

.include 'iglobals.pasm'

.namespace []

=head2 get_config()

The hash of the interpreter's configuration.

=cut

.sub 'get_config'
    $P0 = getinterp
    $P1 = $P0[.IGLOBALS_CONFIG_HASH]
    .return ($P1)
.end

=head2 get_bindir()

The folder that programs are installed in.

=cut

.sub 'get_bindir'
    .tailcall 'settings_joined'('bindir')
.end

=head2 get_datadir()

The folder that data files are installed in.

=cut

.sub 'get_datadir'
    .tailcall 'settings_joined'('datadir')
.end

=head2 get_libdir()

The folder that holds F<library>, F<languages> and F<include>.

=cut

.sub 'get_libdir'
    .tailcall 'settings_joined'('libdir', 'versiondir')
.end

=head2 get_incdir()

The folder of Parrot's C headers.

=cut

.sub 'get_incdir'
    .tailcall 'settings_joined'('includedir', 'versiondir')
.end

=head2 get_srcdir()

The folder of Parrot's installed C sources.

=cut

.sub 'get_srcdir'
    .tailcall 'settings_joined'('srcdir', 'versiondir')
.end

=head2 get_exe()

What a program's name ends in. It is empty except on Windows.

=cut

.sub 'get_exe'
    .tailcall 'settings_joined'('exe')
.end

=head2 get_load_ext()

What a native library's name ends in.

=cut

.sub 'get_load_ext'
    .tailcall 'settings_joined'('load_ext')
.end

=head2 get_obj()

What an object file's name ends in.

=cut

.sub 'get_obj'
    .tailcall 'settings_joined'('o')
.end

=head2 get_cflags()

The configuration's flags for a C compiler. Without one, they are blank.

=cut

.sub 'get_cflags'
    .tailcall 'flags_joined'('ccflags', 'cc_shared', 'cc_debug', 'ccwarn')
.end

=head2 get_ldflags()

The configuration's flags for a linker. Without one, they are blank.

=cut

.sub 'get_ldflags'
    .tailcall 'flags_joined'('ldflags', 'ld_debug', 'rpath_blib', 'linkflags')
.end

=head2 get_parrot()

The command that runs PIR and bytecode, quoted for the shell.

=cut

.sub 'get_parrot'
    .tailcall 'get_executable'('parrot')
.end

=head2 get_nqp()

The command that runs NQP, quoted for the shell.

=cut

.sub 'get_nqp'
    .tailcall 'get_executable'('parrot-nqp')
.end

=head2 get_nqp_rx()

The same as C<get_nqp>.

=cut

.sub 'get_nqp_rx'
    .tailcall 'get_executable'('parrot-nqp')
.end

=head2 get_winxed()

The command that runs Winxed, quoted for the shell.

=cut

.sub 'get_winxed'
    .tailcall 'get_executable'('winxed')
.end

=head2 get_executable(name)

The path of one of Parrot's programs, such as C<pbc_merge>, quoted for the shell.

=cut

.sub 'get_executable'
    .param string name
    $S0 = '_tool_folder'()
    $S1 = 'get_exe'()
    name .= $S1
    $S0 = 'catfile'($S0, name, 'native' => 1)
    .tailcall '_double_quoted'($S0)
.end

=head2 get_library(name)

The path of a file among Parrot's libraries, such as F<PGE/Perl6Grammar.pbc>.

=cut

.sub 'get_library'
    .param string name
    .tailcall 'path_in_parrot'(name, 'in_tree' => 'runtime/parrot/library', 'installed' => 'library')
.end

=head2 get_compiler(name)

The path of a file among Parrot's compilers, such as F<tge/tgc.pir>.

=cut

.sub 'get_compiler'
    .param string name
    .tailcall 'path_in_parrot'(name, 'in_tree' => 'compilers', 'installed' => 'languages')
.end

=head2 get_tool(name)

The path of a file among Parrot's build tools.

=cut

.sub 'get_tool'
    .param string name
    .tailcall 'path_in_parrot'(name, 'in_tree' => 'tools', 'installed' => 'tools')
.end

.sub '_tool_folder'
    $I0 = 'is_installed'()
    unless $I0 goto build_tree
    .tailcall 'get_bindir'()
  build_tree:
    .tailcall 'settings_joined'('build_dir')
.end

.sub 'path_in_parrot' :anon
    .param string name
    .param string folder_in_tree :named('in_tree')
    .param string installed_folder :named('installed')
    $I0 = 'is_installed'()
    unless $I0 goto build_tree
    $S0 = 'get_libdir'()
    .tailcall 'catfile'($S0, installed_folder, name)
  build_tree:
    $S0 = 'settings_joined'('build_dir')
    .tailcall 'catfile'($S0, folder_in_tree, name)
.end

.sub 'is_installed' :anon
    $P0 = 'get_config'()
    $I0 = $P0['installed']
    .return ($I0)
.end

.sub 'settings_joined' :anon
    .param pmc keys :slurpy
    $P0 = 'settings'(keys)
    $S0 = join '', $P0
    .return ($S0)
.end

.sub 'flags_joined' :anon
    .param pmc keys :slurpy
    $P0 = 'settings'(keys)
    $S0 = join ' ', $P0
    .return ($S0)
.end

.sub 'settings' :anon
    .param pmc keys
    .local pmc config, values
    config = 'get_config'()
    values = new 'ResizableStringArray'
  next_key:
    $S0 = shift keys
    $S1 = config[$S0]
    push values, $S1
    if keys goto next_key
    .return (values)
.end
