# Flags for loadlib.

.macro_const Parrot_dlopen_global_FLAG 1
