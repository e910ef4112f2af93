export const withIncludeAndMacro = {
  'main.pir': `
.include 'lib/shapes.pir'

.macro bump(counter)
    inc .counter
    .counter *= 2
.endm

.sub main :main
    .local int total
    total = 1
    .bump(total)
    .bump(total)
    $I0 = area(total, 3)
    say $I0
.end
`,
  'lib/shapes.pir': `
.sub area
    .param int width
    .param int height

    $I0 = width * height
    .return ($I0)
.end
`,
};

export const annotated = {
  'count.toy': 'i = 0\nwhile i < 2:\n  show(i)\n  i += 1\n\nfun show(n):\n  print n\n',
  'main.pir': `
.sub main :main
    .local int i
    .annotate 'file', 'count.toy'
    .annotate 'line', 1
    i = 0
  loop:
    .annotate 'line', 2
    $I0 = islt i, 2
    unless $I0 goto done
    .annotate 'line', 3
    show(i)
    .annotate 'line', 0
    noop
    .annotate 'line', 4
    inc i
    goto loop
  done:
    .annotate 'line', 0
.end

.sub show
    .param int n
    .annotate 'line', 7
    print n
    print "\\n"
.end
`,
};
