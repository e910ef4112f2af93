# The rules that make programs of bytecode. Each sub takes a hash from a program's name to its bytecode.

.namespace []

=head2 build_exe_pbc(programs)

Makes each program, to be run from the project's folder. If no other file has the bytecode's name less C<.pbc>, a
copy gets that name, which older scripts expect.

=cut

.sub 'build_exe_pbc'
    .param pmc programs
    .const 'Sub' recipe = 'make_program'
    $P0 = 'rules_for'(programs)
    '_make_targets'($P0, recipe)
.end

=head2 clean_exe_pbc(programs)

Removes what C<build_exe_pbc> made.

=cut

.sub 'clean_exe_pbc'
    .param pmc programs
    .local pmc rules, paths
    .local string path
    rules = 'rules_for'(programs)
    paths = '_list_of'(rules)
  next_path:
    unless paths goto done
    path = shift paths
    $S0 = rules[path]
    $S0 = 'older_program_path'($S0)
    'remove_if_copy'($S0, path)
    'unlink'(path, 'verbose' => 1)
    goto next_path
  done:
.end

=head2 build_installable_pbc(programs)

Makes each program for the C<install> step, beside its bytecode, with a name that starts with C<installable_>.

=cut

.sub 'build_installable_pbc'
    .param pmc programs
    .const 'Sub' recipe = 'make_installable'
    $P0 = 'rules_for'(programs, 'installable' => 1)
    '_make_targets'($P0, recipe)
.end

=head2 clean_installable_pbc(programs)

Removes what C<build_installable_pbc> made.

=cut

.sub 'clean_installable_pbc'
    .param pmc programs
    $P0 = 'rules_for'(programs, 'installable' => 1)
    'clean_key'($P0)
.end

# Maps each program's file to its bytecode.
.sub 'rules_for' :anon
    .param pmc programs
    .param int is_installable :named('installable') :optional
    .local pmc rules, names
    .local string name, bytecode
    rules = new 'Hash'
    names = '_list_of'(programs)
  next_name:
    unless names goto done
    name = shift names
    $P0 = '_sources_of'(programs, name)
    bytecode = $P0[0]
    $S0 = '_with_program_extension'(name)
    unless is_installable goto add_rule
    $S0 = '_installable_path'(bytecode)
  add_rule:
    rules[$S0] = bytecode
    goto next_name
  done:
    .return (rules)
.end

.sub 'make_program' :anon
    .param string target
    .param pmc sources
    .local string bytecode, older_path
    bytecode = sources[0]
    older_path = 'older_program_path'(bytecode)
    'remove_if_copy'(older_path, target)
    $S0 = 'get_executable'('pbc_to_exe')
    $S1 = concat '--output=', target
    '_run_command'($S0, $S1, bytecode)
    $I0 = 'file_exists'(older_path)
    if $I0 goto done
    'install'(target, older_path, 'exe' => 1, 'verbose' => 1)
  done:
.end

.sub 'make_installable' :anon
    .param string target
    .param pmc sources
    $S0 = 'get_executable'('pbc_to_exe')
    $S1 = sources[0]
    '_run_command'($S0, $S1, '--install')
.end

# The user may have a file or folder of that name, which must stay.
.sub 'remove_if_copy' :anon
    .param string path
    .param string original
    if path == original goto done
    $S0 = '_bytes_or_nothing'(path)
    if $S0 == '' goto done
    $S1 = '_bytes_or_nothing'(original)
    if $S0 != $S1 goto done
    'unlink'(path, 'verbose' => 1)
  done:
.end

.sub '_installable_path'
    .param string bytecode
    .local string name, folder
    name = 'basename'(bytecode)
    folder = '_without_suffix'(bytecode, name)
    name = '_without_suffix'(name, '.pbc')
    $S0 = '_format'('%sinstallable_%s', folder, name)
    .tailcall '_with_program_extension'($S0)
.end

.sub 'older_program_path' :anon
    .param string bytecode
    $S0 = '_without_suffix'(bytecode, '.pbc')
    .tailcall '_with_program_extension'($S0)
.end

.sub '_with_program_extension'
    .param string name
    $S0 = 'get_exe'()
    name .= $S0
    .return (name)
.end
