import { CallFlag, type RegisterType } from '../../unit/operand';
import { invalidOperation } from '../errors';
import { FixedPmcArray } from '../pmc/collections/fixed-pmc-array';
import { Hash } from '../pmc/collections/hash';
import { CallContext } from '../pmc/introspection/call-context';
import type { Pmc } from '../pmc/pmc';
import { type Str, textOf } from '../values/string';
import type { Value } from '../values/value';
import { type Arguments, Signature, typeOfFlags } from './signature';

/** Collects arguments whose number or names are not known until the call. */
class ArgumentBuilder {
  private readonly types: RegisterType[] = [];
  private readonly values: Value[] = [];
  private named: Map<string, { type: RegisterType; value: Value }> | undefined = undefined;

  add(type: RegisterType, value: Value): void {
    if (this.named !== undefined)
      throw invalidOperation('named arguments must follow all positional arguments');
    this.types.push(type);
    this.values.push(value);
  }

  addNamed(name: string, type: RegisterType, value: Value): void {
    if (this.named?.has(name)) throw invalidOperation('duplicate named argument in call');
    (this.named ??= new Map()).set(name, { type, value });
  }

  /** Spreads an array into positional arguments, or a hash into named ones. */
  addFlattened(aggregate: Pmc): void {
    if (aggregate instanceof Hash && aggregate.table.isUsual) {
      for (const entry of aggregate.table.slots) {
        if (entry !== undefined)
          (this.named ??= new Map()).set(textOf(entry.key as Str), { type: 'P', value: entry.value });
      }
    } else if (aggregate instanceof FixedPmcArray || aggregate.does('array')) {
      const count = aggregate.elements();
      for (let index = 0; index < count; index++) {
        this.types.push('P');
        this.values.push(aggregate.getPmcKeyedInt(index));
      }
    } else if (aggregate.does('hash')) {
      for (const iterator = aggregate.getIter(); iterator.getBool();) {
        const name = iterator.shiftString();
        (this.named ??= new Map()).set(textOf(name), { type: 'P', value: aggregate.getPmcKeyedStr(name) });
      }
    } else {
      throw invalidOperation('flattened parameters must be a hash or array');
    }
  }

  /** Passes on the arguments that a CallContext holds. */
  addContext(context: Pmc): void {
    if (!(context instanceof CallContext)) throw invalidOperation(':call_sig takes a CallContext');
    for (const { type, value } of context.positional) this.add(type, value);
    for (const [name, { type, value }] of context.named) this.addNamed(name, type, value);
  }

  finish(): Arguments {
    if (this.named === undefined) return { signature: new Signature(this.types), values: this.values };
    for (const { type, value } of this.named.values()) {
      this.types.push(type);
      this.values.push(value);
    }
    return { signature: new Signature(this.types, [...this.named.keys()]), values: this.values };
  }
}

/** Builds the arguments of a `set_args` or `set_returns` from its flags and the values of its operands. */
export function buildArguments(flags: readonly number[], operands: readonly Value[]): Arguments {
  const builder = new ArgumentBuilder();
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index];
    if (flag & CallFlag.CallSig) {
      builder.addContext(operands[index] as Pmc);
    } else if (flag & CallFlag.Spread) {
      builder.addFlattened(operands[index] as Pmc);
    } else if (flag & CallFlag.Named && typeOfFlags(flag) === 'S' && index + 1 < flags.length) {
      const name = textOf(operands[index++] as Str);
      builder.addNamed(name, typeOfFlags(flags[index]), operands[index]);
    } else {
      builder.add(typeOfFlags(flag), operands[index]);
    }
  }
  return builder.finish();
}
