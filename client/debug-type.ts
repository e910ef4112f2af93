/** The `type` of our launch configurations and sessions. */
export const DEBUG_TYPE = 'pir';
