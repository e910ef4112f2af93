// Limits far above real use, so that runaway macros and includes are refused quickly.

export const MAX_MACRO_DEPTH = 200;
export const MAX_INCLUDE_DEPTH = 100;
export const MAX_INCLUDES = 5_000;
export const MAX_INCLUDED_CHARACTERS = 16_000_000;
/** In tokens read while expanding; a long string or heredoc counts as several. */
export const MAX_LINE_EXPANSION = 250_000;
export const MAX_PROGRAM_EXPANSION = 1_000_000;

export const LIMIT_EXCEEDED = 'limit-exceeded';

/** Abandons the line being expanded. */
export class LimitError extends Error {}

/** How much of each limit is used. */
export interface Usage {
  includes: number;
  includedCharacters: number;
  expandedTokens: number;
}

export function noUsage(): Usage {
  return { includes: 0, includedCharacters: 0, expandedTokens: 0 };
}

export function overLimit(what: string, limit: number, unit: string): string {
  return `${what} over the limit of ${limit.toLocaleString('en-US')} ${unit}.`;
}
