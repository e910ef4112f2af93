// Values as the rest of the debugger sees them.
import type { RegisterType } from '../../unit/operand';
import type { Value } from '../../vm/values/value';
import type { Watchable } from '../stops/watches';

export { globalsOf } from './globals';
export { plainText } from './preview';
export { show } from './summary';

export interface TypedValue {
  readonly type: RegisterType;
  readonly value: Value;
}

export interface NamedValue extends TypedValue {
  readonly name: string;
  /** Takes a value of its own type. */
  readonly set?: (value: Value) => void;
  /** The register that holds it, if any. */
  readonly home?: Watchable;
  /** What follows its parent's expression to reach it, such as `[2]` or `.name`. */
  readonly step?: string;
  /** The expression that reaches it from any frame. */
  readonly expression?: string;
}
