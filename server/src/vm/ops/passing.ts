// The ops that set the values of a call or a return, and those that take them.
import { CallFlag, type Operand, type SignatureOperand } from '../../unit/operand';
import { buildArguments } from '../calls/arguments';
import { isNameFlag, ParameterList, type Role } from '../calls/parameters';
import { Signature, typeOfFlags } from '../calls/signature';
import type { OpDefinition, OpSite, OpTable } from '../codegen/op-implementation';
import { SHORT_VARIABLES } from '../codegen/passing-variables';

function flagsAt({ instruction }: OpSite): readonly number[] {
  return (instruction.operands[0] as SignatureOperand).flags;
}

/**
 * A call's signature and the operand position of each value, counted after the flags. Undefined if the signature is
 * known only at run time, as with `:flat`.
 */
export function staticArguments(
  operands: readonly Operand[],
): { signature: Signature; positions: number[] } | undefined {
  const { flags } = operands[0] as SignatureOperand;
  const names: string[] = [];
  const positions: number[] = [];
  let types = '';
  for (let index = 0; index < flags.length; index++) {
    if (isNameFlag(flags[index])) {
      const name = operands[1 + index++];
      if (name.kind !== 'string' || names.includes(name.value) || index === flags.length) return undefined;
      names.push(name.value);
    } else if (names.length > 0) {
      return undefined;
    }
    if (flags[index] & (CallFlag.Spread | CallFlag.CallSig)) return undefined;
    positions.push(index);
    types += typeOfFlags(flags[index]);
  }
  const unnamed = Signature.of(types);
  return { signature: names.length > 0 ? new Signature(unnamed.types, names) : unnamed, positions };
}

/** The frame fields in which the values of `SHORT_VARIABLES` arrive. */
const SHORT_FIELDS = ['first', 'second', 'third'];
export const PASSING_OPS: ReadonlySet<string> = new Set(['set_args', 'set_returns']);

interface ShortPassing {
  /** The index of the `set_args` or `set_returns` instruction. */
  readonly index: number;
  readonly count: number;
  /** The most values that the call or return can pass without an array. */
  readonly capacity: number;
}

/** How the call or return that ends the site's block gets its values, if they fit in the short variables. */
function shortPassing({ routine, block }: OpSite): ShortPassing | undefined {
  if (block.end - block.start < 2) return undefined;
  const { instructions, isCoroutine } = routine.compiled;
  const ending = instructions[block.end - 1].op.form.name;
  const isReturn = ending === (isCoroutine ? 'yield' : 'returncc');
  if (!(isReturn || /^(invoke|tailcall|callmethod)/.test(ending))) return undefined;
  const capacity = isReturn ? 1 : SHORT_VARIABLES.length;
  for (let index = block.end - 2; index >= block.start; index--) {
    const { op, operands } = instructions[index];
    if (!PASSING_OPS.has(op.form.name)) continue;
    const { flags } = operands[0] as SignatureOperand;
    const isPlain = flags.every(
      (flag) => (flag & (CallFlag.Named | CallFlag.Spread | CallFlag.CallSig)) === 0,
    );
    return isPlain && flags.length <= capacity ? { index, count: flags.length, capacity } : undefined;
  }
  return undefined;
}

/** The code for the values of the site's call or return, if they are not in `v`. */
export function shortValues(site: OpSite): string | undefined {
  const short = shortPassing(site);
  if (short === undefined) return undefined;
  const values = SHORT_VARIABLES.map((name, index) => (index < short.count ? name : 'null'));
  return values.slice(0, short.capacity).join(', ');
}

const passValues: OpDefinition = {
  kind: 'statement',
  emit: (site) => {
    const { inputs, use } = site;
    const known = staticArguments(site.instruction.operands);
    const values = known?.positions.map((position) => inputs[position]) ?? [];
    if (known !== undefined && shortPassing(site)?.index === site.index) {
      return [
        `s = ${use(known.signature)};`,
        ...values.map((value, index) => `${SHORT_VARIABLES[index]} = ${value};`),
      ].join(' ');
    }
    if (known !== undefined) return `s = ${use(known.signature)}; v = [${values.join(', ')}];`;
    return `t = ${use(buildArguments)}(${use(flagsAt(site))}, [${inputs.join(', ')}]); s = t.signature; v = t.values;`;
  },
};

/** The fast path for an exact signature match: copies the values to registers with no check or conversion. */
function copyValues({ outputs }: OpSite): string {
  const given = (index: number): string =>
    outputs.length > SHORT_FIELDS.length
      ? `t[${index}]`
      : `t === null ? f.${SHORT_FIELDS[index]} : t[${index}]`;
  return `t = f.passed; ${outputs.map((output, index) => `${output} = ${given(index)};`).join(' ')}`;
}

function receiveValues(role: Role): OpDefinition {
  return {
    kind: 'statement',
    emit: (site) => {
      const { inputs: names, outputs, use } = site;
      const list = ParameterList.of(flagsAt(site), role);
      const bind = `${use(list)}.bind(f.signature, f.values${names.length > 0 ? `, [${names.join(', ')}]` : ''})`;
      if (outputs.length === 0) return `if (f.errorFlags & ${list.countCheck}) ${bind};`;
      const bound = `t = ${bind}; ${outputs.map((output, index) => `${output} = t[${index}];`).join(' ')}`;
      if (list.exactMatch === undefined) return bound;
      return `if (f.signature === ${use(list.exactMatch)}) { ${copyValues(site)} } else { ${bound} }`;
    },
  };
}

export const passingOps: OpTable = {
  set_args_p: passValues,
  set_returns_p: passValues,
  get_params_p: receiveValues('parameters'),
  get_results_p: receiveValues('results'),
};
