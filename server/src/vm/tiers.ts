// The ways to run a sub. Each gives the same result; docs/architecture.md says how they differ.
export const TIERS = ['auto', 'packed', 'compiled', 'direct', 'debug'] as const;

export type Tier = (typeof TIERS)[number];

/** When a sub moves from one tier to the next. */
export interface CompilePolicy {
  /** So many instructions are compiled on their sub's first call, which covers all of a small program. */
  readonly eagerInstructions: number;
  /** Any other sub is compiled when it has run so many instructions, and then each of its own so many times more. */
  readonly instructionsBeforeCompiling: number;
  readonly runsBeforeCompiling: number;
  /** A sub that needs no frame runs without one after so many calls. A failed attempt repeats one call's work. */
  readonly callsBeforeDirect: number;
  /** The room for packed code, in 32-bit words. Once it is used up, subs are compiled on their first call again. */
  readonly packedWords: number;
}

const AUTOMATIC: CompilePolicy = {
  eagerInstructions: 1500,
  instructionsBeforeCompiling: 2_000_000,
  runsBeforeCompiling: 3000,
  callsBeforeDirect: 100,
  packedWords: 2 ** 21,
};

export const POLICIES: Readonly<Record<Tier, CompilePolicy>> = {
  auto: AUTOMATIC,
  packed: { ...AUTOMATIC, eagerInstructions: 0, instructionsBeforeCompiling: Infinity },
  compiled: { ...AUTOMATIC, eagerInstructions: Infinity, callsBeforeDirect: Infinity },
  direct: { ...AUTOMATIC, eagerInstructions: Infinity, callsBeforeDirect: 0 },
  // A debug hook overrides any policy.
  debug: AUTOMATIC,
};
