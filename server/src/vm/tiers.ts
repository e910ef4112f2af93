// The ways to run a sub. Each gives the same result; docs/architecture.md says how they differ.
export const TIERS = ['auto', 'packed', 'compiled', 'direct', 'debug'] as const;

export type Tier = (typeof TIERS)[number];

/** When a sub moves from one tier to the next. */
export interface CompilePolicy {
  /** Subs are compiled on their first call until this many instructions have been, which covers a small program. */
  readonly eagerInstructions: number;
  /** A packed sub is compiled after running this many instructions, plus `runsBeforeCompiling` times its length. */
  readonly instructionsBeforeCompiling: number;
  readonly runsBeforeCompiling: number;
  /** A sub that needs no frame runs without one after this many calls. A failed attempt repeats one call's work. */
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
