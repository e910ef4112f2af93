// Bytecode knows an op by its place in its library.
import { variantsNamed } from '../opcodes/catalogue';
import type { OpVariant } from '../opcodes/op';
import { storedLibraryName } from '../unit/packfile';

/** In order. A name stands for all its variants, and `name/types` for those of one form. */
const ORDER: Readonly<Record<string, string>> = {
  core: `
    end noop check_events check_events__ load_bytecode load_language branch local_branch local_return jump
    if unless invokecc/p invoke yield tailcall returncc capture_lex newclosure set_args get_params
    set_returns get_results set_result_info result_info set_addr get_addr schedule schedule_local addhandler
    push_eh pop_eh throw rethrow count_eh die exit finalize pop_upto_eh peek_exception debug bounds profile
    trace gc_debug interpinfo warningson warningsoff errorson errorsoff set_runcore runinterp getinterp
    sweep collect sweepoff sweepon collectoff collecton needs_destroy loadlib dlfunc dlvar compreg
    new_callback annotations band bor shl shr lsr bxor eq eq_str eq_num eq_addr ne ne_str ne_num ne_addr lt
    lt_str lt_num le le_str le_num gt gt_str gt_num ge ge_str ge_num if_null unless_null cmp cmp_str cmp_num
    cmp_pmc issame isntsame istrue isfalse isnull isgt isge isle islt iseq isne and not or xor print/i
    print/n print/s print/p say print/p_i print/p_n print/p_s print/p_p getstdin getstdout getstderr abs add
    dec div fdiv ceil floor inc mod mul neg sub sqrt is_inf_or_nan callmethodcc callmethod tailcallmethod
    addmethod can does isa newclass subclass get_class class addparent removeparent addrole addattribute
    removeattribute getattribute setattribute inspect new/p_s new/p_s_p new/p_p new/p_p_p root_new/p_p
    root_new/p_p_p typeof get_repr find_method defined exists delete elements push pop unshift shift splice
    setprop getprop delprop prophash freeze thaw add_multi find_multi register unregister box iter morph
    clone/s_s set/i_i set/i_n set/i_s set/n_n set/n_i set/n_s set/n_p set/s_p set/s_s set/s_i set/s_n
    set/p_p set/p_i set/p_n set/p_s set/i_p assign setref deref set/p_ki_i set/p_ki_n set/p_ki_s set/p_ki_p
    set/i_p_ki set/n_p_ki set/s_p_ki set/p_p_ki set/p_k_i set/p_k_n set/p_k_s set/p_k_p set/i_p_k set/n_p_k
    set/s_p_k set/p_p_k clone/p_p clone/p_p_p copy null ord chr chopn concat repeat length bytelength pin
    unpin substr replace index rindex sprintf new/s stringinfo upcase downcase titlecase foldcase join split
    encoding encodingname find_encoding trans_encoding is_cclass find_cclass find_not_cclass escape compose
    find_codepoint spawnw err time sleep store_lex store_dynamic_lex find_lex find_dynamic_lex
    find_caller_lex get_namespace get_hll_namespace get_root_namespace get_global get_hll_global
    get_root_global set_global set_hll_global set_root_global find_name find_sub_not_null trap set_label
    get_label get_id fetch vivify new/p_s_i new/p_p_i root_new/p_p_i get_context new_call_context
    invokecc/p_p flatten_array_into flatten_hash_into slurp_array_from receive wait pass disable_preemption
    enable_preemption terminate`,
  bit_ops: 'band bands bor bors shl shr bnot bnots lsr rot bxor bxors',
  debug_ops: 'debug_init debug_load debug_break debug_print backtrace getline getfile',
  io_ops: `
    stat lstat read readline printerr seek tell peek open close fdopen setstdin setstdout setstderr`,
  math_ops: 'cmod rand/n rand/i rand/n_n rand/i_i rand/n_n_n srand rand/i_i_i',
  obscure_ops: 'covers exsec hav vers gcd lcm fact',
  sys_ops: 'gmtime localtime decodetime decodelocaltime sysinfo',
  trans_ops: `
    acos acot asec asin atan cos cosh cot coth csc exp ln log10 log2 sec sech sin sinh tan tanh pow`,
};

const tables = new Map<string, readonly OpVariant[]>();

function variantsOfEntry(entry: string, library: string): OpVariant[] {
  const [name] = entry.split('/');
  const id = entry.replace('/', '_');
  return variantsNamed(name).filter(
    ({ form }) => form.library === library && (id === name || form.id === id),
  );
}

/** The ops of a library by number, or undefined if it is not a standard one. */
export function numberedOps(library: string): readonly OpVariant[] | undefined {
  if (!Object.hasOwn(ORDER, library)) return undefined;
  let table = tables.get(library);
  if (table === undefined) {
    const entries = ORDER[library].trim().split(/\s+/);
    table = entries.flatMap((entry) => variantsOfEntry(entry, library));
    tables.set(library, table);
  }
  return table;
}

/** As `numberedOps`, by the name that bytecode gives to the library. */
export function opsOfStoredLibrary(name: string): readonly OpVariant[] | undefined {
  const library = Object.keys(ORDER).find((each) => storedLibraryName(each) === name);
  return library === undefined ? undefined : numberedOps(library);
}

/** Within its library. Undefined for an op that Parrot 8 lacks. */
export function opNumber(op: OpVariant): number | undefined {
  const number = numberedOps(op.form.library)?.indexOf(op) ?? -1;
  return number < 0 ? undefined : number;
}
