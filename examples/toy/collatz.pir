# Written as a compiler would emit it: each .annotate points back at collatz.toy.

.sub 'steps_to_one'
    .param int n
.annotate 'file', 'collatz.toy'
.annotate 'line', 5
    .local int steps
    steps = 0
  while_1:
.annotate 'line', 6
    if n == 1 goto end_while_1
.annotate 'line', 7
    $I0 = n % 2
    if $I0 != 0 goto else_2
.annotate 'line', 8
    n = n / 2
    goto end_if_2
  else_2:
.annotate 'line', 10
    $I1 = 3 * n
    n = $I1 + 1
  end_if_2:
.annotate 'line', 12
    steps = steps + 1
    goto while_1
  end_while_1:
.annotate 'line', 14
    .return (steps)
.end

.sub 'main' :main
.annotate 'line', 18
    .local int start
    start = 6
.annotate 'line', 19
    .local int steps
    steps = 'steps_to_one'(start)
.annotate 'line', 20
    print start
    print ' reaches 1 in '
    print steps
    say ' steps'
.end
