# Parrot 8 has this file, with no constants in it.
