#!parrot
# Tests of the shop's stock. They appear in the Test Explorer, where they can be run and debugged.

.include 'control.pir'
.include 'inventory/stock.pir'

.sub 'main' :main
    .include 'test_more.pir'
    plan(3)

    .local pmc stock, seeds
    stock = new 'ResizablePMCArray'
    seeds = 'add_item'(stock, 'seed bags', 12)
    $I0 = elements stock
    is($I0, 1, 'adds an item')

    'take'(seeds, 9)
    $S0 = 'describe'(seeds)
    is($S0, 'seed bags: 3 (low)', 'takes from an item')

    push_eh refused
    'take'(seeds, 4)
  refused:
    pop_eh
    $S0 = 'describe'(seeds)
    is($S0, 'seed bags: 3 (low)', 'keeps the stock when an order is too large')
.end
