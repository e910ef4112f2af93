// Finds the subs that take the place of an earlier one when the linked file is loaded.
import type { CompiledSub, Unit } from '../unit/unit';

/** One of the entries that a sub fills in its namespace or class. */
interface Entry {
  readonly kind: 'sub' | 'method' | 'vtable override';
  readonly name: string;
}

interface Definition {
  readonly sub: CompiledSub;
  readonly unit: Unit;
}

/** One warning for each such sub, naming both places. */
export function duplicateSubWarnings(units: readonly Unit[]): string[] {
  const known = new Map<string, Definition>();
  const warnings: string[] = [];
  for (const definition of units.flatMap((unit) => unit.subs.map((sub) => ({ sub, unit })))) {
    let warning: string | undefined;
    for (const entry of entriesOf(definition.sub)) {
      const key = keyOf(entry, definition.sub);
      const earlier = known.get(key);
      known.set(key, definition);
      if (earlier === undefined || areMultis(earlier.sub, definition.sub)) continue;
      warning ??= describe(entry, earlier, definition);
    }
    if (warning !== undefined) warnings.push(warning);
  }
  return warnings;
}

function areMultis(...subs: CompiledSub[]): boolean {
  return subs.every(({ multi }) => multi !== undefined);
}

/** A method or an override is in the namespace too only if it has `:nsentry`. */
function entriesOf({ flags, name, methodName, vtableName, namespaceEntry }: CompiledSub): Entry[] {
  if (flags.has('anon')) return [];
  const entries: Entry[] = [];
  if (methodName !== undefined)
    entries.push({ kind: 'method', name: methodName || (vtableName ?? name.value) });
  if (vtableName !== undefined) entries.push({ kind: 'vtable override', name: vtableName });
  if (entries.length === 0 || namespaceEntry !== undefined)
    entries.push({ kind: 'sub', name: namespaceEntry || name.value });
  // Compilers give their blocks the empty name, and reach them by id.
  return entries.filter((entry) => entry.name !== '');
}

/** An HLL's namespace has its name in lower case. */
function keyOf({ kind, name }: Entry, { hll, namespace }: CompiledSub): string {
  return JSON.stringify([hll.toLowerCase(), namespace.map(({ value }) => value), kind, name]);
}

function describe({ kind, name }: Entry, earlier: Definition, later: Definition): string {
  const fullName = [...later.sub.namespace.map(({ value }) => value), name].join(';');
  return `${placeOf(later)}: warning: the ${kind} '${fullName}' is already defined at ${placeOf(earlier)}`;
}

/** Names the input too, where the line is in an include or in the source of bytecode. */
function placeOf({ sub, unit }: Definition): string {
  const { file, range } = sub.origin;
  const place = `${file.name}:${range.start.line + 1}`;
  return file.name === unit.file.name ? place : `${place} (in ${unit.file.name})`;
}
