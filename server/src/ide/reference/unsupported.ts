// What Parrot has and this VM refuses to run. A test holds it against the VM.
import type { OpForm } from '../../opcodes/op';
import { methodsOf } from './pmc-types';
import { lowLevel } from './pmc-types/low-level';

const UNSUPPORTED_OPS: ReadonlySet<string> = new Set([
  ...['check_events__', 'runinterp'],
  ...['debug_break', 'debug_load', 'debug_print', 'trap'],
]);

/** The tables have no methods for such a type, so nothing can be said of a call on it. */
export function isUnsupportedType(typeName: string): boolean {
  return Object.hasOwn(lowLevel, typeName);
}

/** For a method, its own or an inherited one, of a type that is supported. */
export function isUnsupportedMethod(typeName: string, method: string): boolean {
  return methodsOf(typeName).some(({ name, isSupported }) => name === method && !isSupported);
}

/** For Parrot's own ops. Those of a project's native library are never supported, and are not known here. */
export function isUnsupportedOp(form: OpForm): boolean {
  return UNSUPPORTED_OPS.has(form.name);
}
