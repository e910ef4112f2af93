#!parrot

.sub 'main' :main
    .include 'test_more.pir'
    load_bytecode 'Greeting.pbc'
    plan(2)

    .local pmc text_for, names
    text_for = get_global ['Greeting'], 'text_for'
    names = new 'ResizableStringArray'
    $S0 = text_for(names)
    is($S0, 'Hello, world!', 'greets the world')

    names = split ' ', 'Ada Alan'
    $S0 = text_for(names)
    is($S0, 'Hello, Ada and Alan!', 'greets each name')
.end
