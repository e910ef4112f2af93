# The steps `install` and `uninstall`.

.namespace []

.sub 'register_install_steps' :anon :load
    .const 'Sub' install = 'install_step'
    'register_step'('install', install)
    .const 'Sub' uninstall = 'uninstall_step'
    'register_step'('uninstall', uninstall)
.end

# It does not build, as it may be run by another user than the project's owner.
.sub 'install_step' :anon
    .param pmc options :slurpy :named
    '_refuse_native_code'(options)
    .local pmc files, programs, pages
    files = 'plan_files'(options)
    programs = 'plan_programs'(options)
    pages = 'plan_man_pages'(options)
    'require_sources'(files)
    'require_sources'(programs)
    'copy_all'(files)
    'copy_all'(programs, 'exe' => 1)
    'install_man_pages'(pages)
.end

.sub 'uninstall_step' :anon
    .param pmc options :slurpy :named
    $P0 = 'plan_files'(options)
    'clean_key'($P0)
    $P0 = 'plan_programs'(options)
    'clean_key'($P0)
    $P0 = 'plan_man_pages'(options)
    'clean_key'($P0)
.end

# A plan is a hash from each installed file to its source.
.sub 'plan_files' :anon
    .param pmc options
    .local pmc plan
    plan = new 'Hash'
    $S0 = 'get_datadir'()
    'add_files'(plan, options, 'inst_data', $S0, '')
    'add_runtime_files'(plan, options, 'inst_dynext', 'dynext')
    'add_runtime_files'(plan, options, 'inst_inc', 'include')
    'add_runtime_files'(plan, options, 'inst_lang', 'languages')
    'add_runtime_files'(plan, options, 'inst_lib', 'library')
    .return (plan)
.end

.sub 'plan_programs' :anon
    .param pmc options
    .local pmc plan, programs, names
    .local string folder, name, source
    plan = new 'Hash'
    folder = 'get_bindir'()
    'add_files'(plan, options, 'inst_bin', folder, '')
    programs = '_rules_option'(options, 'installable_pbc')
    names = '_list_of'(programs)
  next_name:
    unless names goto done
    name = shift names
    $P0 = '_sources_of'(programs, name)
    $S0 = $P0[0]
    source = '_installable_path'($S0)
    name = '_with_program_extension'(name)
    $S0 = 'destination'(options, folder, name)
    plan[$S0] = source
    goto next_name
  done:
    .return (plan)
.end

.sub 'plan_man_pages' :anon
    .param pmc options
    .local pmc plan, pages
    .local string folder, prefix, page
    plan = new 'Hash'
    folder = 'get_datadir'()
    folder .= '/man'
    prefix = '_option_or'('man', options, 'man_dir')
    prefix .= '/'
    $P0 = '_rules_option'(options, 'man_pod')
    pages = '_list_of'($P0)
  next_page:
    unless pages goto done
    page = shift pages
    $S0 = '_without_prefix'(page, prefix)
    $S0 .= '.gz'
    $S0 = 'destination'(options, folder, $S0)
    plan[$S0] = page
    goto next_page
  done:
    .return (plan)
.end

# A file built as `build/A/b.pbc` is loaded as `A/b.pbc`.
.sub 'add_runtime_files' :anon
    .param pmc plan
    .param pmc options
    .param string key
    .param string kind
    $S0 = 'get_libdir'()
    $S0 = 'catfile'($S0, kind)
    'add_files'(plan, options, key, $S0, 'build/')
.end

.sub 'add_files' :anon
    .param pmc plan
    .param pmc options
    .param string key
    .param string folder
    .param string dropped_prefix
    .local pmc sources
    .local string source
    $P0 = options[key]
    sources = '_list_of'($P0)
  next_source:
    unless sources goto done
    source = shift sources
    $S0 = '_without_prefix'(source, dropped_prefix)
    $S0 = 'destination'(options, folder, $S0)
    plan[$S0] = source
    goto next_source
  done:
.end

# Under the option `root`, if it is set.
.sub 'destination' :anon
    .param pmc options
    .param string folder
    .param string name
    .local string root
    root = '_option_or'('', options, 'root')
    if root == '' goto done
    ($S0, folder) = '_split_drive'(folder)
    folder = root . folder
  done:
    .tailcall 'catfile'(folder, name)
.end

# Before anything is copied, so that a project is not left half installed.
.sub 'require_sources' :anon
    .param pmc plan
    $P0 = '_list_of'(plan)
  next_file:
    unless $P0 goto done
    $S0 = shift $P0
    $S0 = plan[$S0]
    $I0 = '_is_file'($S0)
    if $I0 goto next_file
    '_fail'("Can't install '%s': there is no such file. Has the step 'build' been run?", $S0)
  done:
.end

.sub 'copy_all' :anon
    .param pmc plan
    .param int is_executable :named('exe') :optional
    $P0 = '_list_of'(plan)
    $P0 = '_sorted'($P0)
  next_file:
    unless $P0 goto done
    $S0 = shift $P0
    $S1 = plan[$S0]
    'install'($S1, $S0, 'exe' => is_executable, 'verbose' => 1)
    goto next_file
  done:
.end

# A page is missing where the build had no `pod2man`.
.sub 'install_man_pages' :anon
    .param pmc plan
    .local string page, uncompressed
    $P0 = '_list_of'(plan)
  next_page:
    unless $P0 goto done
    $S0 = shift $P0
    page = plan[$S0]
    $I0 = 'file_exists'(page)
    unless $I0 goto skip
    uncompressed = '_without_suffix'($S0, '.gz')
    'install'(page, uncompressed, 'verbose' => 1)
    'gzip'(uncompressed, 'verbose' => 1)
    goto next_page
  skip:
    $S0 = '_format'('Skipped %s: it has not been built', page)
    say $S0
    goto next_page
  done:
.end
