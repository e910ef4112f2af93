// The vtable entries that ops call on their operands. A test runs each of these on the VM.
import type { OpForm } from '../../opcodes/op';

export interface OpNeed {
  /** The operand's index. A key counts as an operand of its own. */
  readonly operand: number;
  /** Parrot's name for the vtable entry, as in `:vtable`. */
  readonly entry: string;
}

/** By `OpForm.id`. */
const needs = new Map<string, OpNeed[]>();

/** Notes that each of the forms calls the entry on that operand. */
function add(operand: number, entry: string, ...formIds: string[]): void {
  for (const id of formIds) needs.set(id, [...(needs.get(id) ?? []), { operand, entry }]);
}

/** How entries name each register type. Those for the ends of an array say `float` in place of `number`. */
const VALUE_TYPES = { i: 'integer', n: 'number', s: 'string', p: 'pmc' };
const KEY_TYPES = { k: 'keyed', ki: 'keyed_int' };
const RIGHT_OPERAND_SUFFIXES = { p: '', i: '_int', n: '_float' };

function addValueOps(): void {
  add(1, 'get_integer', 'set_i_p');
  add(1, 'get_number', 'set_n_p');
  add(1, 'get_string', 'set_s_p', 'print_p_p', 'sprintf_p_p_p');
  add(0, 'get_string', 'print_p', 'say_p', 'printerr_p');
  add(1, 'get_repr', 'get_repr_s_p');
  add(1, 'substr', 'substr_s_p_i_i');
  add(0, 'set_integer_native', 'set_p_i', 'assign_p_i');
  add(0, 'set_number_native', 'set_p_n', 'assign_p_n');
  add(0, 'set_string_native', 'set_p_s');
  add(0, 'assign_string_native', 'assign_p_s');
  add(0, 'assign_pmc', 'assign_p_p');
  add(0, 'set_pmc', 'setref_p_p');
  add(1, 'get_pmc', 'deref_p_p');
  add(1, 'clone', 'clone_p_p', 'copy_p_p', 'newclosure_p_p');
  add(0, 'morph', 'morph_p_p');
}

function addAggregateOps(): void {
  for (const [code, type] of Object.entries(VALUE_TYPES)) {
    const element = type === 'number' ? 'float' : type;
    for (const op of ['push', 'unshift']) add(0, `${op}_${element}`, `${op}_p_${code}`);
    for (const op of ['pop', 'shift']) add(1, `${op}_${element}`, `${op}_${code}_p`);
    for (const [key, keyed] of Object.entries(KEY_TYPES)) {
      add(1, `get_${type}_${keyed}`, `set_${code}_p_${key}`);
      add(0, `set_${type}_${keyed}`, `set_p_${key}_${code}`);
    }
  }
  for (const [key, keyed] of Object.entries(KEY_TYPES)) {
    for (const op of ['exists', 'defined']) add(1, `${op}_${keyed}`, `${op}_i_p_${key}`);
    add(0, `delete_${keyed}`, `delete_p_${key}`);
  }
  add(1, 'get_pmc_keyed', 'fetch_p_p_p_p', 'vivify_p_p_p_p');
  add(1, 'get_pmc_keyed_int', 'fetch_p_p_i_p', 'vivify_p_p_i_p');
  add(1, 'get_pmc_keyed_str', 'fetch_p_p_s_p', 'vivify_p_p_s_p');
  add(1, 'elements', 'elements_i_p');
  add(2, 'elements', 'join_s_s_p');
  add(1, 'get_iter', 'iter_p_p');
  add(0, 'splice', 'splice_p_p_i_i');
}

/** `add a, b` changes `a` with `i_add`, and `add result, a, b` asks `a` for `add`. */
function addOperator(op: string, entry: string, suffixes: Readonly<Record<string, string>>): void {
  for (const [right, suffix] of Object.entries(suffixes)) {
    add(0, `i_${entry}${suffix}`, `${op}_p_${right}`);
    add(1, `${entry}${suffix}`, `${op}_p_p_${right}`);
  }
}

