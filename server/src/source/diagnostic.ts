import { isIgnored } from './ignore-comments';
import type { ProjectOptions } from './options';
import type { Expansion, Origin } from './origin';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface RelatedPlace {
  readonly origin: Origin;
  readonly message: string;
}

export interface TextEdit {
  /** The text to replace; an empty range inserts. */
  readonly origin: Origin;
  readonly newText: string;
}

/** A rewrite that mends the fault. That of a `portability` warning keeps the meaning of the program. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** Its edits are made all together or not at all, even where some alone would keep the meaning. */
  readonly isIndivisible?: boolean;
}

export interface Diagnostic {
  /** Stable and in kebab case: users name it in `pir.json`. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly origin: Origin;
  /** Beside the include and macro chain, which `expansionChain` derives from the origin. */
  readonly related?: readonly RelatedPlace[];
  readonly fix?: Fix;
  /** The likely intended word, for a misspelling, without quotes. It is a guess, so never applied automatically. */
  readonly meant?: string;
  /** The text is unused or unreachable, and an editor may fade it. */
  readonly isUnnecessary?: boolean;
  /** For `portability`: Parrot 8 compiles the line and fails only on running it, so `strict` lets it pass. */
  readonly failsAtRunTime?: boolean;
  /** What Parrot says after `error:imcc:`, where programs may match on it. */
  readonly parrotMessage?: string;
}

/** The code of every form that runs here and that Parrot 8 refuses. */
export const PORTABILITY = 'portability';

/** The code of a form that is recognised and can't be run. */
export const NOT_SUPPORTED = 'not-supported';

export function errorAt(origin: Origin, code: string, message: string, parrotMessage?: string): Diagnostic {
  return { code, severity: 'error', message, origin, parrotMessage };
}

export function portabilityAt(origin: Origin, message: string, fix?: Fix): Diagnostic {
  return { code: PORTABILITY, severity: 'warning', message, origin, fix };
}

export function runTimePortabilityAt(origin: Origin, message: string, fix?: Fix): Diagnostic {
  return { ...portabilityAt(origin, message, fix), failsAtRunTime: true };
}

export function replacement(origin: Origin, newText: string): Fix {
  const title = newText === '' ? 'Remove it' : `Change to ${newText}`;
  return { title, edits: [{ origin, newText }] };
}

/** The macro calls and includes that led to an origin, innermost first. */
export function expansionChain(origin: Origin): RelatedPlace[] {
  const chain: RelatedPlace[] = [];
  for (let step = origin.expansion; step; step = step.site.expansion) {
    chain.push({ origin: step.site, message: describeExpansion(step) });
  }
  return chain;
}

function describeExpansion({ kind, name, standIn }: Expansion): string {
  if (kind === 'macro') return `in this call of .${name}`;
  return standIn?.isGuess ? `${name} is probably included through this file` : `${name} is included here`;
}

/** Applies `strict`, `rules` and `# pir-ignore`. An error stays an error, as the program can't be compiled. */
export function applyRules(
  diagnostics: readonly Diagnostic[],
  options: Pick<ProjectOptions, 'strict' | 'rules'>,
): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    if (diagnostic.severity === 'error') return diagnostic;
    const isRefused = options.strict && diagnostic.code === PORTABILITY && !diagnostic.failsAtRunTime;
    if (!isRefused && isIgnored(diagnostic.code, diagnostic.origin)) return [];
    const severity = isRefused ? 'error' : (options.rules.get(diagnostic.code) ?? diagnostic.severity);
    if (severity === 'off') return [];
    return severity === diagnostic.severity ? diagnostic : { ...diagnostic, severity };
  });
}
