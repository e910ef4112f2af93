# The step `help`, also named `usage`.

.namespace []

.sub 'register_help_steps' :anon :load
    .const 'Sub' help = 'help_step'
    'register_step'('help', help)
    'register_step'('usage', help)
.end

.sub 'help_step' :anon
    .param pmc options :slurpy :named
    $S0 = '_option_or'('setup.pir', options, 'setup')
    $S1 = <<'USAGE'
usage: pir run %s [STEP | --OPTION VALUE]...

    build       Makes what is out of date. This is the default.
    test        Builds, then runs the tests.
    install     Copies what was built into place. With --root FOLDER, below that folder.
    uninstall   Removes what was installed.
    clean       Removes what was built.
    help        Prints this.
USAGE
    $S0 = '_format'($S1, $S0)
    $S0 = 'chomp'($S0)
    $S0 = '_option_or'($S0, options, 'usage')
    say $S0
.end
