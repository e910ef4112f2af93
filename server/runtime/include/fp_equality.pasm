# Compares floats to within a millionth. The PIR macros use $N10 to $N12, and the PASM ones N10 to N12.

.macro_const FP_TOLERANCE 0.000001

.macro fp_distance(left, right, scratch_left, scratch_right, distance)
    set .scratch_left, .left
    set .scratch_right, .right
    sub .distance, .scratch_left, .scratch_right
    abs .distance
.endm

# Jumps to `target` when the two are close.
.macro fp_eq(left, right, target)
    .fp_distance(.left, .right, $N10, $N11, $N12)
    le $N12, .FP_TOLERANCE, .target
.endm

# Jumps to `target` when the two are apart.
.macro fp_ne(left, right, target)
    .fp_distance(.left, .right, $N10, $N11, $N12)
    ge $N12, .FP_TOLERANCE, .target
.endm

# A Test::More assertion that the two are close. It also uses $I0.
.macro fp_eq_ok(left, right, description)
    .fp_distance(.left, .right, $N10, $N11, $N12)
    isle $I0, $N12, .FP_TOLERANCE
    'ok'($I0, .description)
.endm

.macro fp_eq_pasm(left, right, target)
    .fp_distance(.left, .right, N10, N11, N12)
    le N12, .FP_TOLERANCE, .target
.endm

.macro fp_ne_pasm(left, right, target)
    .fp_distance(.left, .right, N10, N11, N12)
    ge N12, .FP_TOLERANCE, .target
.endm
