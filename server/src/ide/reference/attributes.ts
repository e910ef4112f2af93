// The attributes that `getattribute` finds in built-in types. A test holds this table against the VM.

const ATTRIBUTES = new Map(
  Object.entries({
    Exception:
      'message payload type severity exit_code handled resume handler thrower backtrace bt_strings birthtime',
    CallContext:
      'named arg_flags return_flags caller_ctx outer_ctx lex_pad handlers current_sub current_cont current_namespace current_hll current_HLL',
    Continuation: 'to_ctx from_ctx',
    Task: 'code data birthtime',
    EventHandler: 'code',
  }),
);

/** By this, an object of a subclass reaches the built-in PMC that it wraps. */
export const PROXY_ATTRIBUTE = 'proxy';

export function ownAttributesOf(typeName: string): string[] {
  return ATTRIBUTES.get(typeName)?.split(' ') ?? [];
}
