=head1 distutils

Builds, tests and installs a project from a description of it, which is by custom in F<setup.pir>.

    .sub 'main' :main
        .param pmc args
        $S0 = shift args
        load_bytecode 'distutils.pbc'
        $P0 = new 'Hash'
        $P0['hello.pbc'] = 'hello.pir'
        .tailcall setup(args :flat, 'pbc_pir' => $P0)
    .end

It loads C<osutils> too. Subs whose names start with C<_> are private.

=cut

.namespace []

.sub '_load_distutils' :anon :load :init
    load_bytecode 'osutils.pbc'
    load_bytecode 'distutils/options.pbc'
    load_bytecode 'distutils/configuration.pbc'
    load_bytecode 'distutils/project.pbc'
    load_bytecode 'distutils/commands.pbc'
    load_bytecode 'distutils/rules.pbc'
    load_bytecode 'distutils/steps.pbc'
    load_bytecode 'distutils/compile.pbc'
    load_bytecode 'distutils/programs.pbc'
    load_bytecode 'distutils/manuals.pbc'
    load_bytecode 'distutils/build.pbc'
    load_bytecode 'distutils/tap.pbc'
    load_bytecode 'distutils/test.pbc'
    load_bytecode 'distutils/install.pbc'
    load_bytecode 'distutils/help.pbc'
    load_bytecode 'distutils/unsupported.pbc'
.end
