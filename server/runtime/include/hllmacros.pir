# Structured control flow. A condition is whatever may follow `if`; put code in braces.

# Ends a statement, so that one line can hold several.
.macro NL()

.endm

# Runs `body` when `test` holds.
.macro If(test, body)
    .IfElse({.test}, {.body}, {})
.endm

# Runs `body` when `test` does not hold.
.macro Unless(test, body)
    .IfElse({.test}, {}, {.body})
.endm

# Runs one of two blocks.
.macro IfElse(test, when_true, when_false)
    if .test goto .$holds
    .when_false
    goto .$after
.label $holds:
    .when_true
.label $after:
.endm

# Runs `body` for as long as `test` holds.
.macro While(test, body)
    .For({}, {.test}, {}, {.body})
.endm

# Runs `body` once, and again for as long as `test` holds.
.macro DoWhile(body, test)
.label $turn:
    .body
    if .test goto .$turn
.endm

# Runs `body` until it jumps out.
.macro Loop(body)
.label $turn:
    .body
    goto .$turn
.endm

# Runs `setup`, then `body` and `advance` for as long as `test` holds.
.macro For(setup, test, advance, body)
    .setup
    goto .$decide
.label $turn:
    .body
    .advance
.label $decide:
    if .test goto .$turn
.endm

# Runs `body` with `item` set to each element of `list` in turn.
.macro Foreach(item, list, body)
    .local int .$place, .$size
    .$place = 0
    .$size = .list
    goto .$decide
.label $turn:
    .item = .list[.$place]
    .body
    inc .$place
.label $decide:
    if .$place < .$size goto .$turn
.endm
