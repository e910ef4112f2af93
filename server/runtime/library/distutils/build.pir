# The steps `build` and `clean`.

.namespace []

.sub 'register_build_steps' :anon :load
    .const 'Sub' build = 'build_step'
    'register_step'('build', build)
    .const 'Sub' clean = 'clean_step'
    'register_step'('clean', clean)
.end

# Each kind of file comes after the kinds that it can be made from.
.sub 'build_step' :anon
    .param pmc options :slurpy :named
    '_refuse_native_code'(options)
    'generate_pir'(options)
    $P0 = '_rules_option'(options, 'pbc_pir')
    'build_pbc_pir'($P0)
    $P0 = '_rules_option'(options, 'pbc_pbc')
    'build_pbc_pbc'($P0)
    .local pmc hook
    hook = options['hll_hook']
    if null hook goto make_programs
    hook(options :flat :named)
  make_programs:
    $P0 = '_rules_option'(options, 'exe_pbc')
    'build_exe_pbc'($P0)
    $P0 = '_rules_option'(options, 'installable_pbc')
    'build_installable_pbc'($P0)
    $P0 = '_rules_option'(options, 'html_pod')
    'build_html_pod'($P0)
    $P0 = '_rules_option'(options, 'man_pod')
    'build_man_pod'($P0)
.end

.sub 'generate_pir' :anon
    .param pmc options
    .local string flags
    flags = options['pir_pge_flags']
    $P0 = '_rules_option'(options, 'pir_pge')
    'build_pir_pge'($P0, flags)
    $P0 = '_rules_option'(options, 'pir_tge')
    'build_pir_tge'($P0)
    flags = options['pir_nqp_flags']
    $P0 = '_rules_option'(options, 'pir_nqp-rx')
    'build_pir_nqp_rx'($P0, flags)
    $P0 = '_rules_option'(options, 'pir_nqprx')
    'build_pir_nqp_rx'($P0, flags)
    $P0 = '_rules_option'(options, 'pir_nqp')
    'build_pir_nqp_rx'($P0, flags)
    $P0 = '_rules_option'(options, 'pir_winxed')
    'build_pir_winxed'($P0)
    $P0 = '_rules_option'(options, 'inc_pir')
    'build_inc_pir'($P0)
    $P0 = '_rules_option'(options, 'pir_pir')
    'build_pir_pir'($P0)
.end

.sub 'clean_step' :anon
    .param pmc options :slurpy :named
    'clean_targets'(options, 'pir_pge', 'pir_tge', 'pir_nqp-rx', 'pir_nqprx', 'pir_nqp', 'pir_winxed')
    'clean_targets'(options, 'inc_pir', 'pir_pir', 'pbc_pir', 'pbc_pbc', 'html_pod', 'man_pod')
    $P0 = '_rules_option'(options, 'exe_pbc')
    'clean_exe_pbc'($P0)
    $P0 = '_rules_option'(options, 'installable_pbc')
    'clean_installable_pbc'($P0)
.end

.sub 'clean_targets' :anon
    .param pmc options
    .param pmc keys :slurpy
  next_key:
    $S0 = shift keys
    $P0 = '_rules_option'(options, $S0)
    'clean_key'($P0)
    if keys goto next_key
.end
