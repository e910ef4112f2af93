// The variables in which generated code holds the values of a call or a return. `s` is their signature.

/** Up to this many values need no array. */
export const SHORT_VARIABLES = ['x', 'y', 'z'] as const;

/** All of them. `v` is the array for any other values. */
export const PASSING_VARIABLES = `s, v, ${SHORT_VARIABLES.join(', ')}`;