function addArithmeticOps(): void {
  const operators = {
    add: 'add',
    sub: 'subtract',
    mul: 'multiply',
    div: 'divide',
    fdiv: 'floor_divide',
    mod: 'modulus',
  };
  for (const [op, entry] of Object.entries(operators)) addOperator(op, entry, RIGHT_OPERAND_SUFFIXES);
  addOperator('concat', 'concatenate', { p: '', s: '_str' });
  addOperator('repeat', 'repeat', { p: '', i: '_int' });
  add(0, 'increment', 'inc_p');
  add(0, 'decrement', 'dec_p');
  add(0, 'i_neg', 'neg_p');
  add(1, 'neg', 'neg_p_p');
  add(0, 'i_absolute', 'abs_p');
  add(1, 'absolute', 'abs_p_p');
}

function addTestOps(): void {
  for (const relation of ['eq', 'ne', 'lt', 'le', 'gt', 'ge']) {
    const entry = relation === 'eq' || relation === 'ne' ? 'is_equal' : 'cmp';
    add(0, entry, `${relation}_p_p_i`, `${relation}_p_i_i`);
    add(1, entry, `is${relation}_i_p_p`);
    add(0, `${entry}_num`, `${relation}_num_p_p_i`);
    add(0, `${entry}_string`, `${relation}_str_p_p_i`);
    add(0, 'get_number', `${relation}_p_n_i`);
    add(0, 'get_string', `${relation}_p_s_i`);
  }
  add(1, 'cmp', 'cmp_i_p_p');
  add(1, 'cmp_num', 'cmp_num_i_p_p');
  add(1, 'cmp_string', 'cmp_str_i_p_p');
  add(1, 'get_integer', 'cmp_i_p_i');
  add(1, 'get_number', 'cmp_i_p_n');
  add(1, 'get_string', 'cmp_i_p_s');
  // `istrue` and `isfalse` are left out: they call `get_bool` too, but not on the null PMC.
  add(0, 'get_bool', 'if_p_i', 'unless_p_i', 'not_p');
  add(1, 'get_bool', 'not_p_p', 'and_p_p_p', 'or_p_p_p', 'xor_p_p_p');
  add(2, 'get_bool', 'xor_p_p_p');
}

function addObjectOps(): void {
  add(1, 'get_attr_str', 'getattribute_p_p_s');
  add(1, 'get_attr_keyed', 'getattribute_p_p_p_s');
  add(0, 'set_attr_str', 'setattribute_p_s_p');
  add(0, 'set_attr_keyed', 'setattribute_p_p_s_p');
  add(0, 'add_attribute', 'addattribute_p_s');
  add(0, 'remove_attribute', 'removeattribute_p_s');
  add(0, 'add_parent', 'addparent_p_p');
  add(0, 'remove_parent', 'removeparent_p_p');
  add(0, 'add_role', 'addrole_p_p');
  add(0, 'add_method', 'addmethod_p_s_p');
  add(1, 'name', 'typeof_s_p');
  add(1, 'get_class', 'typeof_p_p', 'class_p_p');
  add(1, 'isa', 'isa_i_p_s');
  add(1, 'isa_pmc', 'isa_i_p_p');
  add(1, 'inspect', 'inspect_p_p');
  add(1, 'inspect_str', 'inspect_p_p_s');
  add(1, 'find_method', 'find_method_p_p_s', 'can_i_p_s');
}

function addCallOps(): void {
  add(0, 'find_method', 'callmethodcc_p_s', 'callmethod_p_s_p', 'tailcallmethod_p_s');
  add(0, 'invoke', 'invokecc_p', 'invoke_p_p', 'tailcall_p');
  add(1, 'invoke', 'callmethodcc_p_p', 'callmethod_p_p_p', 'tailcallmethod_p_p');
}

addValueOps();
addAggregateOps();
addArithmeticOps();
addTestOps();
addObjectOps();
addCallOps();

const NO_NEEDS: readonly OpNeed[] = [];

/**
 * The entries that the op is certain to call. The one exception is that `exists` and `defined` answer for the null
 * PMC themselves, so ask `builtInHas('Null', entry)` whether a null operand throws.
 */
export function needsOf(form: OpForm): readonly OpNeed[] {
  return needs.get(form.id) ?? NO_NEEDS;
}
