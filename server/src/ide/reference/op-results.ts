// The types of the PMCs that ops give, where no name decides them. A test runs each of these on the VM.
import type { OpForm } from '../../opcodes/op';

export interface OpResult {
  readonly typeName: string;
  /** False if it may be of a descendant, built-in or not. */
  readonly isExact: boolean;
  /** `hll_map` can put another type in its place. */
  readonly isMapped: boolean;
}

const exactly = (typeName: string): OpResult => ({ typeName, isExact: true, isMapped: false });
const kindOf = (typeName: string): OpResult => ({ typeName, isExact: false, isMapped: false });
const mapped = (result: OpResult): OpResult => ({ ...result, isMapped: true });

/** Each result, with the ids of the forms that give it. */
const RESULTS: readonly (readonly [OpResult, string])[] = [
  [mapped(exactly('Integer')), 'box_p_i'],
  [mapped(exactly('Float')), 'box_p_n'],
  [mapped(exactly('String')), 'box_p_s'],
  [mapped(exactly('ResizableStringArray')), 'split_p_s_s'],
  [mapped(exactly('FixedIntegerArray')), 'decodetime_p_i decodelocaltime_p_i'],
  [mapped(exactly('FileHandle')), 'open_p_s open_p_s_s'],
  [exactly('FileHandle'), 'fdopen_p_i_s'],
  [exactly('IOStatus'), 'open_p_s_p open_p_s_s_p close_p_p_p read_p_p_i_p readline_p_p_p'],
  [
    exactly('IOStatus'),
    'print_p_p_i_p print_p_p_n_p print_p_p_s_p print_p_p_p_p seek_p_p_i_i_p seek_p_p_i_i_i_p',
  ],
  [exactly('ResizablePMCArray'), 'slurp_array_from_p_p_i'],
  [exactly('Hash'), 'annotations_p'],
  [exactly('ParrotInterpreter'), 'getinterp_p'],
  [exactly('PackfileView'), 'load_bytecode_p_s'],
  [exactly('CallContext'), 'get_context_p new_call_context_p'],
  [exactly('UnManagedStruct'), 'new_callback_p_p_p_s'],
  [kindOf('Class'), 'typeof_p_p class_p_p'],
  [mapped(kindOf('Exception')), 'peek_exception_p'],
  // Unless the program has replaced the stream, which it can do with any object.
  [kindOf('FileHandle'), 'getstdin_p getstdout_p getstderr_p'],
  // Unless the operand overrides `get_iter`, which can give anything.
  [kindOf('Iterator'), 'iter_p_p'],
  // Unless the operand is a MultiSub, since the result is a clone.
  [mapped(kindOf('Sub')), 'newclosure_p_p'],
];

const RESULTS_BY_FORM: ReadonlyMap<string, OpResult> = new Map(
  RESULTS.flatMap(([result, ids]) => ids.split(' ').map((id) => [id, result] as const)),
);

/** The type of the op's first operand afterwards. `split`, `fdopen` and `peek_exception` can also give null. */
export function resultTypeOf(form: OpForm): OpResult | undefined {
  return RESULTS_BY_FORM.get(form.id);
}
