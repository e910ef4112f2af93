// What is kept of a preprocessed passage, and whether it still holds after an edit.
import type { DiagnosticQuota } from '../source/diagnostic-quota';
import type { Passage } from '../source/span';
import type { Macro } from './definitions';
import { admit, type IncludeEnvironment, isUnchanged } from './includes';
import { LIMIT_EXCEEDED, type Usage } from './limits';
import type { FinishedOutput } from './output';
import { filesOf } from './program';

/** The preprocessor's state, carried from one passage to the next. */
export interface Environment extends IncludeEnvironment {
  readonly macros: Map<string, Macro>;
  readonly quota: DiagnosticQuota;
  callsNumbered: number;
}

export interface PassageResult {
  readonly output: FinishedOutput;
  /** Undefined for a passage with no macro and no include, as most subs are. */
  readonly context: Context | undefined;
}

/** What a result depends on beside its text, and what it uses up. */
interface Context {
  /** The macros that it looked up before it defined them itself, and what it found. */
  readonly lookups: ReadonlyMap<string, Macro | undefined>;
  /** The passages that asked for their file's `.DATA`, and what they got. */
  readonly dataLookups: ReadonlyMap<Passage, Macro | undefined>;
  readonly firstCallNumber: number;
  readonly callsNumbered: number;
  readonly cost: Usage;
}

/** A result with one of these diagnostics depends on more than its text, macros and includes, and is not reused. */
const UNREPEATABLE = new Set([LIMIT_EXCEEDED, 'include-cycle', 'unreadable-include']);

/** Tells whether the result is still valid, and if so applies its effects to the environment. */
export function replay({ output, context }: PassageResult, environment: Environment): boolean {
  if (output.diagnostics.some(({ code }) => UNREPEATABLE.has(code))) return false;
  if (context === undefined) return true;
  const { lookups, dataLookups, firstCallNumber, callsNumbered, cost } = context;
  if (callsNumbered > 0 && environment.callsNumbered !== firstCallNumber) return false;
  for (const [name, macro] of lookups) {
    if (environment.macros.get(name) !== macro) return false;
  }
  if (!output.includes.every((include) => isUnchanged(include, environment))) return false;
  for (const [passage, data] of dataLookups) {
    if (environment.tails.of(passage.file)?.data !== data) return false;
  }
  if (admit(output.includes.flatMap(filesOf), environment) !== undefined) return false;

  const { usage } = environment;
  for (const macro of output.macros) environment.macros.set(macro.name.text, macro);
  environment.callsNumbered += callsNumbered;
  usage.includes += cost.includes;
  usage.includedCharacters += cost.includedCharacters;
  usage.expandedTokens += cost.expandedTokens;
  return true;
}
