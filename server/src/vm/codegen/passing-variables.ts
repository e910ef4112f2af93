// The variables in which generated code holds the values of a call or a return. `s` is their signature.

/** A call with up to three values holds them in these variables, which avoids an array. */
export const SHORT_VARIABLES = ['x', 'y', 'z'] as const;

/** All the passing variables. `v` is the array used when the values are not in the short variables. */
export const PASSING_VARIABLES = `s, v, ${SHORT_VARIABLES.join(', ')}`;
