# Greets the names on the command line.

.sub 'main' :main
    .param pmc args
    $S0 = shift args
    load_bytecode 'Greeting.pbc'

    $P0 = get_global ['Greeting'], 'text_for'
    $S0 = $P0(args)
    say $S0
.end
