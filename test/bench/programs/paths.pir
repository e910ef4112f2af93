# Each sub takes one path through the VM COUNT times: paths.pir NAME COUNT

.sub 'main' :main
    .param pmc argv

    $S0 = argv[1]
    $I0 = argv[2]
    $P0 = get_global $S0
    $P1 = $P0($I0)
    say $P1
.end

.macro times(count, body)
    .local int turn
    turn = 0
.label $again:
    .body
    inc turn
    if turn < .count goto .$again
.endm

.sub 'arithmetic'
    .param int count

    $I0 = 1
    .times(count, {
        $I0 *= 31
        $I0 += turn
        $I0 %= 1000003
    })
    .return ($I0)
.end

.sub 'hashing'
    .param int count

    $I0 = 2166136261
    .times(count, {
        $I0 ~= turn
        $I0 *= 16777619
        $I0 &= 0xffffffff
    })
    .return ($I0)
.end

.sub 'float_text'
    .param int count

    .times(count, {
        $N0 = turn
        $N0 /= 7
        $S0 = $N0
    })
    .return ($S0)
.end

.sub 'calls'
    .param int count

    $I0 = 0
    .times(count, {$I0 = 'successor'($I0)})
    .return ($I0)
.end

.sub 'successor'
    .param int n

    inc n
    .return (n)
.end

.sub 'methods'
    .param int count

    $P0 = newclass 'Counter'
    addattribute $P0, 'total'
    $P0 = new $P0
    $P1 = box 0
    setattribute $P0, 'total', $P1
    .times(count, {$P0.'bump'()})
    .return ($P1)
.end

.sub 'closures'
    .param int count

    .lex '$total', $P0
    $P0 = box 0
    .const 'Sub' inner = 'bump_outer'
    $P1 = newclosure inner
    .times(count, {$P1()})
    .return ($P0)
.end

.sub 'bump_outer' :outer('closures')
    $P0 = find_lex '$total'
    inc $P0
.end

.sub 'tail_calls'
    .param int count

    if count goto more
    .return (0)
  more:
    dec count
    .tailcall 'tail_calls'(count)
.end

.sub 'yields'
    .param int count

    .times(count, {$I0 = 'numbers'()})
    .return ($I0)
.end

.sub 'numbers'
    $I0 = 0
  again:
    inc $I0
    .yield ($I0)
    goto again
.end

.sub 'append'
    .param int count

    $S0 = ''
    .times(count, {$S0 .= 'ab'})
    $I0 = index $S0, 'c'
    .return ($I0)
.end

.sub 'pushes'
    .param int count

    $P0 = new 'ResizablePMCArray'
    .times(count, {push $P0, $P0})
    $I0 = elements $P0
    .return ($I0)
.end

.sub 'shifts'
    .param int count

    $P0 = new 'ResizableIntegerArray'
    $P0 = count
    .times(count, {$I0 = shift $P0})
    $I0 = elements $P0
    .return ($I0)
.end

.sub 'unshifts'
    .param int count

    $P0 = new 'ResizableIntegerArray'
    .times(count, {unshift $P0, turn})
    $I0 = elements $P0
    .return ($I0)
.end

.sub 'inserts'
    .param int count

    $P0 = new 'Hash'
    .times(count, {
        $S0 = turn
        $P0[$S0] = $P0
    })
    $I0 = elements $P0
    .return ($I0)
.end

.sub 'reinserts'
    .param int count

    $P0 = new 'Hash'
    .times(count, {
        $S0 = turn
        $P0[$S0] = $P0
        $P0['busy'] = $P0
        delete $P0['busy']
    })
    $I0 = elements $P0
    .return ($I0)
.end

.sub 'type_changes'
    .param int count

    $P0 = new 'Integer'
    .times(count, {
        $P0 = 0.5
        $P0 = turn
    })
    .return ($P0)
.end

.sub 'indexing'
    .param int count

    $S0 = repeat utf8:"é😀", count
    $I1 = 0
    .times(count, {
        $I0 = ord $S0, turn
        $I1 += $I0
    })
    .return ($I1)
.end

.namespace ['Counter']

.sub 'bump' :method
    $P0 = getattribute self, 'total'
    inc $P0
.end
