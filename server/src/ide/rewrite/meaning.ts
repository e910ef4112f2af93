// Checks that a rewrite does not change what a program compiles to.
import type { Analysis } from '../../analysis/analysis';
import type { SubBody } from '../../analysis/sub-body';
import type { Label, Variable } from '../../analysis/symbols';
import { PORTABILITY } from '../../source/diagnostic';
import { sha256 } from '../../source/platform/crypto';

export interface Meaning {
  /** Equal for two texts that compile to the same, whatever their variables and labels are called. */
  readonly digest: string;
  readonly errorCount: number;
}

/** These say where and how something is written. */
const PLACE_KEYS = new Set(['origin', 'nameOrigin', 'definition', 'writtenName']);

const digestsByBody = new WeakMap<SubBody, string>();

export function keepsMeaning(before: Meaning, after: Meaning): boolean {
  return after.digest === before.digest && after.errorCount <= before.errorCount;
}

export function meaningOf({ subs, diagnostics }: Analysis): Meaning {
  const parts: string[] = [];
  for (const { hll, namespace, leadingAnnotations, body } of subs) {
    parts.push(JSON.stringify([hll, namespace, leadingAnnotations], withoutPlaces));
    const digest = digestsByBody.get(body) ?? digestOf(body);
    digestsByBody.set(body, digest);
    parts.push(digest);
  }
  const errors = diagnostics.filter(({ code, severity }) => severity === 'error' && code !== PORTABILITY);
  return { digest: sha256(parts), errorCount: errors.length };
}

function digestOf({ header, lexicals, steps, symbols }: SubBody): string {
  const ownSymbols = new Set(symbols);
  const numbers = new Map<Variable | Label, number>();
  const withoutNames = (key: string, value: unknown): unknown => {
    if (!isVariableOrLabel(value)) return withoutPlaces(key, value);
    // In PASM a label may be another sub's, and only its name says which.
    if (value.kind === 'label' && !ownSymbols.has(value)) return value.name;
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return [numbers.get(value), ...(value.kind === 'variable' ? [value.type, value.physical] : [])];
  };
  return sha256([header, lexicals, ...steps].map((part) => JSON.stringify(part, withoutNames)));
}

function isVariableOrLabel(value: unknown): value is Variable | Label {
  if (typeof value !== 'object' || value === null || !('definition' in value && 'kind' in value))
    return false;
  return value.kind === 'variable' || value.kind === 'label';
}

function withoutPlaces(key: string, value: unknown): unknown {
  if (PLACE_KEYS.has(key)) return undefined;
  if (value instanceof Map) return [...value];
  return typeof value === 'bigint' ? String(value) : value;
}
