# A small shop's stock. Things to try in VS Code:
#   F12 on 'add_item' or on an included path jumps there.
#   "PIR: Expand Macro" on .for_each shows what it becomes.
#   F5 runs the program, and stops at your breakpoints.

.include 'control.pir'
.include 'inventory/stock.pir'

.sub 'main' :main
    .local pmc stock, seeds, perches, item
    stock = new 'ResizablePMCArray'
    seeds = 'add_item'(stock, 'seed bags', 12)
    perches = 'add_item'(stock, 'perches', 2)
    'add_item'(stock, 'crackers', 40)

    'take'(seeds, 9)

    push_eh refused
    'take'(perches, 3)
    pop_eh
    goto report

  refused:
    .local pmc error
    .get_results (error)
    pop_eh
    $S0 = error['message']
    print 'Order refused: '
    say $S0

  report:
    print <<'HEADING'
In stock
--------
HEADING
    .for_each(item, stock, {
        $S0 = 'describe'(item)
        say $S0
    })
.end
