# Builds, tests and installs the greeter. Run `pir run setup.pir help` in this folder.

.sub 'main' :main
    .param pmc args
    $S0 = shift args
    load_bytecode 'distutils.pbc'

    .local pmc options, bytecode, programs
    options = new 'Hash'
    options['name'] = 'greeter'

    bytecode = new 'Hash'
    bytecode['Greeting.pbc'] = 'Greeting.pir'
    bytecode['greet.pbc'] = 'greet.pir'
    options['pbc_pir'] = bytecode

    programs = new 'Hash'
    programs['greet'] = 'greet.pbc'
    options['exe_pbc'] = programs
    options['installable_pbc'] = programs
    options['inst_lib'] = 'Greeting.pbc'

    .tailcall setup(args :flat, options :flat :named)
.end
