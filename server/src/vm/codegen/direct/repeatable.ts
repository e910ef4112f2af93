// Decides which instructions direct code may contain: those that can be run again with no observable effect.
import type { Operand, Register } from '../../../unit/operand';
import { DELEGATE_ATTRIBUTE } from '../../pmc/objects/layout';
import type { Step } from '../step';

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Ops that have no side effects as long as no operand is a PMC. */
const COMPUTING = names(`
  add sub mul div fdiv mod cmod neg abs inc dec ceil floor sqrt pow gcd lcm fact is_inf_or_nan
  band bor bxor bnot shl shr lsr
  sin cos tan asin acos atan sinh cosh tanh exp ln log2 log10
  set cmp issame isntsame isnull
  concat repeat substr chopn replace index rindex ord chr upcase downcase bytelength
  is_cclass find_cclass find_not_cclass`);

/** Ops that read their PMC operands without changing them. */
const READING = names(`
  if unless eq ne lt le gt ge cmp iseq isne islt isle isgt isge issame isntsame istrue isfalse isnull
  exists defined elements getattribute isa box get_global get_hll_global get_root_global`);

const CREATING = names('new_p_s new_p_p new_p_s_i new_p_p_i');

/** Ops that mutate the PMC in their first operand, but no PMC that it refers to. */
const FILLING = names(`
  set_p_i set_p_n set_p_s assign_p_i assign_p_n assign_p_s
  set_p_ki_i set_p_ki_n set_p_ki_s set_p_ki_p push_p_i push_p_n push_p_s push_p_p setattribute_p_s_p`);

/** Whether the instruction's only effects are to write a register, branch within the sub or create a PMC. */
export function onlyReads({ instruction, definition, outputs, branch }: Step): boolean {
  const { name, id, parameters } = instruction.op.form;
  if (definition.takesAddress || branch?.sub !== undefined) return false;
  if (name === 'branch') return branch !== undefined;
  if (definition.isPure) return definition.kind === 'expression';
  if (READING.has(name) || CREATING.has(id) || (name === 'set' && outputs.length > 0)) return true;
  return COMPUTING.has(name) && parameters.every(({ type }) => type !== 'PMC');
}

/** Whether the name may be the delegate attribute. Setting that would forward later writes to a shared PMC. */
function mayNameDelegate(name: Operand): boolean {
  return name.kind !== 'string' || name.value === DELEGATE_ATTRIBUTE;
}

/** The register whose PMC the instruction mutates, if it is a `FILLING` op that direct code may run. */
export function filledBy({ instruction: { op, operands } }: Step): Register | undefined {
  if (!FILLING.has(op.form.id) || operands[0].kind !== 'register') return undefined;
  return op.form.name === 'setattribute' && mayNameDelegate(operands[1]) ? undefined : operands[0];
}

/** The indexes of the PMC registers that can hold something other than what this call made with `new`. */
export function sharedRegisters(steps: readonly Step[]): Set<number> {
  const written = steps.flatMap(({ instruction, outputs }) =>
    CREATING.has(instruction.op.form.id) ? [] : outputs,
  );
  return new Set(written.filter(({ type }) => type === 'P').map(({ index }) => index));
}
