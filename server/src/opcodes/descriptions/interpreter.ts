import type { OpDescriptions } from './description';

const NO_EFFECT = 'It has no effect in `pir run`.';

export const interpreter: OpDescriptions = {
  getinterp: [
    'result',
    'Gives the `ParrotInterpreter`, whose keys reach the running sub, its callers and global state.',
  ],
  interpinfo: [
    'result, item',
    'Gives a fact about the interpreter, chosen by a constant from `interpinfo.pasm`.',
  ],
  runinterp: ['interpreter, target', 'Runs the code at a label in another interpreter.'],
  compreg: [
    'result, language',
    'Gives the compiler registered for a language, or null. With the name first, registers one.',
    { compreg_s_p: 'language, compiler' },
  ],
  load_bytecode: [
    'path | result, path',
    'Loads a library from the library paths, once, and runs its `:load` subs. With a result, gives its `PackfileView` and runs nothing.',
  ],
  load_language: [
    'language',
    "Loads the main library of a language, which usually registers that language's compiler.",
  ],
  loadlib: [
    'result, name | result, name, options',
    'Loads a native library while the program runs, and gives a `ParrotLibrary`, or an `Undef` on failure.',
  ],
  dlfunc: [
    'result, library, name, signature',
    'Gives a function of a native library as a PMC that can be called.',
  ],
  dlvar: ['result, library, name', 'Gives a pointer to a variable of a native library.'],
  new_callback: ['result, sub, data, signature', 'Wraps a sub so that native code can call it.'],

  errorson: [
    'flags',
    'Turns on the run-time checks chosen by constants from `errors.pasm`, for this sub and those it calls.',
  ],
  errorsoff: [
    'flags',
    'Turns off the run-time checks chosen by constants from `errors.pasm`, for this sub and those it calls.',
  ],
  warningson: ['flags', 'Turns on the warnings chosen by constants from `warnings.pasm`.'],
  warningsoff: ['flags', 'Turns off the warnings chosen by constants from `warnings.pasm`.'],

  sweep: [
    'isForced',
    `Asks for a garbage collection: always for 1, and for 0 only if a PMC awaits prompt destruction. ${NO_EFFECT}`,
  ],
  sweepoff: ['', `Holds back the garbage collector's search for dead PMCs. ${NO_EFFECT}`],
  sweepon: ['', `Undoes one \`sweepoff\`. ${NO_EFFECT}`],
  collect: ['', `Asks the garbage collector to reclaim memory. ${NO_EFFECT}`],
  collectoff: ['', `Holds back the reclaiming of memory. ${NO_EFFECT}`],
  collecton: ['', `Undoes one \`collectoff\`. ${NO_EFFECT}`],
  needs_destroy: ['pmc', `Asks that a PMC be destroyed promptly once it is unreachable. ${NO_EFFECT}`],
  register: ['pmc', `Keeps a PMC alive although nothing refers to it. ${NO_EFFECT}`],
  unregister: ['pmc', `Undoes one \`register\`. ${NO_EFFECT}`],
  gc_debug: ['isOn', `Switches the garbage collector's self-checks. ${NO_EFFECT}`],
  bounds: ['isOn', `Switches the check that execution stays within the bytecode. ${NO_EFFECT}`],
  profile: ['isOn', `Switches profiling. ${NO_EFFECT}`],
  debug: ['flags', `Sets the interpreter's debugging flags, from \`interpdebug.pasm\`. ${NO_EFFECT}`],
  set_runcore: ['name', `Chooses the loop that runs the ops. ${NO_EFFECT}`],
  trace: [
    'flags',
    'Chooses what Parrot reports as it runs, by constants from `interptrace.pasm`. 0 stops the reports.',
  ],
  trap: ['', 'Raises a breakpoint signal for a native debugger.'],

  backtrace: ['', 'Prints the running sub and its callers to standard error.'],
  getfile: ['result', 'Gives the name of the source file that holds this instruction.'],
  getline: ['result', 'Gives the line of this instruction, counted from 1.'],
  debug_init: ['', `Prepares Parrot's own debugger. ${NO_EFFECT}`],
  debug_load: ['path', "Loads a source file into Parrot's own debugger."],
  debug_break: ['', "Stops in Parrot's own debugger."],
  debug_print: ['', "Has Parrot's own debugger print the registers."],
};
