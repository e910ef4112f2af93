import type { OpDescriptions } from './description';

const FLAGS = '`flags` has a number from `call_bits.pasm` for each value that follows it.';

export const control: OpDescriptions = {
  noop: ['', 'Does nothing.'],
  end: [
    '',
    'Stops the program without running handlers. In a `:load` or `:immediate` sub, stops only that run.',
  ],
  branch: ['target', 'Jumps to a label of this sub. `goto` is its PIR spelling.'],
  jump: ['address', 'Jumps to an absolute address, such as `set_addr` gives.'],
  if: [
    'value, target',
    "Jumps to `target` if the value is true. Zero, `''` and `'0'` are false; a PMC decides for itself.",
  ],
  unless: [
    'value, target',
    "Jumps to `target` if the value is false. Zero, `''` and `'0'` are false; a PMC decides for itself.",
  ],
  if_null: ['value, target', 'Jumps to `target` if the value is the null PMC or the null string.'],
  unless_null: ['value, target', 'Jumps to `target` unless the value is the null PMC or the null string.'],
  local_branch: [
    'stack, target',
    'Pushes the next address on a `ResizableIntegerArray` and jumps. `local_return` comes back.',
  ],
  local_return: ['stack', 'Pops the address that `local_branch` pushed, and continues there.'],
  set_addr: [
    'destination, target',
    "Puts a label's address in an integer, or makes a continuation or handler resume there.",
  ],
  get_addr: ['result, pmc', 'Gives the address that a PMC holds, such as where a sub starts.'],
  set_label: ['continuation, target', 'Makes a continuation or exception handler resume at a label.'],
  get_label: [
    'result, continuation',
    'Gives the address at which a continuation or exception handler resumes.',
  ],

  set_args: ['flags', `Names the arguments of the next call. ${FLAGS}`],
  get_params: ['flags', `Receives the arguments of this sub. ${FLAGS}`],
  set_returns: ['flags', `Names the values for the next \`returncc\` or \`yield\`. ${FLAGS}`],
  get_results: ['flags', `Receives what a call returned, or in a handler the exception. ${FLAGS}`],
  invoke: ['sub, continuation', 'Calls a sub, which returns to the given continuation.'],
  invokecc: [
    'sub | sub, signature',
    'Calls a sub or continuation with the arguments of `set_args`. A sub returns to the next instruction.',
  ],
  tailcall: ['sub', "Calls a sub in this one's place, so that it returns to this sub's caller."],
  callmethod: [
    'invocant, method, continuation',
    'Calls a method, given by name or as a sub, which returns to the given continuation.',
  ],
  callmethodcc: [
    'invocant, method',
    'Calls a method, given by name or as a sub, with the arguments of `set_args`.',
  ],
  tailcallmethod: [
    'invocant, method',
    "Calls a method in this sub's place, so that it returns to this sub's caller.",
  ],
  returncc: ['', 'Returns the values of `set_returns` to the caller.'],
  yield: ['', 'Returns from a coroutine, whose next call continues after this instruction.'],
  result_info: [
    'result',
    'Gives the flags of the results that the caller has said it expects, as an integer array.',
  ],
  set_result_info: ['flags', 'Says what results this sub expects, for a callee to read with `result_info`.'],
  get_context: ['result', 'Gives the `CallContext` of the running sub.'],
  new_call_context: ['result', 'Makes an empty `CallContext`.'],

  push_eh: [
    'handler',
    'Installs an exception handler for this sub and those it calls: a label, or an `ExceptionHandler`.',
  ],
  pop_eh: ['', "Removes this sub's newest exception handler. Throws if it has none."],
  pop_upto_eh: [
    'handler',
    'Removes the handlers installed after the given one, or after the one that caught the given exception.',
  ],
  count_eh: ['result', 'Gives the number of exception handlers that this sub has installed.'],
  throw: [
    'exception | exception, continuation',
    'Throws an exception. With one operand, its `resume` continuation leads to the next instruction.',
  ],
  rethrow: ['exception', 'Passes a caught exception on to the next handler.'],
  die: [
    'message | severity, type',
    'Throws a new exception with a message, or with numbers from `except_severity.pasm` and `except_types.pasm`.',
  ],
  exit: [
    'status',
    'Ends the program with an exit status. It throws `CONTROL_EXIT`, which a handler may catch.',
  ],
  finalize: [
    'exception',
    'Declares that a caught exception will not be resumed, and leaves any nested run that threw it.',
  ],
  peek_exception: ['result', 'In a handler, gives the exception that was caught.'],
  annotations: [
    'result | result, name',
    'Gives a hash of the `.annotate` values in force here, or the value of one of them.',
  ],

  addhandler: [
    'handler',
    "Passes a handler to the scheduler's `add_handler` method. Parrot 8 has no such method, so this throws.",
  ],
  schedule: ['task', 'Starts a task or sub, which takes turns with the others.'],
  schedule_local: ['task', 'Starts a task or sub at once, ahead of the others.'],
  wait: ['task', 'Suspends this task until another has ended.'],
  pass: ['', 'Lets other tasks run before this one goes on.'],
  receive: ['result', 'Takes the next message sent to this task, waiting for one if need be.'],
  terminate: ['', 'Ends the running task.'],
  disable_preemption: ['', 'Keeps the scheduler from interrupting the running task.'],
  enable_preemption: ['', 'Lets the scheduler interrupt the running task again.'],
  check_events: ['', 'Lets other tasks run if an alarm or timer is due.'],
  check_events__: [
    '',
    "The form of `check_events` that Parrot's run core uses internally. It is not for programs.",
  ],
};
