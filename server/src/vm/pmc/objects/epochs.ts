/** Counters that say when a cached lookup has gone stale. A cache keeps the value that it saw. */
export const epochs = {
  /** Incremented when a namespace gains or loses a name. */
  names: 0,
  /** Incremented when a name may mean another class, or a class may have other methods, overrides or parents. */
  types: 0,
  /** Incremented when a lexical may have another register, or a pad of another type. */
  lexicals: 0,
};
